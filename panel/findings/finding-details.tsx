import type { JSX } from 'preact';
import { type Finding, isMuted as isFindingMuted, keysOfPlaces } from '../../src/findings/finding.ts';
import { groupBy, type NonEmpty, sumOf } from '../../src/group-by.ts';
import { nameOf } from '../../src/model/entities.ts';
import type { Consumer } from '../../src/model/records.ts';
import { formatCount, listOf, pathLabel, plural } from '../../src/wording.ts';
import { WriterList } from '../details/writers.tsx';
import { usePanel } from '../state/panel.ts';
import { Grid } from '../widgets/grid.tsx';
import { EntityLink, SourceLink, useOutline } from '../widgets/links.tsx';
import { ListSection, PagedList } from '../widgets/paged.tsx';
import { Chips, LinkButton, measuredTime, Section, Stats, useWastedLabel } from '../widgets/parts.tsx';
import { FindingPatch } from './finding-patch.tsx';

function Evidence({ finding: { providers, consumers } }: { finding: Finding }): JSX.Element {
  const panel = usePanel();
  const wastedLabel = useWastedLabel();
  const outline = useOutline((same: NonEmpty<Consumer>) => same);
  const cellsOf = (same: NonEmpty<Consumer>): string[] => [
    nameOf(same[0]),
    ...[same.length, sumOf(same, (it) => it.renders), sumOf(same, (it) => it.wasted)].map(formatCount),
  ];
  return (
    <Section title="Evidence">
      <PagedList items={providers} pageSize={5}>
        {(provider) => (
          <>
            <EntityLink to={provider} /> <span class="note">in {provider.scope.facts.name}</span>
          </>
        )}
      </PagedList>
      {consumers.length > 0 && (
        <Grid
          label="Consumers"
          columns={['Consumer', 'Instances', 'Renders', wastedLabel]}
          rows={[...groupBy(consumers, ({ definition }) => definition).values()]}
          cellsOf={cellsOf}
          onOpen={(same) => panel.revealAll(same)}
          onHover={outline}
        />
      )}
    </Section>
  );
}

export function FindingDetails({ finding }: { finding: Finding }): JSX.Element {
  const { settings, stored, page } = usePanel();
  const { rule, severity, subject, avoidableRenders, avoidableMs, snippet, split } = finding;
  const keys = keysOfPlaces(finding);
  const isMuted = isFindingMuted(finding, settings.muted);
  const toggleMute = (): void =>
    stored.change({
      muted: isMuted
        ? settings.muted.filter((key) => !keys.includes(key))
        : [...new Set([...settings.muted, ...keys])],
    });
  const copy = snippet && <LinkButton onClick={() => page.copy(snippet, 'snippet')}>Copy snippet</LinkButton>;
  return (
    <>
      <header>
        <h2>{subject}</h2>
        <Chips of={[rule, severity === 'info' ? 'information' : severity, finding.package]} />
        <SourceLink
          source={finding.source}
          consumer={finding.providers.length === 0 ? finding.consumers[0] : undefined}
        />
        <LinkButton onClick={toggleMute}>{isMuted ? 'Unmute' : 'Mute'}</LinkButton>
      </header>
      <p>{finding.message}</p>
      {finding.evidence && (
        <ol class={finding.rule === 'feedback-loop' ? 'steps circle' : 'steps'} aria-label="Step by step">
          {finding.evidence.map(({ text, source }) => (
            <li>
              {text} <SourceLink source={source} />
            </li>
          ))}
        </ol>
      )}
      {avoidableRenders !== null && (
        <Stats
          of={{
            'Avoidable renders': avoidableRenders,
            ...(finding.sharedRenders && { 'Spared by the fixes before it': finding.sharedRenders }),
            'In the load': finding.rendersInLoad,
            'Their time': measuredTime(avoidableMs, finding.isTimeEstimated),
          }}
        />
      )}
      <Section title="Fix" tools={copy}>
        <p>{finding.fix}</p>
        {split && split.length > 1 && (
          <Grid
            label="The split"
            columns={['A context for', 'Read by', 'Changes']}
            rows={split}
            cellsOf={({ paths, readers, changes }) => [
              <code>{listOf(paths.map(pathLabel), Infinity)}</code>,
              listOf(readers, Infinity) || 'nobody',
              formatCount(changes),
            ]}
          />
        )}
        {snippet && <pre>{snippet}</pre>}
      </Section>
      {!!finding.rewrites?.length && <FindingPatch finding={finding} />}
      <ListSection
        title="Lines to change"
        items={finding.edits.filter(({ text }) => text !== finding.fix)}
        pageSize={10}
      >
        {({ source, text }) => (
          <>
            <SourceLink source={source} /> {text}
          </>
        )}
      </ListSection>
      <ListSection title="Places" items={finding.places ?? []} pageSize={10}>
        {(place) => (
          <>
            <b>{place.subject}</b> <SourceLink source={place.source} />{' '}
            <span class="note">{plural(place.avoidableRenders ?? 0, 'render')}</span>
            <p>{place.message}</p>
          </>
        )}
      </ListSection>
      <WriterList writers={finding.writers ?? []} />
      <Evidence finding={finding} />
    </>
  );
}
