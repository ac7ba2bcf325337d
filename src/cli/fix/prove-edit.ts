// Decides whether an edit that is on the disk may stay.
import { setTimeout as pause } from 'node:timers/promises';
import type { Model } from '../../model/model.ts';
import { replay } from '../../model/replay.ts';
import { recordedFiles } from '../../patch/draft.ts';
import type { Project } from '../../patch/project.ts';
import { fingerprintOf } from '../../sources/fingerprint.ts';
import type { Recording } from '../../trace/recording.ts';
import { listOf } from '../../wording.ts';
import type { Runner, RunPlan } from '../run.ts';
import { type Judged, runAndJudge } from '../run-and-judge.ts';

const SECONDS_TO_SERVE = 45;
const RETRY_MS = 1000;

export interface Proof {
  runner: Runner;
  plan: RunPlan;
  baseline: Recording;
  /** The files as they are now, and those of them that have been edited or put back. */
  project: Project;
  touched: Set<string>;
  timeout: number | undefined;
}

function outdatedIn(model: Model, { project, touched }: Proof): string[] {
  const served = [...recordedFiles(model, project)].filter(([path]) => touched.has(path));
  return served
    .filter(([path, fingerprint]) => fingerprint !== fingerprintOf(project.read(path)))
    .map(([path]) => path);
}

/** The verification of the edited code and no older one, or why there is none. Undefined if it was interrupted. */
export async function prove(proof: Proof): Promise<Judged | string | undefined> {
  const { runner, plan, baseline, timeout = SECONDS_TO_SERVE } = proof;
  const deadline = performance.now() + 1000 * timeout;
  for (let tries = 1; !runner.isStopped; tries++) {
    // A load is quicker than the steps. Code that only they load is checked after them.
    let outdated = outdatedIn(replay((await runner.run({ duration: 0 })).recording.batches), proof);
    if (outdated.length === 0 && !runner.isStopped) {
      const judged = await runAndJudge(runner, plan, baseline, {
        isOutdated: (model) => (outdated = outdatedIn(model, proof)).length > 0,
      });
      if (!judged) return undefined;
      // A dev server reloads the page when its build is done.
      const wasReloaded = judged.model.span.loads > judged.earlier.span.loads;
      if (outdated.length === 0 && (!wasReloaded || tries > 1)) return judged;
    }
    if (outdated.length > 0 && tries > 1 && performance.now() > deadline)
      return `After ${timeout} s the server still serves the old ${listOf(outdated)}. The edit may not compile, or the server may not watch this folder.`;
    await pause(RETRY_MS);
  }
  return undefined;
}
