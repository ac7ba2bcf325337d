import { gapThatLosesRenders, unfinishedGapOf } from '../model/unseen.ts';
import type { Screen } from '../protocol/screen.ts';
import { listOf } from '../wording.ts';
import type { VerifiedRun } from './verified-run.ts';

const RECORD_AGAIN = 'Undo the change, record again with these steps, and verify against that trace.';

/** The first screen from which the two runs took different steps. */
export function partingOf(before: Screen[], after: Screen[]): number | undefined {
  const index = after.findIndex((next, at) => {
    const old = before[at];
    return old?.action !== next.action || old.target !== next.target || (next.end === 'done' && !old.end);
  });
  return index < 0 ? undefined : index;
}

/** Why nothing can be compared with the earlier trace, if that is so. */
export function flawOf({ screens, model }: VerifiedRun): string | undefined {
  const unfinished = unfinishedGapOf(model);
  if (unfinished) return `The earlier trace did not finish. ${unfinished.message} ${RECORD_AGAIN}`;
  if (screens.at(-1)?.end !== 'done')
    return `The earlier trace holds no screens: it was made without --steps or in the panel, or it is cut off. ${RECORD_AGAIN}`;
  return screens[0]!.conditions
    ? undefined
    : `The earlier trace is from an older release and holds only the text of its screens, so a change of look or behaviour would go unseen. ${RECORD_AGAIN}`;
}

/** Why the two sides prove no gain, though no difference was found. */
export function obstacleOf(
  before: VerifiedRun,
  runs: VerifiedRun[],
  parting: number | undefined,
): string | undefined {
  const failure = runs.find((run) => run.failure !== undefined)?.failure;
  if (failure !== undefined) return failure;
  if (parting !== undefined)
    return `The earlier trace was made with other steps, from step ${runs[0]!.screens[parting]!.step} on. ${RECORD_AGAIN}`;
  if (runs.some(({ screens }) => !screens.some(({ end }) => end)))
    return 'The page did not answer when its screen was read.';
  for (const { model } of [before, ...runs]) {
    const which = model === before.model ? 'The earlier trace' : 'The new run';
    const gap = gapThatLosesRenders(model);
    if (gap) return `${which} is incomplete, so its counts are too low. ${gap.message}`;
    if (model.apps.size === 0) return `${which} holds no React or Angular app.`;
  }
  const buildsOf = ({ model }: VerifiedRun): string =>
    listOf([...model.apps].map(({ facts }) => facts.build).sort());
  return buildsOf(before) === buildsOf(runs[0]!)
    ? undefined
    : `The earlier trace is of a ${buildsOf(before)} build, and the new run of a ${buildsOf(runs[0]!)} one. Use the same kind for both.`;
}
