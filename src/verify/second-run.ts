import { sumOf } from '../group-by.ts';
import { lagsOf, waitsFor } from './noise/timed-changes.ts';
import { judgeScreen } from './screen-differences.ts';
import type { Verification } from './verification.ts';
import type { VerifiedRun } from './verified-run.ts';

/** Long enough for a count of seconds to move on. */
const TICK_MS = 1200;
const LONGEST_END_WAIT_MS = 10_000;
const CLOCK_MARGIN_MS = 3000;

export interface SecondRun {
  /** How much later than the first run's its clock starts. */
  clockShift: number;
  /** The indexes of the screens on the way to which it gets other random numbers. */
  reseeded: number[];
  /** By the index of a screen, how long it waits there. */
  waits: Map<number, number>;
}

/**
 * The second run differs from the first in those ways in which the first could not be made equal to the earlier one,
 * and in no other. What depends on them then shows as varying.
 */
export function planSecondRun(before: VerifiedRun, first: VerifiedRun, early: Verification): SecondRun {
  const screens = first.screens.slice(0, early.screens);
  const steps = new Set(early.differences.map(({ step }) => step));
  const differing = screens.flatMap(({ step }, index) => (steps.has(step) ? index : []));
  if (differing.length === 0) return { clockShift: 0, reseeded: [], waits: new Map() };

  const changes = screens.flatMap((_, index) =>
    judgeScreen(before, first, index).flatMap(({ change, excuse }) => (excuse ? [] : { change, index })),
  );
  const waits = waitsFor(
    changes.flatMap(({ change, index }) => lagsOf(change, index, before.screens, screens)),
  );
  const leads = screens.map(({ time }, index) => time - before.screens[index]!.time);
  const drift = Math.max(...leads.map(Math.abs));
  const waitAt = (index: number, ms: number): unknown =>
    waits.set(index, Math.max(waits.get(index) ?? 0, ms));
  waitAt(differing[0]!, TICK_MS);
  // The earlier run's clock comes to lie between those of the two new runs, even if the second has another pace.
  const lengthMs = screens.at(-1)!.time - screens[0]!.conditions!.startTime;
  const distance = drift + lengthMs + CLOCK_MARGIN_MS;
  const clockShift = leads[differing[0]!]! > 0 ? -distance - sumOf(waits.values(), (ms) => ms) : distance;
  waitAt(screens.length - 1, Math.min(TICK_MS + drift, LONGEST_END_WAIT_MS));
  const reseeded = differing.filter(
    (index) => before.screens[index]!.randomNumbers !== screens[index]!.randomNumbers,
  );
  return { clockShift, reseeded, waits };
}
