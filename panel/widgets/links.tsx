import type { ComponentChildren, JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { describeSource } from '../../src/model/describe.ts';
import { nameOf } from '../../src/model/entities.ts';
import { consumersOf } from '../../src/model/reads.ts';
import type { Consumer, Provider, Scope } from '../../src/model/records.ts';
import type { SourceLocation } from '../../src/protocol/events.ts';
import { fileOf } from '../editor/source-file.ts';
import { usePanel } from '../state/panel.ts';
import { Icon } from './icon.tsx';
import { LinkButton } from './parts.tsx';

/** Leads to the entity in the tree, and outlines it in the page while pointed at. */
export function EntityLink({
  to,
  sumOf,
  children,
}: {
  to: Scope | Provider | Consumer;
  /** All the instances that the figures beside it are of. */
  sumOf?: Provider[] | Consumer[];
  children?: ComponentChildren;
}): JSX.Element {
  const panel = usePanel();
  const outline = (): void =>
    panel.page.outline(to.type === 'consumer' ? [to] : to.type === 'provider' ? consumersOf([to]) : []);
  const clear = (): void => panel.page.outline([]);
  const open = (): void => {
    clear();
    if (sumOf) panel.revealAll(sumOf);
    else panel.reveal(to);
  };
  return (
    <LinkButton onClick={open} onMouseEnter={outline} onMouseLeave={clear}>
      {children ??
        (to.type === 'consumer' ? nameOf(to) : to.type === 'provider' ? to.facts.token : to.facts.name)}
    </LinkButton>
  );
}

interface SourceLinkProps {
  source: SourceLocation | undefined;
  consumer?: Consumer;
  /** The origin of its page, where that is not the shown model's. */
  site?: string;
}

/** Leads to the line in DevTools, and beside that to the line in the user's editor. */
export function SourceLink({ source, consumer, site }: SourceLinkProps): JSX.Element | null {
  const { page, editor } = usePanel();
  const reachable = consumer && page.canReach(consumer) ? consumer : undefined;
  if (!source && !reachable) return null;
  return (
    <span class="source-links">
      <button
        type="button"
        class="link source"
        title={source?.url}
        onClick={() => void page.openSource(source, reachable)}
      >
        {source ? describeSource(source) : 'Jump to source'}
      </button>
      {source && fileOf(source) && (
        <button
          type="button"
          class="to-editor"
          title="Open in editor"
          aria-label="Open in editor"
          onClick={() => void editor.open(source, site)}
        >
          <Icon name="edit" />
        </button>
      )}
    </span>
  );
}

/** Outlines consumers in the page for a list's hover, and stops when the list goes. */
export function useOutline<Row>(consumersIn: (row: Row) => Consumer[]): (row: Row | undefined) => void {
  const { page } = usePanel();
  useEffect(() => () => page.outline([]), [page]);
  return (row) => page.outline(row ? consumersIn(row) : []);
}
