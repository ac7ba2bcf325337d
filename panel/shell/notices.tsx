import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { describeUnfinished } from '../../src/report/headline.ts';
import { formatCount, plural } from '../../src/wording.ts';
import { usePanel } from '../state/panel.ts';
import { Icon, IconButton } from '../widgets/icon.tsx';
import { PagedList } from '../widgets/paged.tsx';

const NOTICE_MS = 4000;

export function ReloadButton(): JSX.Element | null {
  const { host, isLive } = usePanel();
  if (!host.page || !isLive) return null;
  return (
    <button type="button" class="action" onClick={() => host.page?.reload()}>
      Reload the page
    </button>
  );
}

/** What could not be seen. It sits below the views, so that a new gap moves no row. */
export function Gaps(): JSX.Element | null {
  const { model } = usePanel();
  const gaps = [...model.gaps.values()];
  if (gaps.length === 0) return null;
  const unfinished = describeUnfinished(model);
  return (
    <aside class="gaps" aria-label="Not seen">
      <details>
        <summary>
          <Icon name={unfinished ? 'warning' : 'info'} />
          <b>{plural(gaps.length, 'gap')}</b>
          <span class="grow">{unfinished ?? gaps[0]!.message}</span>
        </summary>
        <div class="gap-list" tabIndex={0}>
          <PagedList items={gaps}>
            {({ message, count }) => message + (count === undefined ? '' : ` (${formatCount(count)}×)`)}
          </PagedList>
        </div>
      </details>
      {gaps.some(({ reload }) => reload) && <ReloadButton />}
    </aside>
  );
}

/** It holds for every view, so it stands below them. */
export function Sampled(): JSX.Element | null {
  const { sampled } = usePanel().model.totals;
  if (!sampled) return null;
  return (
    <p class="sampled">
      <Icon name="info" />
      <span>
        Waste and savings are estimates: the verdicts of {plural(sampled, 'repeated render')} come from a
        sample. Render counts are exact. Record to judge every render.
      </span>
    </p>
  );
}

/** It has a line of its own, so that no later notice takes the way back with it. */
export function Discarded(): JSX.Element | null {
  const { recordings } = usePanel();
  const discarded = recordings.discarded.value;
  const undoButton = useRef<HTMLButtonElement>(null);
  // The button that was pressed may be gone.
  useEffect(() => undoButton.current?.focus(), [discarded]);
  const last = discarded.at(-1);
  if (!last) return null;
  const others = discarded.length > 1 ? ` and ${discarded.length - 1} more` : '';
  const closeWith = (action: () => void): void => {
    action();
    document.querySelector<HTMLElement>('[role=tab][aria-selected=true]')?.focus();
  };
  return (
    <div class="discarded" role="group" aria-label="Discarded recordings">
      <span>{`Discarded ${last.opened.name}${others}.`}</span>
      <button
        ref={undoButton}
        type="button"
        class="action"
        onClick={() => closeWith(() => recordings.undoDiscard())}
      >
        Undo
      </button>
      <button type="button" class="action" onClick={() => closeWith(() => recordings.forgetDiscarded())}>
        Delete for good
      </button>
    </div>
  );
}

/** The outcome of the last action. An error stays until it is dismissed. */
export function Toast(): JSX.Element {
  const { notices } = usePanel();
  const current = notices.current.value;
  useEffect(() => {
    const timer = current && !current.isError ? setTimeout(() => notices.clear(), NOTICE_MS) : undefined;
    return () => clearTimeout(timer);
  }, [current]);
  return (
    <div role="status">
      {current && (
        <div class="toast">
          {current.isError && <Icon name="warning" label="Error" />}
          <span>{current.text}</span>
          <IconButton icon="close" label="Dismiss" onClick={() => notices.clear()} />
        </div>
      )}
    </div>
  );
}
