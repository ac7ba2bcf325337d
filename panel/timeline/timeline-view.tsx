import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { changesOf } from '../../src/model/activity.ts';
import { describeAction, describeChangedPaths } from '../../src/model/describe.ts';
import { nameOf } from '../../src/model/entities.ts';
import type { Model } from '../../src/model/model.ts';
import type { Commit, Interaction } from '../../src/model/records.ts';
import { listOf } from '../../src/wording.ts';
import { usePanel } from '../state/panel.ts';
import { keyOf } from '../tree/nodes.ts';
import { Empty } from '../widgets/parts.tsx';
import { Split } from '../widgets/split.tsx';
import { CommitChain } from './commit-chain.tsx';
import { InteractionDetails } from './interaction-details.tsx';
import { Lanes } from './lanes.tsx';
import { wholeModelOf } from './time-span.ts';
import { type ListName, TimelineList } from './timeline-list.tsx';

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

function interactionMatches(interaction: Interaction, query: string): boolean {
  const tokens = [...interaction.providers.keys()].map(({ facts }) => facts.token);
  return [describeAction(interaction), ...tokens].some((text) => text.toLowerCase().includes(query));
}

export function TimelineView(): JSX.Element {
  const panel = usePanel();
  const { chosenCommit, chosenInteraction, timelineList, query, settings, recordings, model } = panel;
  const whole = wholeModelOf(panel);
  const [revealCount, setRevealCount] = useState(0);
  const list = timelineList.value;
  const rows = useMemo(() => {
    const isShown = ({ wasted }: Commit | Interaction): boolean => wasted > 0 || !settings.onlyWaste;
    return {
      commits: model.commits
        .filter((commit) => isShown(commit) && (query === '' || matches(commit, query)))
        .map((item) => ({ key: String(item.number), item })),
      interactions: model.interactions
        .filter((item) => isShown(item) && (query === '' || interactionMatches(item, query)))
        .map((item) => ({ key: keyOf(item), item })),
    };
  }, [recordings.view.value, query, settings.onlyWaste]);
  const commitIn = ({ commits }: Model): Commit | undefined =>
    commits.find(({ number }) => number === chosenCommit.value);
  const interactionIn = ({ interactions }: Model): Interaction | undefined =>
    interactions.find((it) => keyOf(it) === chosenInteraction.value);
  const [commit, interaction] = [commitIn(model), interactionIn(model)];

  if (whole.commits.length + whole.updates.length === 0) {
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
  const reveal = (item: Commit | Interaction): void => {
    if ('number' in item) chosenCommit.value = item.number;
    else chosenInteraction.value = keyOf(item);
    timelineList.value = 'number' in item ? 'Commits' : 'Interactions';
    setRevealCount(revealCount + 1);
  };
  const shared = { name: list, revealCount, onSwitch: (name: ListName) => (timelineList.value = name) };
  const hint = (text: string): JSX.Element => (
    <p class="hint">{text} In the lanes, the wheel zooms and a drag chooses a range.</p>
  );
  return (
    <div class="timeline">
      <Lanes
        key={recordings.shown.value}
        chosen={list === 'Commits' ? commitIn(whole) : interactionIn(whole)}
        onChoose={reveal}
      />
      <Split
        detailsLabel={list === 'Commits' ? 'Commit' : 'Interaction'}
        detailsKey={`${list} ${chosenCommit.value} ${chosenInteraction.value}`}
      >
        {list === 'Commits' ? (
          <TimelineList
            {...shared}
            rows={rows.commits}
            chosen={commit}
            describe={summaryOf}
            onChoose={({ number }) => (chosenCommit.value = number)}
          />
        ) : (
          <TimelineList
            {...shared}
            rows={rows.interactions}
            chosen={interaction}
            describe={describeAction}
            onChoose={(item) => (chosenInteraction.value = keyOf(item))}
          />
        )}
        {list === 'Commits' ? (
          commit ? (
            <CommitChain key={commit} commit={commit} />
          ) : (
            hint('Choose a commit to see what led to it.')
          )
        ) : interaction ? (
          <InteractionDetails key={interaction} interaction={interaction} onChoose={reveal} />
        ) : (
          hint('Choose a click or a key to see what it cost.')
        )}
      </Split>
    </div>
  );
}
