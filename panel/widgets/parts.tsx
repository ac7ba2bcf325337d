import type { ComponentChildren, JSX } from 'preact';
import { isWasted } from '../../src/model/activity.ts';
import type { Verdict } from '../../src/protocol/events.ts';
import { formatCount, formatMs } from '../../src/wording.ts';
import { usePanel } from '../state/panel.ts';

export const VERDICT_MEANINGS: Record<Verdict, string> = {
  mount: 'Its first render.',
  remount: 'Wasted: it was mounted only to replace its like.',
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

export function LinkButton(props: JSX.IntrinsicElements['button']): JSX.Element {
  return <button type="button" class="link" {...props} />;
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

/** For the head of a column. */
export function useWastedLabel(): string {
  return usePanel().about ? '≈ Wasted' : 'Wasted';
}

export function measuredTime(ms: number | undefined, isEstimate?: boolean): string {
  return ms === undefined ? 'not measured' : formatMs(ms, isEstimate);
}

export function Stats({ of }: { of: Record<string, number | string | undefined> }): JSX.Element {
  const { about } = usePanel();
  return (
    <dl class="stats">
      {Object.entries(of).map(
        ([name, value]) =>
          value !== undefined && (
            <div class={name === 'Wasted' && value !== 0 ? 'wasted' : undefined}>
              <dt>{name}</dt>
              <dd>
                {name.startsWith('Wasted') && about}
                {typeof value === 'number' ? formatCount(value) : value}
              </dd>
            </div>
          ),
      )}
    </dl>
  );
}
