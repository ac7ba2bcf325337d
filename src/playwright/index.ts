import { readFile } from 'node:fs/promises';
import type { Page } from 'playwright';
import { replay } from '../model/replay.ts';
import { type Report, reportOf } from '../report/report.ts';
import { checkBudget, describeLimit } from '../trace/budget.ts';
import { type Budget, readBudget } from '../trace/budget-file.ts';
import { TRACE_EXTENSION } from '../trace/format.ts';
import { maskRecording, type SaveOptions } from '../trace/mask.ts';
import { readBuiltScript } from './built-files.ts';
import { PageRecorder } from './page-recorder.ts';
import { checkOutput } from './outputs.ts';
import { saveTrace } from './save-trace.ts';

export type { Budget, Report };

export interface ProviderLens {
  /** What `report --json` would print for the recording so far. */
  report(): Promise<Report>;
  /** Throws if a limit is exceeded. Takes a budget, or the path of a budget file. */
  expectWithin(budget: Budget | string): Promise<void>;
  /** Begins the recording anew, such as after a sign-in that should not count. */
  reset(): Promise<void>;
  /** Writes the recording so far as a trace file. */
  save(file: string): Promise<void>;
}

/** A `Page` of any Playwright version. The full type changes with each one, so ours would not fit the user's. */
export interface PlaywrightPage {
  addInitScript(script: { content: string }): Promise<unknown>;
  exposeBinding(name: string, callback: () => void): Promise<unknown>;
  frames(): unknown[];
}

/** Records a page from its next navigation on. */
export async function recordPage(page: PlaywrightPage, options?: SaveOptions): Promise<ProviderLens> {
  return lensOf(await startRecorder(page), options);
}

async function startRecorder(page: PlaywrightPage): Promise<PageRecorder> {
  return PageRecorder.start(page as Page, await readBuiltScript('hook'));
}

function lensOf(recorder: PageRecorder, options: SaveOptions | undefined): ProviderLens {
  return {
    report: async () => reportOf(replay(maskRecording(await recorder.recording(), options).batches)),
    async expectWithin(source) {
      const budget =
        typeof source === 'string'
          ? readBudget(source, await readFile(source))
          : readBudget('the budget', source);
      const { batches } = maskRecording(await recorder.recording());
      const over = checkBudget(replay(batches), budget).filter(({ exceeded }) => exceeded);
      if (over.length > 0)
        throw new Error(`The render budget is exceeded:\n${over.map(describeLimit).join('\n')}`);
    },
    reset: () => recorder.restart(),
    async save(file) {
      await checkOutput(file, 'trace');
      await saveTrace(file, await recorder.recording(), options);
    },
  };
}

interface TestInfo {
  status?: string;
  outputPath(name: string): string;
  attach(name: string, options: { path: string; contentType: string }): Promise<void>;
}

export interface ProviderLensFixtures {
  providerLens: ProviderLens;
}

/**
 * For `test.extend<ProviderLensFixtures>(providerLensFixtures())`.
 * It imports no test runner, since Playwright refuses a second copy of its own.
 */
export function providerLensFixtures(options?: SaveOptions): {
  providerLens: (
    fixtures: { page: PlaywrightPage },
    use: (lens: ProviderLens) => Promise<void>,
    info: TestInfo,
  ) => Promise<void>;
} {
  return {
    providerLens: async ({ page }, use, info) => {
      const recorder = await startRecorder(page);
      const lens = lensOf(recorder, options);
      await use(lens);
      if (info.status === 'interrupted') recorder.endEarly('interrupted', 'The test was interrupted.');
      if (info.status === 'failed' || info.status === 'timedOut')
        recorder.endEarly('steps-failed', `The test ${info.status === 'failed' ? 'failed' : 'timed out'}.`);
      // Each test has its own output folder, so workers and shards never share a file.
      const path = info.outputPath(`renders.${TRACE_EXTENSION}`);
      await lens.save(path);
      await info.attach('provider-lens', { path, contentType: 'application/gzip' });
    },
  };
}
