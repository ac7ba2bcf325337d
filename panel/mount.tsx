import type { ReadonlySignal } from '@preact/signals';
import { type JSX, render } from 'preact';
import type { ElementSummary } from './elements/component-summary.ts';
import { ElementsPane } from './elements/elements-pane.tsx';
import type { PanelHost } from './host.ts';
import { Shell } from './shell/shell.tsx';
import { Panel, PanelContext } from './state/panel.ts';
import styles from './styles/panel.css?inline';

function mount(panel: Panel, view: JSX.Element): void {
  const style = document.createElement('style');
  style.textContent = styles;
  document.head.append(style);
  panel.host.watchTheme((theme) => (document.documentElement.dataset['theme'] = theme));
  render(
    <PanelContext.Provider value={panel}>{view}</PanelContext.Provider>,
    document.body.appendChild(document.createElement('div')),
  );
}

export function mountPanel(host: PanelHost): Panel {
  const panel = new Panel(host);
  mount(panel, <Shell />);
  return panel;
}

export function mountElementsPane(panel: Panel, summary: ReadonlySignal<ElementSummary | undefined>): void {
  addEventListener('storage', () => panel.stored.reload());
  mount(panel, <ElementsPane summary={summary} />);
}
