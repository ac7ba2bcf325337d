import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { groupBy, knownSumOf } from '../../src/group-by.ts';
import { changesOf, isWasted } from '../../src/model/activity.ts';
import { stepsOf } from '../../src/model/commit-steps.ts';
import { describeAction, describeCause } from '../../src/model/describe.ts';
import { mayBeAppsOwn } from '../../src/model/origins.ts';
import type { Commit, Consumer, Renders } from '../../src/model/records.ts';
import { formatCount, formatMs } from '../../src/wording.ts';
import { UpdateDiff } from '../details/history.tsx';
import { RenderDetail } from '../details/render-detail.tsx';
import { usePanel } from '../state/panel.ts';
import { EntityLink } from '../widgets/links.tsx';
import { ListSection, PagedList } from '../widgets/paged.tsx';
import { LinkButton, measuredTime, Section, Stats, VerdictChip } from '../widgets/parts.tsx';
import { formatMoment, spanOf } from './time-span.ts';

interface AlikeRenders {
  group: Renders;
  first: Consumer;
  consumers: Consumer[];
  ms: number | undefined;
}

/** The app's own components first, and among them the wasted renders. */
function alikeRendersOf(commit: Commit): AlikeRenders[] {
  const rankOf = ({ first, group }: AlikeRenders): number =>
    2 * Number(mayBeAppsOwn(first.definition)) + Number(isWasted(group.verdict));
  return commit.groups
    .flatMap((group) =>
      [...groupBy(group.consumers.keys(), (index) => group.consumers[index]!.definition).values()].map(
        (indexes) => ({
          group,
          first: group.consumers[indexes[0]]!,
          consumers: indexes.map((index) => group.consumers[index]!),
          ms: knownSumOf(indexes, (index) => group.durations?.[index]),
        }),
      ),
    )
    .sort((a, b) => rankOf(b) - rankOf(a));
}

function DetailOf({
  commit,
  group,
  consumers,
}: Pick<AlikeRenders, 'group' | 'consumers'> & { commit: Commit }): JSX.Element | null {
  const render = commit.details?.find(
    ({ consumer, causes }) => causes === group.causes && consumers.includes(consumer),
  );
  if (!render || group.verdict === 'mount') return null;
  return (
    <div class="reason-body">
      <RenderDetail render={{ ...render, causes: [] }} />
    </div>
  );
}

/** From the user's action, through the changed paths, to the renders and what they ran. */
export function CommitChain({ commit }: { commit: Commit }): JSX.Element {
  const panel = usePanel();
  const { model } = panel;
  const { from } = spanOf(panel);
  const { action, time, duration } = commit;
  const changes = changesOf(commit);
  const renders = useMemo(() => alikeRendersOf(commit), [commit]);
  const steps = useMemo(() => stepsOf(model, commit), [commit, model.lifecycle.length]);
  const showMoment = (): void => {
    panel.recordings.range.value = { from, until: time };
    panel.tab.value = 'Tree';
  };
  return (
    <>
      <header>
        <h2>Commit {commit.number}</h2>
        <span class="note">at {formatMoment(time - from)}</span>
        {!panel.isLive && <LinkButton onClick={showMoment}>Show the tree at this moment</LinkButton>}
      </header>
      <Stats
        of={{
          Renders: commit.renders,
          Wasted: commit.wasted,
          Time: measuredTime(duration),
        }}
      />
      <div class="chain">
        <Section title="Action">
          {action ? (
            <p>
              {describeAction(action)} <span class="note">{formatMs(time - action.time)} before</span>
            </p>
          ) : (
            <p class="hint">No click or key is known to have caused it.</p>
          )}
        </Section>
        <ListSection title="Changes" items={changes}>
          {(change) => (
            <>
              <EntityLink to={change.provider} />
              <UpdateDiff update={change} />
            </>
          )}
        </ListSection>
        <Section title="Renders">
          <PagedList items={renders} pageSize={30}>
            {({ group, first, consumers, ms }) => (
              <>
                <EntityLink to={first} sumOf={consumers} />
                {consumers.length > 1 && ` ×${formatCount(consumers.length)}`}{' '}
                <VerdictChip verdict={group.verdict} />{' '}
                <span class="note">
                  {[
                    ...group.causes.map((cause) => describeCause(cause, first.definition)),
                    ...(ms === undefined ? [] : [formatMs(ms, group.estimated)]),
                  ].join(' · ')}
                </span>
                <DetailOf commit={commit} group={group} consumers={consumers} />
              </>
            )}
          </PagedList>
        </Section>
        <ListSection title="Effects and lifecycle" items={steps} pageSize={30}>
          {(step) => (
            <>
              <span class="moment">{formatMoment(step.time - from, 4)}</span>{' '}
              <EntityLink to={step.consumer} /> {step.name}{' '}
              {step.duration !== undefined && <span class="note">{formatMs(step.duration)}</span>}
            </>
          )}
        </ListSection>
      </div>
    </>
  );
}
