import { randomInt } from 'node:crypto';
import { setTimeout as pause } from 'node:timers/promises';
import type { Page } from 'playwright';
import { InputError } from '../input-error.ts';
import type { Model } from '../model/model.ts';
import { readBuiltScript } from '../playwright/built-files.ts';
import { PageRecorder } from '../playwright/page-recorder.ts';
import { EqualRuns, measureMachine, type Replay } from '../playwright/screen/equal-runs.ts';
import { type LeftOut, ScreenReader } from '../playwright/screen/screen-reader.ts';
import type { Recording } from '../trace/recording.ts';
import { maskUrl } from '../trace/secrets.ts';
import { plural } from '../wording.ts';
import { connectToBrowser, launchBrowser, type RecordingBrowser } from './browser.ts';
import { firstLineOf } from './error-text.ts';
import { loadPage } from './load-page.ts';
import { takesAnyCertificate } from './page-url.ts';
import { StepPlayer } from './steps/step-player.ts';
import type { Steps } from './steps/steps.ts';
import { readStorageState, type StorageState, storedValuesOf } from './storage-state.ts';
import { withProgress } from './terminal.ts';
import { timerMs } from './time-limits.ts';
import { ViteReload } from './vite-reload.ts';
import { NotReady, waitForServer } from './wait-for-server.ts';

const DEFAULT_SECONDS = 3;
const INTERRUPTED_SYNC_MS = 2000;
/** What a shell gives for a program that Ctrl-C ended. */
export const INTERRUPTED_STATUS = 130;

export interface BrowserOptions {
  storageState?: string;
  cdp?: string;
  insecure?: boolean;
  /** In seconds, for the page to load. */
  timeout?: number;
}

export interface RunPlan extends LeftOut {
  steps?: Steps;
  /** In seconds: how long to record, or the steps' time limit. */
  duration?: number;
  /** Without it, a run with steps gets a new seed and the machine's time. */
  replay?: Replay;
  /** By the index of a screen, how long to wait there. What renders in the last wait is not in the run's `totals`. */
  waits?: Map<number, number>;
}

/** `cancelled`: the program that started us wants no result. */
export type Ending = 'done' | 'interrupted' | 'cancelled' | 'full' | 'died' | { failure: unknown };

export interface Run {
  recording: Recording;
  totals: Model['totals'];
  hasApp: boolean;
  ending: Ending;
  wasReloadedByVite: boolean;
}

interface Tab {
  page: Page;
  recorder: PageRecorder;
  vite: ViteReload;
  player: StepPlayer | undefined;
}

function endOf({ recorder }: Tab): Promise<Ending> {
  return Promise.race([recorder.died.then((): Ending => 'died'), recorder.full.then((): Ending => 'full')]);
}

async function load({ page, vite }: Tab, url: string, ms: number): Promise<undefined> {
  const started = performance.now();
  const status = await loadPage(page, url, ms);
  if (status) throw new InputError(`${maskUrl(url)} answered with status ${status}.`);
  await vite.settled(ms - (performance.now() - started));
  if (vite.isDue) throw new NotReady('Vite is bundling dependencies');
}

function play(
  { player, recorder }: Tab,
  { steps, duration }: RunPlan,
  atEnd: () => Promise<void>,
): Promise<Ending> {
  const timeUp = (seconds: number): Promise<Ending> => pause(timerMs(seconds), 'done');
  if (!steps || !player) return timeUp(duration ?? DEFAULT_SECONDS);
  const overrun = (): Ending => ({
    failure: new Error(`They were still running after --duration ${duration}.`),
  });
  const played = player.play(steps, { atStart: () => recorder.beginSteps(), atEnd }).then(
    (): Ending => 'done',
    (failure: unknown) => ({ failure }),
  );
  return duration === undefined ? played : Promise.race([played, timeUp(duration).then(overrun)]);
}

/** Records a page in one browser, once or several times. */
export class Runner {
  private readonly stopped = new Promise<Ending>((stop) => {
    for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => stop('interrupted'));
    if (process.connected === false) stop('cancelled');
    process.once('disconnect', () => stop('cancelled'));
    process.on('unhandledRejection', (failure) => stop({ failure }));
    process.on('uncaughtException', (failure) => stop({ failure }));
  });

  /** Ctrl-C was pressed, or the program that started us has gone. */
  isStopped = false;

  private constructor(
    private readonly browser: RecordingBrowser,
    private readonly url: string,
    private readonly options: BrowserOptions,
    private readonly state: StorageState | undefined,
  ) {
    void this.stopped.then((ending) => (this.isStopped = typeof ending === 'string'));
  }

  static async use<Result>(
    url: string,
    options: BrowserOptions,
    work: (runner: Runner) => Promise<Result>,
  ): Promise<Result> {
    const state =
      options.storageState === undefined ? undefined : await readStorageState(options.storageState);
    const browser = await (options.cdp === undefined
      ? launchBrowser(state, takesAnyCertificate(url, options.insecure))
      : connectToBrowser(options.cdp));
    try {
      return await work(new Runner(browser, url, options, state));
    } finally {
      await browser.close();
    }
  }

  async run(plan: RunPlan): Promise<Run> {
    let tab = await this.newTab(plan);
    let tries = 0;
    const cutShort = await waitForServer(this.url, this.options.timeout, async (ms) => {
      // Each try gets a fresh tab, so that a cold server gives the same trace as a warm one.
      if (tries++ > 0) {
        await tab.page.close();
        tab = await this.newTab(plan);
      }
      return Promise.race([this.stopped, endOf(tab), load(tab, this.url, ms)]);
    });
    const { page, recorder, vite, player } = tab;
    let totalsAtEnd: Model['totals'] | undefined;
    const atEnd = async (): Promise<void> => {
      if (plan.waits?.size && (await recorder.sync())) totalsAtEnd = { ...recorder.session.model.totals };
    };
    const countRenders = (): number => recorder.session.model.totals.renders;
    const ending =
      cutShort ??
      (await withProgress(
        () => `${plural(countRenders(), 'render')} so far. Ctrl-C stops.`,
        () => Promise.race([play(tab, plan, atEnd), this.stopped, endOf(tab)]),
        countRenders,
      ));
    const isStopped = ending === 'interrupted' || ending === 'cancelled';
    if (isStopped) recorder.endEarly('interrupted', 'The recording was interrupted.');
    if (typeof ending === 'object')
      recorder.endEarly('steps-failed', `The steps failed: ${firstLineOf(ending.failure)}`);
    const recording = await recorder.recording(isStopped ? INTERRUPTED_SYNC_MS : undefined);
    const { apps, totals } = recorder.session.model;
    const counts = { totals: totalsAtEnd ?? { ...totals }, hasApp: apps.size > 0 };
    for (const screen of player?.screens ?? []) recording.batches.push({ stream: '', events: [], screen });
    const isSignedIn = this.state !== undefined || this.options.cdp !== undefined;
    if (isSignedIn) recording.secrets?.addStored(await storedValuesOf(page, this.state));
    await page.close().catch(() => undefined);
    return {
      recording,
      ...counts,
      ending,
      wasReloadedByVite: vite.isDue,
    };
  }

  private async newTab(plan: RunPlan): Promise<Tab> {
    const { steps, ignore, replay, waits } = plan;
    const page = await this.browser.newPage(steps?.device);
    for (const selector of ignore ?? []) {
      await page
        .evaluate((it) => void document.querySelector(it), selector)
        .catch(() => {
          throw new InputError(`--ignore takes a CSS selector, and "${selector}" is none.`);
        });
    }
    const machine = steps && (await measureMachine(page));
    await steps?.prepare?.(page);
    const recorder = await PageRecorder.start(page, await readBuiltScript('hook'));
    const runs = machine && (await EqualRuns.start(page, replay ?? { seed: randomInt(2 ** 32) }, machine));
    const player = runs && new StepPlayer(page, new ScreenReader(page, this.url, runs, plan), waits);
    return { page, recorder, vite: new ViteReload(page), player };
  }
}
