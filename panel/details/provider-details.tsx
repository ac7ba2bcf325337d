import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { sumOf } from '../../src/group-by.ts';
import { setOffBy } from '../../src/model/account.ts';
import { lookUp, lookUpAll } from '../../src/model/entities.ts';
import type { Provider } from '../../src/model/records.ts';
import { formatCount, formatMs } from '../../src/wording.ts';
import { Flow } from '../flow/flow.tsx';
import { Injections } from '../flow/injections.tsx';
import { SignalGraph } from '../signals/signal-graph.tsx';
import { usePanel } from '../state/panel.ts';
import { titleOf } from '../tree/node-text.ts';
import { keyOf, type ProviderNode } from '../tree/nodes.ts';
import { Grid } from '../widgets/grid.tsx';
import { EntityLink, SourceLink } from '../widgets/links.tsx';
import { Chips, Section, Stats } from '../widgets/parts.tsx';
import { FindingLinks } from './finding-links.tsx';
import { History } from './history.tsx';
import { ReadsGrid } from './reads-grid.tsx';
import { Selectors } from './selectors.tsx';
import { ValueTree } from './value-tree.tsx';

const MOST_LINKS = 12;

function Related({ label, providers }: { label: string; providers: Provider[] }): JSX.Element | null {
  if (providers.length === 0) return null;
  return (
    <p class="related">
      {label}{' '}
      {providers.slice(0, MOST_LINKS).map((provider) => (
        <EntityLink to={provider} />
      ))}
      {providers.length > MOST_LINKS && `and ${formatCount(providers.length - MOST_LINKS)} more`}
    </p>
  );
}

export function ProviderDetails({ node }: { node: ProviderNode }): JSX.Element {
  const { model, findings, isTimed } = usePanel();
  const { providers } = node;
  // Chosen once, so that the value does not change hands under the reader.
  const [busiest] = useState(() => providers.reduce((most, it) => (it.changes > most.changes ? it : most)));
  const index = Math.max(
    0,
    providers.findIndex((it) => keyOf(it) === keyOf(busiest)),
  );
  const [provider, instance] = [providers[index]!, providers.length > 1 ? node.children[index]! : node];
  const { renders, wasted, ms, wastedMs, estimated } = setOffBy(providers);
  const all = new Set(providers);
  const { facts, scope } = provider;
  const host = lookUp(provider.document, 'consumer', scope.facts.host);
  const derived = [...model.providers].filter(
    (other) => other.document === provider.document && other.facts.derivesFrom?.includes(facts.id),
  );
  return (
    <>
      <header>
        <h2>{titleOf(node)}</h2>
        {node.qualifier && <span class="note">{node.qualifier}</span>}
        <span class="note">
          in{' '}
          <EntityLink to={scope.facts.kind === 'provider' && host ? host : scope}>
            {scope.facts.name}
          </EntityLink>
        </span>
        <SourceLink source={facts.source} consumer={host} />
        <Chips
          of={[
            facts.store?.library ?? facts.recipe ?? facts.kind,
            facts.inferred && 'inferred name',
            facts.multi && 'multi',
            facts.view && 'viewProviders',
            facts.providedInRoot && "providedIn: 'root'",
            facts.created === false && 'not created',
            facts.origin === undefined ? 'origin unknown' : facts.origin !== 'app' && facts.origin,
            facts.package,
            provider.removed && 'removed',
            ...Object.entries(facts.store?.details ?? {}).map(([name, value]) => `${name}: ${value}`),
          ]}
        />
      </header>
      <Stats
        of={{
          Changes: sumOf(providers, (it) => it.changes),
          'With the same data': sumOf(providers, (it) => it.identityChanges) || undefined,
          Refused: sumOf(providers, (it) => it.refusedChanges) || undefined,
          'Renders set off': renders,
          Wasted: wasted,
          'Wasted time':
            isTimed && wasted > 0 && ms !== undefined ? formatMs(wastedMs, estimated) : undefined,
        }}
      />
      <FindingLinks
        findings={findings.value.filter((finding) => finding.providers.some((it) => all.has(it)))}
      />
      <Flow node={node} />
      {providers.length > 1 && (
        <p class="hint">
          The counts above are of all instances. What follows is of{' '}
          <EntityLink to={provider}>{instance.name}</EntityLink>.
        </p>
      )}
      {facts.kind === 'injectable' && <Injections provider={provider} />}
      <Related label="Derives from" providers={lookUpAll(provider, 'provider', facts.derivesFrom)} />
      <Related label="Feeds" providers={derived} />
      <SignalGraph owners={providers} />
      <ValueTree title="Value" subject={provider} />
      <ReadsGrid node={instance} provider={provider} />
      {provider.emitted.size > 0 && (
        <Section title="Events">
          <Grid
            label="Events"
            columns={['Event', 'Emitted', 'Last payload']}
            rows={[...provider.emitted]}
            cellsOf={([path, { count, payload }]) => [
              <code>{path}</code>,
              formatCount(count),
              <code>{payload}</code>,
            ]}
          />
        </Section>
      )}
      <Selectors subscriptions={provider.subscriptions} />
      <History provider={provider} />
    </>
  );
}
