import type { JSX } from 'preact';
import { useErrorBoundary } from 'preact/hooks';
import { isPresent } from '../../src/model/remove.ts';
import { CompareView } from '../compare/compare-view.tsx';
import { FindingsView } from '../findings/findings-view.tsx';
import { importTraces } from '../state/import-traces.ts';
import { usePanel } from '../state/panel.ts';
import { RangeBar } from '../timeline/range-bar.tsx';
import { wholeModelOf } from '../timeline/time-span.ts';
import { TimelineView } from '../timeline/timeline-view.tsx';
import { TreeView } from '../tree/tree-view.tsx';
import { Empty } from '../widgets/parts.tsx';
import { keepFocus } from './keep-focus.ts';
import { NoApp } from './no-app.tsx';
import { Discarded, Gaps, Sampled, Toast } from './notices.tsx';
import { TabBar } from './tab-bar.tsx';
import { Toolbar } from './toolbar.tsx';

const VIEWS = { Tree: TreeView, Timeline: TimelineView, Findings: FindingsView, Compare: CompareView };

/** A view that fails leaves the toolbar working, so that a recording can still be exported. */
function CurrentView(): JSX.Element {
  const panel = usePanel();
  const { tab, isLive } = panel;
  const [error, retry] = useErrorBoundary() as [unknown, () => void];
  if (error) {
    return (
      <Empty title="This view could not be drawn">
        <p>{error instanceof Error ? error.message : 'The cause is unknown.'}</p>
        <button type="button" class="action" onClick={retry}>
          Try again
        </button>
      </Empty>
    );
  }
  const hasApp = [...wholeModelOf(panel).apps].some((app) => !isLive || isPresent(app));
  const View = hasApp || tab.value === 'Compare' ? VIEWS[tab.value] : NoApp;
  return <View />;
}

export function Shell(): JSX.Element {
  const panel = usePanel();
  const { tab, recordings, session } = panel;
  const onDrop = (event: DragEvent): void => {
    event.preventDefault();
    void importTraces(panel, [...(event.dataTransfer?.files ?? [])]);
  };
  return (
    <main
      data-attached={session?.model.documents.size ? '' : undefined}
      onDragOver={(event) => event.preventDefault()}
      onDrop={onDrop}
      onClickCapture={keepFocus}
      onKeyDownCapture={keepFocus}
      onSubmitCapture={keepFocus}
    >
      <h1 class="unseen">Provider Lens</h1>
      <Toolbar />
      <TabBar />
      {recordings.shown.value && <RangeBar />}
      <div class="view" role="tabpanel" aria-labelledby={`tab-${tab.value}`}>
        <CurrentView key={tab.value} />
      </div>
      <Discarded />
      <Sampled />
      <Gaps />
      <Toast />
    </main>
  );
}
