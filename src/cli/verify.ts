import { setTimeout as pause } from 'node:timers/promises';
import type { Page } from 'playwright';
import { InputError } from '../input-error.ts';
import { replay } from '../model/replay.ts';
import { prepareToWrite, refuseToReplace, writeWhole } from '../playwright/write-whole.ts';
import { asMarkdown, asText } from '../report/outline.ts';
import { maskRecording } from '../trace/mask.ts';
import { maskScreen } from '../trace/mask-screen.ts';
import type { Recording } from '../trace/recording.ts';
import { maskText } from '../trace/secrets.ts';
import { writeTrace } from '../trace/write.ts';
import { verify as judge } from '../verify/verification.ts';
import { verificationSummary } from '../verify/verification-summary.ts';
import type { VerifiedRun } from '../verify/verified-run.ts';
import { firstLineOf } from './error-text.ts';
import { loadRecording } from './load-trace.ts';
import { pageUrl } from './page-url.ts';
import { type BrowserOptions, type Run, Runner, type RunPlan } from './run.ts';
import { loadSteps } from './steps/load-steps.ts';
import { jsonLines, keepingOutputClean, print, tell } from './terminal.ts';
import type { PrintOptions } from './trace-commands.ts';

/** The second run's date is this much before the earlier trace's, so a minute that has passed since shows as varying. */
const DATE_MARGIN_MS = 90_000;
/** Long enough for a count of seconds to move on. */
const IDLE_MS = 1200;

export interface VerifyOptions extends BrowserOptions, PrintOptions {
  steps: string;
  against: string;
  out?: string;
  ignore?: string[];
}

function verifiedRunOf(recording: Recording, values: boolean | undefined): VerifiedRun {
  const model = replay(maskRecording(recording, { values }).batches);
  const screens = recording.batches.flatMap(({ screen }) => (screen ? maskScreen(screen, true) : []));
  return { model, screens, commits: model.commits.length };
}

function failureOf({ ending, wasReloadedByVite }: Run): string | undefined {
  if (wasReloadedByVite) return 'Vite reloaded the page while they ran. Verify again.';
  if (typeof ending === 'object') return maskText(firstLineOf(ending.failure));
  return ending === 'full' ? 'The recording reached its size limit.' : undefined;
}

/** Runs in the page. Only the date moves: timers and `performance.now()` stay as they are. */
function shiftDate(ms: number): void {
  const { now } = Date;
  Date.now = () => now() + ms;
  globalThis.Date = new Proxy(Date, {
    construct: (target, args, kind) =>
      Reflect.construct(target, args.length > 0 ? args : [now() + ms], kind) as Date,
    apply: (target) => new target(now() + ms).toString(),
  });
}

/** Makes every clock differ from the first run's, even one that shows only minutes or counts from the load. */
function secondPlan(plan: RunPlan, dateShift: number): RunPlan {
  return {
    ...plan,
    prepare: async (page: Page) => dateShift !== 0 && page.addInitScript(shiftDate, dateShift),
    afterwards: (player) => pause(IDLE_MS).then(() => player.keepScreen()),
  };
}

/** Returns the exit status. */
export async function verify(address: string, options: VerifyOptions): Promise<number> {
  const { against, out, ignore, json, markdown } = options;
  const url = pageUrl(address);
  const verification = await keepingOutputClean(async () => {
    const plan = { steps: await loadSteps(options.steps, url), ignore };
    const earlier = await loadRecording(against);
    const [before, values] = [verifiedRunOf(earlier, undefined), earlier.hasValues];
    if (out !== undefined) await refuseToReplace(against, out).then(() => prepareToWrite(out));

    return Runner.use(url, options, async (runner) => {
      const runOnce = async (it: RunPlan, file?: string): Promise<VerifiedRun> => {
        const run = await runner.run(it);
        if (run.ending === 'interrupted' || run.ending === 'cancelled')
          throw new InputError('Stopped, with no outcome.');
        if (file !== undefined) await writeWhole(file, writeTrace(run.recording, { values }));
        return {
          ...verifiedRunOf(run.recording, values),
          commits: run.totals.commits,
          failure: failureOf(run),
        };
      };
      const first = await runOnce(plan, out);
      const early = judge(before, first);
      if (early.outcome === 'inconclusive') return early;
      if (early.outcome === 'no-better' && early.newWarnings.length === 0) return early;
      const isChanged = early.outcome === 'screen-changed';
      tell(
        `Running the steps once more, to ${isChanged ? 'tell a change from a clock or random data' : 'confirm the outcome'}.`,
      );
      const dateShift = isChanged ? earlier.startedAt - DATE_MARGIN_MS - Date.now() : 0;
      return judge(before, first, await runOnce(secondPlan(plan, dateShift)));
    });
  });
  await print(
    json ? jsonLines(verification) : [(markdown ? asMarkdown : asText)(verificationSummary(verification))],
  );
  return verification.outcome === 'improved' ? 0 : 1;
}
