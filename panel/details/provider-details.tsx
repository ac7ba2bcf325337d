import type { JSX } from 'preact';
import { lookUp, lookUpAll } from '../../src/model/entities.ts';
import type { Provider } from '../../src/model/records.ts';
import { formatCount } from '../../src/wording.ts';
import { usePanel } from '../state/panel.ts';
import type { TreeNode } from '../tree/nodes.ts';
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

export function ProviderDetails({ node, provider }: { node: TreeNode; provider: Provider }): JSX.Element {
  const { model, findings } = usePanel();
  const { facts, scope } = provider;
  const host = lookUp(provider.document, 'consumer', scope.facts.host);
  const derived = [...model.providers].filter(
    (other) => other.document === provider.document && other.facts.derivesFrom?.includes(facts.id),
  );
  return (
    <>
      <header>
        <h2>{facts.token}</h2>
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
          Changes: provider.changes,
          'With the same data': provider.identityChanges || undefined,
          Refused: provider.refusedChanges || undefined,
          'Renders caused': provider.renders,
          Wasted: provider.wasted,
        }}
      />
      <FindingLinks findings={findings.value.filter(({ providers }) => providers.includes(provider))} />
      <Related label="Derives from" providers={lookUpAll(provider, 'provider', facts.derivesFrom)} />
      <Related label="Feeds" providers={derived} />
      <ValueTree provider={provider} />
      <ReadsGrid node={node} provider={provider} />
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
