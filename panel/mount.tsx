import { render } from 'preact';
import type { PanelHost } from './host.ts';
import { Shell } from './shell/shell.tsx';
import { Panel, PanelContext } from './state/panel.ts';
import styles from './styles/panel.css?inline';

export function mountPanel(host: PanelHost): Panel {
  const style = document.createElement('style');
  style.textContent = styles;
  document.head.append(style);
  host.watchTheme((theme) => (document.documentElement.dataset['theme'] = theme));

  const panel = new Panel(host);
  render(
    <PanelContext.Provider value={panel}>
      <Shell />
    </PanelContext.Provider>,
    document.body.appendChild(document.createElement('div')),
  );
  return panel;
}
