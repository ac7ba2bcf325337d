import type { JSX } from 'preact';
import { describeApp } from '../../src/model/describe.ts';
import { selfAndAncestors } from '../../src/model/entities.ts';
import type { Provider, Scope } from '../../src/model/records.ts';
import { listOf } from '../../src/wording.ts';
import { Overview } from '../overview/overview.tsx';
import { usePanel } from '../state/panel.ts';
import { noteOf, titleOf } from '../tree/node-text.ts';
import type { TreeNode } from '../tree/nodes.ts';
import { IconButton } from '../widgets/icon.tsx';
import { EntityLink } from '../widgets/links.tsx';
import { PagedList } from '../widgets/paged.tsx';
import { Chips, Section } from '../widgets/parts.tsx';
import { ConsumerDetails } from './consumer-details.tsx';
import { ProviderDetails } from './provider-details.tsx';
import { Breadcrumbs } from './resolution.tsx';

/** `providers` are those of the box, which may span several scopes. */
function ScopeDetails({ scope, providers }: { scope: Scope; providers: Provider[] }): JSX.Element {
  const { showFramework } = usePanel().settings;
  const all = [...new Set([...providers, ...scope.providers])];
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

function NodeDetails({ node }: { node: TreeNode }): JSX.Element {
  if (node.type === 'provider') return <ProviderDetails node={node} />;
  if (node.type === 'consumers') return <ConsumerDetails node={node} />;
  const providers = node.children.flatMap((child) => (child.type === 'provider' ? child.provider : []));
  return (
    <>
      <header>
        <h2>{titleOf(node)}</h2>
        {node.type === 'scope' && <Chips of={[noteOf(node)]} />}
        {node.type === 'app' && <Chips of={[describeApp(node.app)]} />}
      </header>
      {node.type === 'scope' && <ScopeDetails scope={node.scopes[0]!} providers={providers} />}
      {node.type === 'folder' && <p class="hint">{node.note}</p>}
      {node.type === 'fold' && (
        <p class="hint">
          Providers of {listOf(node.packages, 20)}. None of the app’s own components was seen to use them.
          Open the row to list them.
        </p>
      )}
      {node.type === 'app' && (
        <>
          <p class="hint">{node.app.document.facts.url}</p>
          <Overview />
        </>
      )}
    </>
  );
}

export function Details(): JSX.Element {
  const { tree } = usePanel();
  const node = tree.selected.value;
  if (!node) return <Overview />;
  return (
    <>
      <IconButton icon="close" label="Back to the overview" onClick={() => tree.deselect()} />
      <NodeDetails key={node.key} node={node} />
    </>
  );
}
