import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import type { Browser, Page } from 'playwright';
import { InputError } from '../input-error.ts';
import { readBuiltScript } from '../playwright/built-files.ts';
import { launchHeadless } from '../playwright/launch.ts';
import { PageRecorder } from '../playwright/page-recorder.ts';
import { prepareToWrite, writeWhole } from '../playwright/write-whole.ts';
import { maskUrl } from '../trace/secrets.ts';
import { writeTrace } from '../trace/write.ts';
import { within } from '../within.ts';
import { plural } from '../wording.ts';
import { firstLineOf } from './error-text.ts';
import { loadPage } from './load-page.ts';
import { pageUrl } from './page-url.ts';
import { withSandbox } from './sandbox.ts';
import { tell, withProgress } from './terminal.ts';
import { timerMs } from './time-limits.ts';
import { ViteReload } from './vite-reload.ts';
import { NotReady, waitForServer } from './wait-for-server.ts';

const DEFAULT_SECONDS = 3;
const INTERRUPTED_SYNC_MS = 2000;

export interface RecordOptions {
  out: string;
  steps?: string;
  duration?: number;
  timeout?: number;
  values: boolean;
}

type Steps = (page: Page) => Promise<void>;
type Ending = 'done' | 'interrupted' | 'full' | { failure: unknown };

async function loadSteps(file: string): Promise<Steps> {
  if (!existsSync(file)) throw new InputError(`Cannot load the steps in ${file}: no such file.`);
  const module = (await import(pathToFileURL(resolve(file)).href).catch((error: unknown) => {
    throw new InputError(`Cannot load the steps in ${file}: ${firstLineOf(error)}`);
  })) as { default?: unknown };
  if (typeof module.default !== 'function') {
    throw new InputError(`${file} has no steps. Its default export must be a function: async (page) => {}.`);
  }
  return module.default as Steps;
}

interface Tab {
  page: Page;
  recorder: PageRecorder;
  vite: ViteReload;
}

async function newTab(browser: Browser): Promise<Tab> {
  const page = await browser.newPage();
  const recorder = await PageRecorder.start(page, await readBuiltScript('hook'));
  return { page, recorder, vite: new ViteReload(page) };
}

function endOf({ page, recorder }: Tab): Promise<Ending> {
  return new Promise((stop) => {
    page.once('crash', () => stop({ failure: new Error('The page crashed.') }));
    void recorder.full.then(() => stop('full'));
  });
}

async function load({ page, vite }: Tab, url: string, ms: number): Promise<undefined> {
  const started = performance.now();
  const status = await loadPage(page, url, ms);
  if (status) throw new InputError(`${maskUrl(url)} answered with status ${status}.`);
  await vite.settled(ms - (performance.now() - started));
  if (vite.isDue) throw new NotReady('Vite is bundling dependencies');
}

async function runSteps(page: Page, steps: Steps): Promise<Ending> {
  try {
    await steps(page);
  } catch (failure) {
    return { failure };
  }
  // What the last step set off may wait for the next frame to render.
  const nextFrame = page.evaluate('new Promise((done) => requestAnimationFrame(() => setTimeout(done)))');
  await within(
    1000,
    nextFrame.catch(() => undefined),
  );
  return 'done';
}

async function play(page: Page, steps: Steps | undefined, seconds: number | undefined): Promise<Ending> {
  const timeUp = (limit: number): Promise<Ending> => pause(timerMs(limit), 'done');
  if (!steps) return timeUp(seconds ?? DEFAULT_SECONDS);
  const overrun = (): Ending => ({
    failure: new Error(`They were still running after --duration ${seconds}.`),
  });
  return Promise.race([
    runSteps(page, steps),
    ...(seconds === undefined ? [] : [timeUp(seconds).then(overrun)]),
  ]);
}

/** Returns the exit status. */
export async function record(address: string, options: RecordOptions): Promise<number> {
  const url = pageUrl(address);
  const steps = options.steps === undefined ? undefined : await loadSteps(options.steps);
  await prepareToWrite(options.out);
  const browser = await withSandbox((sandbox) =>
    launchHeadless({ ...sandbox, handleSIGINT: false, handleSIGTERM: false }),
  );
  try {
    const stopped = new Promise<Ending>((stop) => {
      for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => stop('interrupted'));
      process.on('unhandledRejection', (failure) => stop({ failure }));
      process.on('uncaughtException', (failure) => stop({ failure }));
    });
    let tab = await newTab(browser);
    let tries = 0;
    const cutShort = await waitForServer(url, options.timeout, async (ms) => {
      // Each try gets a fresh tab, so that a cold server gives the same trace as a warm one.
      if (tries++ > 0) {
        await tab.page.close();
        tab = await newTab(browser);
      }
      return Promise.race([stopped, endOf(tab), load(tab, url, ms)]);
    });
    const { page, recorder, vite } = tab;
    const ending =
      cutShort ??
      (await withProgress(
        () => `${plural(recorder.session.model.totals.renders, 'render')} so far. Ctrl-C stops and saves.`,
        () => Promise.race([play(page, steps, options.duration), stopped, endOf(tab)]),
      ));
    const recording = await recorder.recording(ending === 'interrupted' ? INTERRUPTED_SYNC_MS : undefined);
    await writeWhole(options.out, writeTrace(recording, options));

    const { apps, totals } = recorder.session.model;
    if (typeof ending === 'object') tell(`The steps failed: ${firstLineOf(ending.failure)}`);
    if (ending === 'full') tell('The recording reached its size limit and stopped.');
    if (vite.isDue)
      tell('Vite reloaded the page during the recording. Record again for a trace without that.');
    if (apps.size === 0) tell('No React or Angular app was found on the page.');
    tell(`Wrote ${options.out}: ${plural(totals.renders, 'render')} in ${plural(totals.commits, 'commit')}.`);
    return typeof ending === 'object' ? 1 : 0;
  } finally {
    await browser.close();
  }
}
