// Drives the Elements tab, through internals of DevTools.
import type { Page } from 'playwright/test';
import { openDevToolsWindow } from '../../src/playwright/chromium-devtools.ts';
import { waitFor } from '../../src/playwright/wait-for.ts';

/** Opens DevTools on the Elements tab and chooses our pane there. The Providers tab is not opened. */
export async function openElementsPane(tab: Page) {
  const window = await openDevToolsWindow(tab);
  await waitFor('the extension', () =>
    window.frames().some((it) => it.url().startsWith('chrome-extension:')),
  );
  await waitFor('the pane’s tab', () =>
    window.evaluate(`(async () => {
      const { InspectorView } = await import('./ui/legacy/legacy.js');
      await InspectorView.InspectorView.instance().showPanel('elements');
      const { ElementsPanel } = await import('./panels/elements/elements.js');
      const tabs = ElementsPanel.ElementsPanel.instance().sidebarPaneView.tabbedPane();
      return tabs.selectTab(tabs.tabs.find(({ title }) => title === 'Providers')?.id);
    })()`),
  );
  return window;
}

/** Also brings the Elements tab to the front. */
export async function chooseElement(window: Page, selector: string) {
  await window.evaluate(`(async () => {
    const { TargetManager, DOMModel } = await import('./core/sdk/sdk.js');
    const { Revealer } = await import('./core/common/common.js');
    const dom = TargetManager.TargetManager.instance().primaryPageTarget().model(DOMModel.DOMModel);
    const id = await dom.querySelector((await dom.requestDocument()).id, ${JSON.stringify(selector)});
    await Revealer.reveal(dom.nodeForId(id));
  })()`);
}
