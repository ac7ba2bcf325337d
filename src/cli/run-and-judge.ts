// Runs the steps on a changed app, once or twice, and judges it against an earlier recording.
import type { Model } from '../model/model.ts';
import { replay } from '../model/replay.ts';
import { unfinishedGapOf } from '../model/unseen.ts';
import { describeKept, saveTrace } from '../playwright/save-trace.ts';
import type { Screen } from '../protocol/screen.ts';
import { maskRecording } from '../trace/mask.ts';
import type { Recording } from '../trace/recording.ts';
import { planSecondRun } from '../verify/second-run.ts';
import { type Verification, verify as judge } from '../verify/verification.ts';
import type { VerifiedRun } from '../verify/verified-run.ts';
import type { Run, Runner, RunPlan } from './run.ts';
import { tell } from './terminal.ts';

export interface Judged {
  verification: Verification;
  /** The first new run. */
  recording: Recording;
  model: Model;
  earlier: Model;
}

interface JudgeOptions {
  out?: string;
  /** Whether the first run was of older code than is to be judged, so that a second is of no use. */
  isOutdated?(model: Model): boolean;
}

export function verifiedRunOf(recording: Recording, values: boolean | undefined): VerifiedRun {
  const { batches, startedAt } = maskRecording(recording, { values });
  const model = replay(batches);
  const [screens, afterWaits] = [[] as Screen[], new Map<number, Screen>()];
  for (const { screen } of batches) {
    if (screen?.isAfterWait) afterWaits.set(screens.length - 1, screen);
    else if (screen) screens.push(screen);
  }
  return { model, screens, afterWaits, startedAt, commits: model.commits.length };
}

export function failureOf({ ending, wasReloadedByVite }: Run, { model }: VerifiedRun): string | undefined {
  if (wasReloadedByVite) return 'Vite reloaded the page while the steps ran. Verify again.';
  return ending === 'full' ? 'The recording reached its size limit.' : unfinishedGapOf(model)?.message;
}

/** Undefined if it was interrupted. */
export async function runAndJudge(
  runner: Runner,
  plan: RunPlan,
  earlier: Recording,
  { out, isOutdated }: JudgeOptions,
): Promise<Judged | undefined> {
  const { ignoreRequest } = plan;
  const values = earlier.hasValues;
  const conditions = earlier.batches.find(({ screen }) => screen)?.screen?.conditions;
  const runOnce = async (
    it: RunPlan,
    file?: string,
  ): Promise<(VerifiedRun & { recording: Recording }) | undefined> => {
    const run = await runner.run(it);
    if (run.ending === 'interrupted' || run.ending === 'cancelled') return undefined;
    const kept = file === undefined ? undefined : await saveTrace(file, run.recording, { values });
    if (kept) tell(describeKept(kept));
    const verified = verifiedRunOf(run.recording, values);
    return {
      ...verified,
      commits: run.totals.commits,
      failure: failureOf(run, verified),
      recording: run.recording,
    };
  };

  const first = await runOnce({ ...plan, replay: conditions }, out);
  if (!first) return undefined;
  // The same steps type the same secrets, which an older trace may still hold.
  const before = verifiedRunOf({ ...earlier, secrets: first.recording.secrets }, undefined);
  const early = judge(before, [first], ignoreRequest);
  const judged = {
    verification: early,
    recording: first.recording,
    model: first.model,
    earlier: before.model,
  };
  if (isOutdated?.(first.model)) return judged;
  const isChanged = early.differences.length > 0;
  const isSettled =
    !isChanged &&
    (early.outcome === 'no-better'
      ? !early.newWarnings.some(({ isFault }) => isFault)
      : early.comparison.unlike);
  if (!conditions || isSettled || unfinishedGapOf(first.model)?.code === 'browser-died') return judged;

  tell(
    `Running the steps once more, to ${isChanged ? 'tell a change from a clock or random data' : 'confirm the outcome'}.`,
  );
  const { clockShift, reseeded, waits } = planSecondRun(before, first, early);
  const replayed = { seed: conditions.seed, startTime: conditions.startTime + clockShift, reseeded };
  const second = await runOnce({ ...plan, replay: replayed, waits });
  return second && { ...judged, verification: judge(before, [first, second], ignoreRequest) };
}
