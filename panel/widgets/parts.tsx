import type { ComponentChildren, JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { isWasted } from '../../src/model/activity.ts';
import { describeSource } from '../../src/model/describe.ts';
import { type Consumer, nameOf, type Provider, type Scope } from '../../src/model/entities.ts';
import type { SourceLocation, Verdict } from '../../src/protocol/events.ts';
import { formatCount } from '../../src/wording.ts';
import { usePanel } from '../state/panel.ts';

export const VERDICT_MEANINGS: Record<Verdict, string> = {
  mount: 'Its first render.',
  needed: 'It changed the page, handed new data to a child, or ran an effect.',
  unread: 'Wasted: its output stayed the same, and nothing that it read had changed.',
  'same-output':
    'Wasted: its output stayed the same, though something that it read changed or its reads are unknown.',
  unknown: 'Too little could be seen to tell.',
};

export function Section(props: {
  title: string;
  tools?: ComponentChildren;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <div class="section">
      <div class="section-head">
        <h3>{props.title}</h3>
        {props.tools}
      </div>
      {props.children}
    </div>
  );
}

export function Empty({ title, children }: { title: string; children?: ComponentChildren }): JSX.Element {
  return (
    <div class="empty">
      <h2>{title}</h2>
      {children}
    </div>
  );
}

/** Those that are not text are left out. */
export function Chips({ of }: { of: unknown[] }): JSX.Element {
  return (
    <span class="chips">
      {of.map((text) => typeof text === 'string' && text && <span class="chip">{text}</span>)}
    </span>
  );
}

export function VerdictChip({ verdict }: { verdict: Verdict }): JSX.Element {
  return (
    <span class={isWasted(verdict) ? 'chip wasted' : 'chip'} title={VERDICT_MEANINGS[verdict]}>
      {isWasted(verdict) ? `wasted: ${verdict}` : verdict}
    </span>
  );
}

export function Stats({ of }: { of: Record<string, number | string | undefined> }): JSX.Element {
  return (
    <dl class="stats">
      {Object.entries(of).map(
        ([name, value]) =>
          value !== undefined && (
            <div class={name === 'Wasted' && value !== 0 ? 'wasted' : undefined}>
              <dt>{name}</dt>
              <dd>{typeof value === 'number' ? formatCount(value) : value}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

export function consumersOf(provider: Provider): Consumer[] {
  return [...new Set([...provider.subscriptions].map(({ consumer }) => consumer))];
}

/** Leads to the entity in the tree, and outlines it in the page while pointed at. */
export function EntityLink({
  to,
  children,
}: {
  to: Scope | Provider | Consumer;
  children?: ComponentChildren;
}): JSX.Element {
  const panel = usePanel();
  const outline = (): void =>
    panel.page.outline(to.type === 'consumer' ? [to] : to.type === 'provider' ? consumersOf(to) : []);
  const clear = (): void => panel.page.outline([]);
  return (
    <button
      type="button"
      class="link"
      onClick={() => {
        clear();
        panel.reveal(to);
      }}
      onMouseEnter={outline}
      onMouseLeave={clear}
    >
      {children ??
        (to.type === 'consumer' ? nameOf(to) : to.type === 'provider' ? to.facts.token : to.facts.name)}
    </button>
  );
}

export function SourceLink({
  source,
  consumer,
}: {
  source: SourceLocation | undefined;
  consumer?: Consumer;
}): JSX.Element | null {
  const { page } = usePanel();
  const reachable = consumer && page.canReach(consumer) ? consumer : undefined;
  if (!source && !reachable) return null;
  return (
    <button
      type="button"
      class="link source"
      title={source?.url}
      onClick={() => void page.openSource(source, reachable)}
    >
      {source ? describeSource(source) : 'Jump to source'}
    </button>
  );
}

/** Outlines consumers in the page for a list's hover, and stops when the list goes. */
export function useOutline<Row>(consumersIn: (row: Row) => Consumer[]): (row: Row | undefined) => void {
  const { page } = usePanel();
  useEffect(() => () => page.outline([]), [page]);
  return (row) => page.outline(row ? consumersIn(row) : []);
}
