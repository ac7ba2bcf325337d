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
import { usePanel } from '../state/panel.ts';
import { EntityLink } from '../widgets/links.tsx';
import { ListSection, PagedList } from '../widgets/paged.tsx';
import { LinkButton, measuredTime, Section, Stats, VerdictChip } from '../widgets/parts.tsx';
import { formatMoment, spanOf, wholeModelOf } from './time-span.ts';

interface AlikeRenders {
  group: Renders;
  first: Consumer;
  count: number;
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
          count: indexes.length,
          ms: knownSumOf(indexes, (index) => group.durations?.[index]),
        }),
      ),
    )
    .sort((a, b) => rankOf(b) - rankOf(a));
}

/** From the user's action, through the changed paths, to the renders and what they ran. */
export function CommitChain({ commit }: { commit: Commit }): JSX.Element {
  const panel = usePanel();
  const model = wholeModelOf(panel);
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
            {({ group, first, count, ms }) => (
              <>
                <EntityLink to={first} />
                {count > 1 && ` ×${formatCount(count)}`} <VerdictChip verdict={group.verdict} />{' '}
                <span class="note">
                  {[
                    ...group.causes.map(describeCause),
                    ...(ms === undefined ? [] : [formatMs(ms, group.estimated)]),
                  ].join(' · ')}
                </span>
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
