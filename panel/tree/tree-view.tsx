import type { JSX } from 'preact';
import { listOf } from '../../src/wording.ts';
import { Details } from '../details/details.tsx';
import { MapView } from '../map/map-view.tsx';
import { usePanel } from '../state/panel.ts';
import { Empty } from '../widgets/parts.tsx';
import { Split } from '../widgets/split.tsx';
import { Outline } from './outline.tsx';

function NoMatch(): JSX.Element {
  const { tree, settings, query } = usePanel();
  const hidden = tree.whole.value.hidden.filter(({ facts }) => facts.token.toLowerCase().includes(query));
  return (
    <Empty title={query === '' ? 'No wasted renders' : 'Nothing matches the filter'}>
      <p>
        {settings.onlyWaste
          ? 'Only waste is shown. Use the app, or turn that off.'
          : 'It matches names, tokens, packages and paths.'}
      </p>
      {query !== '' && hidden.length > 0 && (
        <p>The settings hide {listOf(hidden.map(({ facts }) => facts.token))}.</p>
      )}
    </Empty>
  );
}

export function TreeView(): JSX.Element {
  const { tree, settings } = usePanel();
  const Layout =
    tree.shownChildren.value().length === 0 ? NoMatch : settings.layout === 'graph' ? MapView : Outline;
  return (
    <Split
      detailsLabel="Details"
      detailsKey={tree.selected.value?.key}
      onClose={tree.selected.value && (() => tree.deselect())}
    >
      <Layout />
      <Details />
    </Split>
  );
}
