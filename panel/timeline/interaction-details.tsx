import type { JSX } from 'preact';
import { describeAction } from '../../src/model/describe.ts';
import type { Commit, Interaction } from '../../src/model/records.ts';
import { providersBehind } from '../../src/report/interaction-tallies.ts';
import { formatCount, plural } from '../../src/wording.ts';
import { usePanel } from '../state/panel.ts';
import { EntityLink } from '../widgets/links.tsx';
import { ListSection } from '../widgets/paged.tsx';
import { LinkButton, measuredTime, Stats } from '../widgets/parts.tsx';
import { formatMoment, spanOf } from './time-span.ts';

function Counts({ renders, wasted }: { renders: number; wasted: number }): JSX.Element {
  return (
    <span class="note">
      {plural(renders, 'render')}, {usePanel().about + formatCount(wasted)} wasted
    </span>
  );
}

/** What one click or key cost, with the providers and the commits behind that. */
export function InteractionDetails({
  interaction,
  onChoose,
}: {
  interaction: Interaction;
  onChoose(commit: Commit): void;
}): JSX.Element {
  const panel = usePanel();
  const { time, facts, commits, renders, wasted, ms, afterwards } = interaction;
  const providers = providersBehind([interaction]);
  const kept = panel.model.commits.filter(({ action }) => action === interaction);
  return (
    <>
      <header>
        <h2>{describeAction(interaction)}</h2>
        <span class="note">at {formatMoment(time - spanOf(panel).from)}</span>
      </header>
      <Stats
        of={{
          Commits: commits,
          Renders: renders,
          Wasted: wasted,
          Time: commits === 0 ? undefined : measuredTime(ms),
        }}
      />
      {panel.model.range && <p class="hint">Only its commits inside the range are counted.</p>}
      {facts.byTime && (
        <p class="hint">This trace names no causes, so these are the commits of the next second.</p>
      )}
      <ListSection title="Providers behind it" items={providers}>
        {({ provider, instances, ...counts }) => (
          <>
            <EntityLink to={provider} sumOf={instances} />
            {instances.length > 1 && ` ×${formatCount(instances.length)}`} <Counts {...counts} />
          </>
        )}
      </ListSection>
      <ListSection title={kept.length < commits ? 'Its latest commits' : 'Its commits'} items={kept}>
        {(commit) => (
          <>
            <LinkButton onClick={() => onChoose(commit)}>Commit {commit.number}</LinkButton>{' '}
            <Counts {...commit} />
          </>
        )}
      </ListSection>
      {afterwards.commits > 0 && (
        <p class="hint">
          The next second also had {plural(afterwards.renders, 'render')}, such as those for a server's answer
          or a clock. They are not counted here.
        </p>
      )}
    </>
  );
}
