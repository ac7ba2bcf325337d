import type { JSX } from 'preact';
import { Details } from '../details/details.tsx';
import { Graph } from '../graph/graph.tsx';
import { usePanel } from '../state/panel.ts';
import { Empty } from '../widgets/parts.tsx';
import { Split } from '../widgets/split.tsx';
import { Outline } from './outline.tsx';

export function TreeView(): JSX.Element {
  const { tree, settings, query } = usePanel();
  const nothing = (
    <Empty title={query === '' ? 'No wasted renders' : 'Nothing matches the filter'}>
      <p>
        {settings.onlyWaste
          ? 'Only waste is shown. Use the app, or turn that off.'
          : 'It matches names, tokens and paths.'}
      </p>
    </Empty>
  );
  return (
    <Split detailsLabel="Details">
      {tree.rows.value.length === 0 ? nothing : settings.layout === 'graph' ? <Graph /> : <Outline />}
      <Details />
    </Split>
  );
}
