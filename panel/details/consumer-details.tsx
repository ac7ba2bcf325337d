import type { JSX } from 'preact';
import { sumOf } from '../../src/group-by.ts';
import { hasProvider } from '../../src/model/activity.ts';
import { sumCounts } from '../../src/model/cost.ts';
import { describeAction, describeCause } from '../../src/model/describe.ts';
import { appOwnersOf, libraryCountsOf } from '../../src/model/origins.ts';
import { type Reads, readsOfConsumer } from '../../src/model/reads.ts';
import type { Consumer, Renders } from '../../src/model/records.ts';
import { subscriptionRow } from '../../src/report/rows.ts';
import { formatCount, formatMs, pathLabel, plural } from '../../src/wording.ts';
import { usePanel } from '../state/panel.ts';
import { describeMissing, titleOf } from '../tree/node-text.ts';
import type { ConsumersNode } from '../tree/nodes.ts';
import { EntityLink, SourceLink } from '../widgets/links.tsx';
import { PagedList } from '../widgets/paged.tsx';
import {
  Chips,
  LinkButton,
  measuredTime,
  Section,
  Stats,
  VERDICT_MEANINGS,
  VerdictChip,
} from '../widgets/parts.tsx';
import { FindingLinks } from './finding-links.tsx';
import { Resolution } from './resolution.tsx';
import { Selectors } from './selectors.tsx';

function Taken({ reads }: { reads: Reads }): JSX.Element {
  const { provider, paths, unknownReason } = reads;
  const { token, via, flags = [], missing, listeners, source } = subscriptionRow(reads);
  return (
    <div class="taken">
      {provider ? <EntityLink to={provider} /> : <b>{token ?? 'An unknown source'}</b>}{' '}
      <span class="note">{provider ? `in ${provider.scope.facts.name}` : describeMissing(missing)}</span>{' '}
      <Chips
        of={[
          ...via,
          ...flags,
          listeners && plural(listeners.open, 'open listener'),
          listeners && listeners.leaked > 0 && `${formatCount(listeners.leaked)} leaked`,
        ]}
      />{' '}
      <SourceLink source={source} />
      {paths && paths.length > 0 && (
        <p>
          <span class="note">{listeners ? 'Reads or listens to' : 'Read during render'}</span>{' '}
          <code>{paths.map(pathLabel).join(', ')}</code>
        </p>
      )}
      {provider && unknownReason && <p class="note">Reads unknown: {unknownReason}</p>}
      <Resolution reads={reads} />
    </div>
  );
}

function WhyRendered({ render: { verdict, causes, commit } }: { render: Renders }): JSX.Element {
  const { tab, chosenCommit } = usePanel();
  const showCommit = (): void => {
    chosenCommit.value = commit.number;
    tab.value = 'Timeline';
  };
  const link = <LinkButton onClick={showCommit}>Commit {commit.number}</LinkButton>;
  return (
    <Section title="Why it last rendered" tools={link}>
      <p>
        <VerdictChip verdict={verdict} />{' '}
        <span class="note">{VERDICT_MEANINGS[verdict].replace('Wasted: i', 'I')}</span>
      </p>
      <ul class="items causes">
        {commit.action && <li class="note">After {describeAction(commit.action)}</li>}
        {causes.map((cause) => (
          <li>
            {hasProvider(cause) ? (
              <EntityLink to={cause.provider}>{describeCause(cause)}</EntityLink>
            ) : (
              describeCause(cause)
            )}
          </li>
        ))}
      </ul>
    </Section>
  );
}

function lastToRender(consumers: Consumer[]): Consumer {
  const turnOf = ({ lastRender }: Consumer): number => lastRender?.commit.number ?? 0;
  return consumers.reduce((latest, consumer) => (turnOf(consumer) > turnOf(latest) ? consumer : latest));
}

export function ConsumerDetails({ node }: { node: ConsumersNode }): JSX.Element {
  const { findings, model, page, settings } = usePanel();
  const { consumers, definition } = node;
  const { kind, inferred, skipsEqualInputs, origin, source } = definition.facts;
  const consumer = lastToRender(consumers);
  const { renders, wasted, ms } = sumCounts(consumers);
  const isEstimate = consumers.some(({ estimatedMs }) => estimatedMs !== undefined);
  const inLibraries = libraryCountsOf(appOwnersOf(model));
  const beneath = sumCounts(consumers.flatMap((it) => inLibraries.get(it) ?? []));
  const isAngular = consumer.app.facts.framework === 'angular';
  const allReads = readsOfConsumer(consumer);
  const reads = allReads.filter(
    ({ provider }) => settings.showFramework || provider?.facts.origin !== 'framework',
  );
  const counts = {
    [isAngular ? 'Checks' : 'Renders']: renders,
    Wasted: wasted,
    'Verdict unknown': sumOf(consumers, ({ unknown }) => unknown) || undefined,
    'Own time': measuredTime(ms, isEstimate),
    ...(beneath.renders > 0 && {
      'Library renders beneath': beneath.renders,
      'Wasted there': beneath.wasted,
      'Time there': beneath.ms === undefined ? undefined : formatMs(beneath.ms),
    }),
  };
  return (
    <>
      <header>
        <h2>{titleOf(node)}</h2>
        {consumer.parent && (
          <span class="note">
            in <EntityLink to={consumer.parent} />
          </span>
        )}
        <SourceLink source={source} consumer={consumer} />
        {kind !== 'service' && page.canReach(consumer) && (
          <LinkButton onClick={() => void page.revealElement(consumer)}>Reveal in Elements</LinkButton>
        )}
        <Chips
          of={[
            kind,
            inferred && 'inferred name',
            skipsEqualInputs && (isAngular ? 'OnPush' : 'memo'),
            origin === undefined ? 'origin unknown' : origin !== 'app' && origin,
            definition.facts.package,
            consumer.facts.remountOf !== undefined && 'remounted',
            consumer.removed && 'removed',
          ]}
        />
      </header>
      {kind === 'component' && <Stats of={counts} />}
      <FindingLinks
        findings={findings.value.filter((it) =>
          it.consumers.some((other) => other.definition === definition),
        )}
      />
      {consumers.length > 1 && (
        <p class="hint">The counts are of all instances. What follows is of the last one to render.</p>
      )}
      {consumer.lastRender && <WhyRendered render={consumer.lastRender} />}
      <Section title="What it takes, and from where">
        {allReads.length === 0 && <p class="hint">Nothing that was seen.</p>}
        <PagedList items={reads}>{(each) => <Taken reads={each} />}</PagedList>
        {reads.length < allReads.length && (
          <p class="hint">And {allReads.length - reads.length} of the framework’s own.</p>
        )}
      </Section>
      <Selectors subscriptions={consumer.subscriptions} />
      {consumer.hooks && (
        <Section title="Effects and hooks that ran">
          <Chips of={[...consumer.hooks].map(([name, count]) => `${name} ×${formatCount(count)}`)} />
        </Section>
      )}
    </>
  );
}
