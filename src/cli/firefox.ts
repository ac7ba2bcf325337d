// Opening a DevTools tab from outside takes internals of Firefox. They are all in this file.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cp, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { builtPath } from '../playwright/built-files.ts';
import { requireBrowser } from '../playwright/find-browser.ts';
import { temporaryFolderFor } from '../playwright/snap.ts';
import { waitFor } from '../playwright/wait-for.ts';
import { Marionette } from './marionette.ts';

const PREFERENCES = {
  'marionette.port': 0,
  'devtools.toolbox.footer.height': 520,
  'app.update.disabledForTesting': true,
  'app.normandy.enabled': false,
  'browser.shell.checkDefaultBrowser': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'extensions.update.enabled': false,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'services.settings.server': 'data:,#remote-settings-dummy/v1',
  'toolkit.telemetry.enabled': false,
};

/** The start of a script for the browser's own context. It defines `toolbox` and `tool`, our tab. */
const FIND_TOOL = `
  const { require } = ChromeUtils.importESModule('resource://devtools/shared/loader/Loader.sys.mjs');
  const { gDevTools } = require('devtools/client/framework/devtools');
  const toolbox = gDevTools.getToolboxForTab(gBrowser.selectedTab) ?? await gDevTools.showToolboxForTab(gBrowser.selectedTab);
  const tool = toolbox.getAdditionalTools().find(({ label }) => label === 'Providers');`;

const FIND_PANEL = `${FIND_TOOL}
  const panel = toolbox.doc.getElementById('toolbox-panel-iframe-' + tool.id).contentDocument.querySelector('browser')
    .browsingContext.currentWindowGlobal.getActor('MarionetteCommands');`;

export interface Firefox {
  marionette: Marionette;
  /** Resolves when the browser has ended and its profile is gone. */
  closed: Promise<void>;
  close(): Promise<void>;
  goto(url: string): Promise<void>;
  /** Runs the body of an async function in the page, or in the browser's own context. */
  run<Result>(context: 'content' | 'chrome', body: string, args?: unknown[]): Promise<Result>;
  openProvidersTab(): Promise<void>;
  /** The same in the browser's context, with `toolbox`, and `panel` as Marionette's actor for our tab. */
  withPanel<Result>(body: string, args?: unknown[]): Promise<Result>;
}

function drive(marionette: Marionette): Omit<Firefox, 'closed' | 'close'> {
  const run: Firefox['run'] = async (context, body, args = []) => {
    await marionette.send('Marionette:SetContext', { value: context });
    return marionette.send('WebDriver:ExecuteScript', {
      script: `return (async (...args) => {${body}})(...arguments)`,
      args,
    });
  };
  const withPanel: Firefox['withPanel'] = (body, args) => run('chrome', FIND_PANEL + body, args);
  return {
    marionette,
    run,
    withPanel,
    async goto(url) {
      await marionette.send('Marionette:SetContext', { value: 'content' });
      await marionette.send('WebDriver:Navigate', { url });
    },
    async openProvidersTab() {
      await waitFor('the Providers tab', () =>
        run('chrome', `${FIND_TOOL} await toolbox.selectTool(tool.id); return true;`),
      );
      await waitFor('the panel', () =>
        withPanel(`return panel.manager.documentURI.spec.endsWith('panel.html');`),
      );
    },
  };
}

/** A browser with a fresh profile and, unless told otherwise, the built extension. */
export async function launchFirefox(headless: boolean, withExtension = true): Promise<Firefox> {
  const program = requireBrowser('firefox');
  const built = builtPath('firefox');
  const profile = await temporaryFolderFor(program);
  // A snap may not read the place where npm has put this package.
  const path = join(profile, 'provider-lens');
  await cp(built, path, { recursive: true });
  const preferences = Object.entries(PREFERENCES).map(
    ([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});`,
  );
  await writeFile(join(profile, 'user.js'), preferences.join('\n'));
  const flags = ['--marionette', '--remote-allow-system-access', '--no-remote', '--profile', profile];
  const child = spawn(program, headless ? ['--headless', ...flags] : flags, { stdio: 'ignore' });
  const closed = once(child, 'exit').then(() => rm(profile, { recursive: true, force: true, maxRetries: 5 }));
  const close = (): Promise<void> => {
    child.kill();
    return closed;
  };
  try {
    const marionette = await waitFor('Firefox to start', async () =>
      Marionette.connect(Number(await readFile(join(profile, 'MarionetteActivePort'), 'utf8'))),
    );
    await marionette.send('WebDriver:NewSession');
    if (withExtension) await marionette.send('Addon:Install', { path, temporary: true });
    return { ...drive(marionette), closed, close };
  } catch (error) {
    await close();
    throw error;
  }
}
