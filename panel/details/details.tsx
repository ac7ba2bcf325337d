import type { JSX } from 'preact';
import { describeApp } from '../../src/model/describe.ts';
import { selfAndAncestors } from '../../src/model/entities.ts';
import type { Scope } from '../../src/model/records.ts';
import { formatMs } from '../../src/wording.ts';
import { usePanel } from '../state/panel.ts';
import { noteOf } from '../tree/node-text.ts';
import { EntityLink } from '../widgets/links.tsx';
import { PagedList } from '../widgets/paged.tsx';
import { Chips, Section, Stats } from '../widgets/parts.tsx';
import { ConsumerDetails } from './consumer-details.tsx';
import { FindingLinks } from './finding-links.tsx';
import { ProviderDetails } from './provider-details.tsx';
import { Breadcrumbs } from './resolution.tsx';

function Overview(): JSX.Element {
  const { model, warnings, isLive } = usePanel();
  const { renders, wasted, commits, ms } = model.totals;
  return (
    <>
      <header>
        <h2>Overview</h2>
      </header>
      <Stats
        of={{
          Commits: commits,
          Renders: renders,
          Wasted: wasted,
          Time: ms === undefined ? undefined : formatMs(ms),
        }}
      />
      <FindingLinks findings={warnings.value.all} />
      <p class="hint">
        {isLive && wasted === 0 && 'Use the app, and the counts follow. '}
        Choose a provider for its value and who reads which part, or a consumer for why it rendered.
      </p>
    </>
  );
}

function ScopeDetails({ scope }: { scope: Scope }): JSX.Element {
  const { showFramework } = usePanel().settings;
  const all = [...scope.providers];
  const shown = all.filter(({ facts }) => showFramework || facts.origin !== 'framework');
  return (
    <>
      <Section title="Lookup order">
        <Breadcrumbs steps={selfAndAncestors(scope)} />
      </Section>
      <Section title="Provides">
        <PagedList items={shown} pageSize={100}>
          {(provider) => (
            <>
              <EntityLink to={provider} />{' '}
              <Chips of={[provider.facts.recipe, provider.facts.created === false && 'not created']} />
            </>
          )}
        </PagedList>
        {shown.length < all.length && (
          <p class="hint">
            And {all.length - shown.length} of the framework’s own, which the settings can show.
          </p>
        )}
      </Section>
    </>
  );
}

export function Details(): JSX.Element {
  const node = usePanel().tree.selected.value;
  if (!node) return <Overview />;
  if (node.type === 'provider')
    return <ProviderDetails key={node.key} node={node} provider={node.provider} />;
  if (node.type === 'consumers') return <ConsumerDetails key={node.key} node={node} />;
  return (
    <>
      <header>
        <h2>{node.name}</h2>
        {node.type !== 'folder' && (
          <Chips of={[node.type === 'app' ? describeApp(node.app) : noteOf(node)]} />
        )}
      </header>
      {node.type === 'scope' && <ScopeDetails scope={node.scope} />}
      {node.type === 'folder' && <p class="hint">{node.note}</p>}
      {node.type === 'app' && (
        <>
          <p class="hint">{node.app.document.facts.url}</p>
          <Overview />
        </>
      )}
    </>
  );
}
