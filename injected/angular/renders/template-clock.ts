// Reading the clock twice can take as long as the check of a small template. So in a long list of cheap checks only a
// sample is timed, and the others get that sample's mean as an estimate.
import { now, random } from '../../natives.ts';
import { running } from '../records/running-code.ts';
import type { CheckState } from './check-state.ts';

/** So many runs of each template in a pass are always timed. */
const FIRST_RUNS = 20;
const LEAST_SAMPLES = 50;
const MOST_SAMPLES = 4000;
const RUNS_PER_SAMPLE = 32;
/** Beside a template that takes this long on average, the clock costs little. */
const COSTLY_MEAN_MS = 0.02;
/** More than one step of Chrome's clock, so the run really was slow. */
const SLOW_RUN_MS = 0.15;
/** More than one step of Firefox's. Such a run says nothing about the other instances. */
const OUTLIER_MS = 1.5;
/** So long between two samples means that one of the checks in between may be slow. */
const SLOW_GAP_MS = 0.5;
const CHECKS_AFTER_SLOW_RUN = 8;
const CHECKS_AFTER_SLOW_GAP = 3;

/** What is known of the time of one template function. */
export class TemplateTimes {
  pass = -1;
  runsInPass = 0;
  /** What its timed updates have taken in this pass. */
  msInPass = 0;
  samples = 0;
  sampledMs = 0;
  meanMs = 0;
  /** Times are kept in whole microseconds. This is what the estimates so far were rounded down by. */
  remainder = 0;
}

/** One timed run of a template. */
export interface TimedRun {
  started: number;
  nestedBefore: number;
  /** Set if this run is a sample, whose time also counts for runs that are not timed. */
  sampleOf: TemplateTimes | undefined;
}

/** Times the runs of templates while a recording is on. */
export class TemplateClock {
  private pass = 0;
  /** The checks that got an estimate since the clock was last read. The list is used again, so it has a length of its own. */
  private readonly estimated: (CheckState | undefined)[] = [];
  private estimatedCount = 0;
  private lastReading = 0;
  private untilSample = RUNS_PER_SAMPLE;

  beginPass(time: number): void {
    this.pass++;
    this.noteReading(time);
  }

  endPass(time: number): void {
    this.noteReading(time);
    this.estimated.fill(undefined);
  }

  /** Returns undefined if the run is not timed. The check has then been given an estimate. */
  start(check: CheckState | undefined, times: TemplateTimes, isUpdate: boolean): TimedRun | undefined {
    if (times.pass !== this.pass) {
      times.pass = this.pass;
      times.runsInPass = times.msInPass = 0;
    }
    const isExact =
      !check || !isUpdate || check.isMount || check.timedChecksLeft > 0 || times.runsInPass++ < FIRST_RUNS;
    const mayEstimate = !isExact && times.samples >= LEAST_SAMPLES && times.meanMs < COSTLY_MEAN_MS;
    if (mayEstimate && --this.untilSample > 0) return this.estimate(check, times);
    // At a fixed distance, the samples of each pass would fall on the same rows.
    if (mayEstimate) this.untilSample = Math.round(RUNS_PER_SAMPLE * (0.5 + random()));
    const started = now();
    this.noteReading(started);
    return { started, nestedBefore: running.nestedMs, sampleOf: isExact ? undefined : times };
  }

  /** Returns the run's own time. */
  stop({ started, nestedBefore, sampleOf: times }: TimedRun, check: CheckState | undefined): number {
    const ended = now();
    const ownMs = Math.max(0, ended - started - (running.nestedMs - nestedBefore));
    running.nestedMs = nestedBefore + ended - started;
    this.lastReading = ended;
    if (!check) return ownMs;
    check.microseconds += Math.round(ownMs * 1000);
    if (ownMs > SLOW_RUN_MS) check.timedChecksLeft = CHECKS_AFTER_SLOW_RUN;
    if (!times || ownMs > OUTLIER_MS) return ownMs;
    // Older samples count for less, because a template's cost changes with its data.
    if (times.samples === MOST_SAMPLES)
      [times.samples, times.sampledMs] = [MOST_SAMPLES / 2, times.sampledMs / 2];
    times.meanMs = (times.sampledMs += ownMs) / ++times.samples;
    return ownMs;
  }

  private estimate(check: CheckState, times: TemplateTimes): undefined {
    const owed = times.remainder + times.meanMs * 1000;
    const whole = Math.floor(owed);
    times.remainder = owed - whole;
    check.microseconds += whole;
    check.isEstimated = true;
    this.estimated[this.estimatedCount++] = check;
  }

  private noteReading(time: number): void {
    if (time - this.lastReading > SLOW_GAP_MS)
      for (const check of this.estimated.slice(0, this.estimatedCount))
        check!.timedChecksLeft = CHECKS_AFTER_SLOW_GAP;
    this.estimatedCount = 0;
    this.lastReading = time;
  }
}
