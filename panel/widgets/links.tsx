import type { ComponentChildren, JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { describeSource } from '../../src/model/describe.ts';
import { nameOf } from '../../src/model/entities.ts';
import type { Consumer, Provider, Scope } from '../../src/model/records.ts';
import type { SourceLocation } from '../../src/protocol/events.ts';
import { usePanel } from '../state/panel.ts';

function consumersOf(provider: Provider): Consumer[] {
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
