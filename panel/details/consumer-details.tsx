import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { compiledApps } from '../../src/findings/react-compiler.ts';
import { sumOf } from '../../src/group-by.ts';
import { sumCounts } from '../../src/model/cost.ts';
import { lookUp } from '../../src/model/entities.ts';
import { appOwnersOf, isAppsOwn, isInPackage, libraryCountsOf } from '../../src/model/origins.ts';
import { hookBehind, type Reads, readsOfConsumer } from '../../src/model/reads.ts';
import type { Consumer } from '../../src/model/records.ts';
import { subscriptionRow } from '../../src/report/rows.ts';
import { formatCount, formatMs, pathLabel, plural } from '../../src/wording.ts';
import { SignalGraph } from '../signals/signal-graph.tsx';
import { usePanel } from '../state/panel.ts';
import { describeMissing, titleOf } from '../tree/node-text.ts';
import { type ConsumersNode, countsOf } from '../tree/nodes.ts';
import { EntityLink, SourceLink } from '../widgets/links.tsx';
import { PagedList } from '../widgets/paged.tsx';
import { Chips, LinkButton, measuredTime, Section, Stats } from '../widgets/parts.tsx';
import { FindingLinks } from './finding-links.tsx';
import { OwnState } from './own-state.tsx';
import { LastRender, Reasons } from './reasons.tsx';
import { Resolution } from './resolution.tsx';
import { Selectors } from './selectors.tsx';

function Taken({ reads }: { reads: Reads }): JSX.Element {
  const { provider, paths, unknownReason } = reads;
  const { token, via, flags = [], missing, listeners, source } = subscriptionRow(reads);
  const hook = hookBehind(reads);
  return (
    <div class="taken">
      {provider ? <EntityLink to={provider} /> : <b>{token ?? 'An unknown source'}</b>}{' '}
      <span class="note">{provider ? `in ${provider.scope.facts.name}` : describeMissing(missing)}</span>{' '}
      <Chips
        of={[
          ...via.map((how) => (how === 'useContext' && hook?.name) || how),
          ...flags,
          listeners && plural(listeners.open, 'open listener'),
          listeners && listeners.leaked > 0 && `${formatCount(listeners.leaked)} leaked`,
        ]}
      />{' '}
      <SourceLink source={hook?.source ?? source} />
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

function lastToRender(consumers: Consumer[]): Consumer {
  const turnOf = ({ lastRender }: Consumer): number => lastRender?.commit.number ?? 0;
  return consumers.reduce((latest, consumer) => (turnOf(consumer) > turnOf(latest) ? consumer : latest));
}

export function ConsumerDetails({ node }: { node: ConsumersNode }): JSX.Element {
  const { findings, model, page, settings, about } = usePanel();
  const { consumers, definition } = node;
  const { kind, inferred, skipsEqualInputs, compiled, origin, source } = definition.facts;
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
  const owners = useMemo(
    () => consumers.map((it) => lookUp(it.document, 'provider', it.facts.provider) ?? it),
    [consumers],
  );
  const share = node.provider && countsOf(node);
  const isSkipped = !compiled && isAppsOwn(definition) && compiledApps(model).has(consumer.app);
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
            compiled && 'compiled by React Compiler',
            isSkipped && 'skipped by React Compiler',
            origin === undefined ? 'origin unknown' : origin !== 'app' && origin,
            definition.facts.package,
            consumer.facts.remountOf !== undefined && 'remounted',
            consumer.removed && 'removed',
          ]}
        />
      </header>
      {kind === 'component' && <Stats of={counts} />}
      {beneath.renders > 0 && (
        <p class="hint">
          With those beneath, as the overview counts it: {plural(renders + beneath.renders, 'render')},{' '}
          {about + formatCount(wasted + beneath.wasted)} wasted.
        </p>
      )}
      {share && (
        <p class="hint">
          {node.provider!.facts.token} caused {plural(share.renders, 'render')} of these,{' '}
          {about + formatCount(share.wasted)} wasted.
        </p>
      )}
      <Reasons consumers={consumers} />
      <FindingLinks
        findings={findings.value.filter(
          (it) =>
            it.consumers.some((other) => other.definition === definition) &&
            (!isInPackage(it) || !isAppsOwn(definition)),
        )}
      />
      <SignalGraph owners={owners} />
      {consumers.length > 1 && (
        <p class="hint">The counts are of all instances. What follows is of the last one to render.</p>
      )}
      {consumer.lastRender && <LastRender consumer={consumer} render={consumer.lastRender} />}
      {kind !== 'service' && <OwnState consumer={consumer} />}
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
