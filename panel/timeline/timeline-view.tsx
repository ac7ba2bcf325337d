import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { changesOf } from '../../src/model/activity.ts';
import { describeAction, describeChangedPaths } from '../../src/model/describe.ts';
import { nameOf } from '../../src/model/entities.ts';
import type { Commit } from '../../src/model/records.ts';
import { formatCount, listOf } from '../../src/wording.ts';
import { usePanel } from '../state/panel.ts';
import { Empty } from '../widgets/parts.tsx';
import { Split } from '../widgets/split.tsx';
import { VirtualList } from '../widgets/virtual-list.tsx';
import { CommitChain } from './commit-chain.tsx';
import { Lanes } from './lanes.tsx';
import { formatMoment, spanOf, wholeModelOf } from './time-span.ts';

function summaryOf(commit: Commit): string {
  const changes = changesOf(commit).map(
    (change) => `${change.provider.facts.token}: ${describeChangedPaths(change)}`,
  );
  const what =
    listOf(changes, 1) ||
    listOf(
      commit.groups.flatMap(({ consumers: [first] }) => (first ? nameOf(first) : [])),
      2,
    );
  return commit.action ? `${describeAction(commit.action)} → ${what}` : what;
}

function matches(commit: Commit, query: string): boolean {
  const has = (text: string): boolean => text.toLowerCase().includes(query);
  return (
    changesOf(commit).some(
      ({ provider, facts }) => has(provider.facts.token) || facts.paths.some(({ path }) => has(path)),
    ) || commit.groups.some(({ consumers }) => consumers.some((consumer) => has(nameOf(consumer))))
  );
}

export function TimelineView(): JSX.Element {
  const panel = usePanel();
  const { chosenCommit, query, settings, recordings } = panel;
  const model = wholeModelOf(panel);
  const [revealCount, setRevealCount] = useState(0);
  const rows = useMemo(() => {
    const { from = -Infinity, until = Infinity } = recordings.range.value ?? {};
    return model.commits
      .filter(({ time, wasted }) => time >= from && time <= until && (wasted > 0 || !settings.onlyWaste))
      .filter((commit) => query === '' || matches(commit, query))
      .map((commit) => ({ key: String(commit.number), commit }));
  }, [recordings.view.value, query, settings.onlyWaste]);
  const chosen = model.commits.find(({ number }) => number === chosenCommit.value);
  const { from } = spanOf(panel);

  if (model.commits.length + model.updates.length === 0) {
    return (
      <Empty title="Nothing has happened yet">
        <p>
          {panel.isLive
            ? 'Use the app. Record to also get times, values, effects and scrubbing.'
            : 'Nothing rendered during this recording.'}
        </p>
      </Empty>
    );
  }
  const chooseInLanes = ({ number }: Commit): void => {
    chosenCommit.value = number;
    setRevealCount(revealCount + 1);
  };
  const renderRow = ({ commit }: (typeof rows)[number]): JSX.Element => (
    <>
      <span class="moment">{formatMoment(commit.time - from)}</span>
      <span class="grow">{summaryOf(commit)}</span>
      <span class="count">
        {formatCount(commit.renders)}
        <span class="unseen"> renders</span>
      </span>
      <span class={commit.wasted > 0 ? 'count wasted' : 'count'}>
        {formatCount(commit.wasted)}
        <span class="unseen"> wasted</span>
      </span>
    </>
  );
  return (
    <>
      <Lanes key={recordings.shown.value} chosen={chosen} onChoose={chooseInLanes} />
      <Split detailsLabel="Commit">
        {rows.length === 0 ? (
          <Empty title="No commit in this range or filter" />
        ) : (
          <>
            <div class="list-head" aria-hidden="true">
              <span class="note">Commits</span>
              <span class="count">Renders</span>
              <span class="count">Wasted</span>
            </div>
            <VirtualList
              label="Commits"
              rows={rows}
              selectedKey={String(chosenCommit.value)}
              revealCount={revealCount}
              renderRow={renderRow}
              onSelect={({ commit }) => (chosenCommit.value = commit.number)}
            />
          </>
        )}
        {chosen ? (
          <CommitChain key={chosen} commit={chosen} />
        ) : (
          <p class="hint">
            Choose a commit to see what led to it. In the lanes, the wheel zooms and a drag chooses a range.
          </p>
        )}
      </Split>
    </>
  );
}
