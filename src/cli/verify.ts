import { replay } from '../model/replay.ts';
import { unfinishedGapOf } from '../model/unseen.ts';
import { checkOutput } from '../playwright/outputs.ts';
import { describeKept, saveTrace } from '../playwright/save-trace.ts';
import { prepareToWrite } from '../playwright/write-whole.ts';
import type { Screen } from '../protocol/screen.ts';
import { asMarkdown, asText } from '../report/outline.ts';
import { maskRecording } from '../trace/mask.ts';
import type { Recording } from '../trace/recording.ts';
import { planSecondRun } from '../verify/second-run.ts';
import { type Verification, verify as judge } from '../verify/verification.ts';
import { verificationSummary } from '../verify/verification-summary.ts';
import type { VerifiedRun } from '../verify/verified-run.ts';
import { loadRecording } from './load-trace.ts';
import { pageUrl } from './page-url.ts';
import { type BrowserOptions, INTERRUPTED_STATUS, type Run, Runner, type RunPlan } from './run.ts';
import { loadSteps } from './steps/load-steps.ts';
import { jsonLines, keepingOutputClean, print, tell } from './terminal.ts';
import type { PrintOptions } from './trace-commands.ts';

export interface VerifyOptions extends BrowserOptions, PrintOptions {
  steps: string;
  against: string;
  out?: string;
  ignore?: string[];
  ignoreRequest?: string[];
}

function verifiedRunOf(recording: Recording, values: boolean | undefined): VerifiedRun {
  const { batches, startedAt } = maskRecording(recording, { values });
  const model = replay(batches);
  const [screens, afterWaits] = [[] as Screen[], new Map<number, Screen>()];
  for (const { screen } of batches) {
    if (screen?.isAfterWait) afterWaits.set(screens.length - 1, screen);
    else if (screen) screens.push(screen);
  }
  return { model, screens, afterWaits, startedAt, commits: model.commits.length };
}

function failureOf({ ending, wasReloadedByVite }: Run, { model }: VerifiedRun): string | undefined {
  if (wasReloadedByVite) return 'Vite reloaded the page while the steps ran. Verify again.';
  return ending === 'full' ? 'The recording reached its size limit.' : unfinishedGapOf(model)?.message;
}

/** Undefined if it was interrupted. */
async function runAndJudge(
  runner: Runner,
  plan: RunPlan,
  earlier: Recording,
  { out, ignoreRequest = [] }: VerifyOptions,
): Promise<Verification | undefined> {
  const values = earlier.hasValues;
  const conditions = earlier.batches.find(({ screen }) => screen)?.screen?.conditions;
  const runOnce = async (
    it: RunPlan,
    file?: string,
  ): Promise<(VerifiedRun & Pick<Recording, 'secrets'>) | undefined> => {
    const run = await runner.run(it);
    if (run.ending === 'interrupted' || run.ending === 'cancelled') return undefined;
    const kept = file === undefined ? undefined : await saveTrace(file, run.recording, { values });
    if (kept) tell(describeKept(kept));
    const verified = verifiedRunOf(run.recording, values);
    return {
      ...verified,
      commits: run.totals.commits,
      failure: failureOf(run, verified),
      secrets: run.recording.secrets,
    };
  };

  const first = await runOnce({ ...plan, replay: conditions }, out);
  if (!first) return undefined;
  // The same steps type the same secrets, which an older trace may still hold.
  const before = verifiedRunOf({ ...earlier, secrets: first.secrets }, undefined);
  const early = judge(before, [first], ignoreRequest);
  const isChanged = early.differences.length > 0;
  const isSettled =
    !isChanged &&
    (early.outcome === 'no-better'
      ? !early.newWarnings.some(({ isFault }) => isFault)
      : early.comparison.unlike);
  if (!conditions || isSettled || unfinishedGapOf(first.model)?.code === 'browser-died') return early;

  tell(
    `Running the steps once more, to ${isChanged ? 'tell a change from a clock or random data' : 'confirm the outcome'}.`,
  );
  const { clockShift, reseeded, waits } = planSecondRun(before, first, early);
  const replayed = { seed: conditions.seed, startTime: conditions.startTime + clockShift, reseeded };
  const second = await runOnce({ ...plan, replay: replayed, waits });
  return second && judge(before, [first, second], ignoreRequest);
}

/** Returns the exit status. */
export async function verify(address: string, options: VerifyOptions): Promise<number> {
  const { against, out, ignore, ignoreRequest, json, markdown } = options;
  const url = pageUrl(address);
  if (out !== undefined) await checkOutput(out, 'trace', [against, options.steps, options.storageState]);
  const verification = await keepingOutputClean(async () => {
    const plan = { steps: await loadSteps(options.steps, url), ignore, ignoreRequest };
    const earlier = await loadRecording(against);
    if (out !== undefined) await prepareToWrite(out);
    return Runner.use(url, options, (runner) => runAndJudge(runner, plan, earlier, options));
  });
  if (!verification) {
    tell('Stopped, with no outcome.');
    return INTERRUPTED_STATUS;
  }
  await print(
    json ? jsonLines(verification) : [(markdown ? asMarkdown : asText)(verificationSummary(verification))],
  );
  return verification.outcome === 'improved' ? 0 : 1;
}
