// Counts the runs of an effect that its own last run set off. The adapters say which writes led to each run.
import type { ClosingLink, SymptomEvent } from '../../src/protocol/events.ts';
import { now } from '../natives.ts';
import { awaited, EffectWork, type Outstanding, paceOf, type Work } from './effect-work.ts';
import type { HeldWrite } from './writes.ts';

/** An effect that settles in fewer rounds is not reported at all. */
const ROUNDS_TO_REPORT = 3;
/** A circle of more effects than this is not found. */
const MOST_EFFECTS = 4;
const FIRST_FOLLOWED_RUN = 3;
const RUNS_BETWEEN_LOOKS = 32;
const LONGEST_ROUND_MS = 10_000;
const LONGEST_WAIT_FOR_RUN_MS = 1000;

/** To follow a run is costly. So of those since the user's last action, only a few in a row are, now and then. */
export function isWorthFollowing(runs: number): boolean {
  return runs >= FIRST_FOLLOWED_RUN && (runs - FIRST_FOLLOWED_RUN) % RUNS_BETWEEN_LOOKS < 3;
}

/** How a write came about. */
interface Way {
  through: 'request' | 'timer' | undefined;
  pace: ReturnType<typeof paceOf>;
}

/** One followed run, and the runs of other effects that led to it, with the way from each to the next. */
interface Run {
  effect: FollowedEffect;
  earlier: (Way & { effect: FollowedEffect })[];
}

/** A write that followed code made. */
export interface FollowedWrite extends Way {
  run: Run;
  write: HeldWrite;
  /** Call it once the write has had its effect. */
  settled(): void;
}

export interface Round {
  closedBy: ClosingLink;
  sites(): SymptomEvent['sites'];
}

/** One effect of one instance. */
export class FollowedEffect {
  outstanding: Outstanding = new Set();
  inARow = 0;
  /** Its runs since the last that something else had a part in. */
  sinceInput = 0;
  /** Its runs since its last round. */
  sinceRound = Infinity;
  lastRunAt = 0;
  symptom: SymptomEvent | undefined = undefined;
  unsent = { rounds: 0, ms: 0 };

  constructor(
    /** Equal for the same effect of other instances. */
    readonly key: string,
    readonly owner: { id(): number; isRemoved(): boolean },
  ) {}

  get isWaiting(): boolean {
    const time = now();
    for (const thing of this.outstanding) if (thing.until < time) this.outstanding.delete(thing);
    return this.outstanding.size > 0;
  }

  get isInLoop(): boolean {
    return this.sinceRound < ROUNDS_TO_REPORT && now() - this.lastRunAt < LONGEST_ROUND_MS;
  }
}

export interface LoopReports {
  nextId(): number;
  emit(event: SymptomEvent): void;
  schedule(): void;
  siteOf(write: HeldWrite): SymptomEvent['sites']['write'];
}

export class EffectLoops {
  private readonly work = new EffectWork<Run>();
  private readonly going = new Set<FollowedEffect>();

  constructor(private readonly reports: LoopReports) {}

  /** For a write that is being made right now. Undefined unless followed code makes it. */
  writing(capture: () => HeldWrite): FollowedWrite | undefined {
    const work: Work<Run> | undefined = this.work.current;
    if (!work) return undefined;
    const { effect } = work.run;
    return {
      run: work.run,
      through: work.hasRequest ? 'request' : work.delay > 0 ? 'timer' : undefined,
      pace: paceOf(work),
      write: effect.inARow > 0 && !effect.symptom ? capture() : {},
      settled: awaited(work, LONGEST_WAIT_FOR_RUN_MS),
    };
  }

  /**
   * The effect is going to run because of these writes, of which those that no followed code made are undefined.
   * Returns the function that begins the run, whose result ends it.
   */
  expect(
    effect: FollowedEffect,
    writes: (FollowedWrite | undefined)[],
    round: () => Round,
  ): () => () => void {
    const followed = writes.filter((it) => it !== undefined);
    const own = followed.find(({ run }) => [run, ...run.earlier].some((it) => it.effect === effect));
    const last = own ?? followed[0];
    const earlier = last ? [...last.run.earlier, { ...last, effect: last.run.effect }] : [];
    const circle = earlier.slice(earlier.findLastIndex((it) => it.effect === effect));
    const isAlone = followed.length === writes.length;
    if (!own && this.going.has(effect) && !effect.isWaiting) this.report(effect, true);
    effect.sinceInput = own && isAlone ? effect.sinceInput + 1 : 0;
    effect.sinceRound++;
    if (!own) effect.inARow = 0;
    else if (isAlone && [...circle, ...followed].every(({ pace }) => pace !== 'clock')) {
      const hasOthers = followed.some(({ run }) => !circle.some((it) => it.effect.key === run.effect.key));
      this.count(effect, circle, own, round(), hasOthers);
    }
    effect.lastRunAt = now();
    // Each link is copied, so that a run does not keep all those before it.
    const links = earlier.map(({ effect: each, through, pace }) => ({ effect: each, through, pace }));
    const run = { effect, earlier: links.filter((it) => it.effect !== effect).slice(1 - MOST_EFFECTS) };
    const outstanding = [run, ...run.earlier].map((it) => it.effect.outstanding);
    const started = awaited({ outstanding }, LONGEST_WAIT_FOR_RUN_MS);
    return () => {
      started();
      return this.work.begin(run, outstanding);
    };
  }

  /** Says whether a loop is still going. */
  flush(): boolean {
    for (const effect of this.going) this.report(effect, !effect.isWaiting || effect.owner.isRemoved());
    return this.going.size > 0;
  }

  stop(): void {
    this.going.clear();
    this.work.stop();
  }

  private report(effect: FollowedEffect, isOver: boolean): void {
    const { symptom, unsent, sinceInput, owner } = effect;
    const hasEnded = isOver && sinceInput >= ROUNDS_TO_REPORT && !owner.isRemoved();
    const facts = { ...symptom!.facts, counts: unsent, hasEnded } as SymptomEvent['facts'];
    if (unsent.rounds > 0 || hasEnded) this.reports.emit({ ...symptom!, time: now(), facts });
    effect.unsent = { rounds: 0, ms: 0 };
    effect.symptom = { ...symptom!, sites: {} };
    if (isOver) this.going.delete(effect);
  }

  private count(
    effect: FollowedEffect,
    circle: Run['earlier'],
    own: FollowedWrite,
    { closedBy, sites }: Round,
    hasOthers: boolean,
  ): void {
    // Another effect wrote too, and may have been the one to change the dependency. One that any render changes is sure.
    if (hasOthers && closedBy.how !== 'recreated' && closedBy.how !== 'every-render') return;
    if (effect.inARow++ === 0 && !this.going.has(effect)) {
      effect.symptom = undefined;
      effect.unsent = { rounds: 0, ms: 0 };
    }
    effect.sinceRound = 0;
    effect.unsent.rounds++;
    effect.unsent.ms += now() - effect.lastRunAt;
    if (effect.inARow < ROUNDS_TO_REPORT) return;
    const ways = circle.map(({ through }) => through);
    const facts: SymptomEvent['facts'] = {
      kind: 'loop',
      closedBy,
      through: ways.includes('request') ? 'request' : ways.find(Boolean),
      isPaced: circle.some(({ pace }) => pace) || undefined,
      alsoThrough: circle.length > 1 ? circle.slice(1).map((it) => it.effect.owner.id()) : undefined,
      counts: effect.unsent,
    };
    effect.symptom = effect.symptom
      ? { ...effect.symptom, facts }
      : {
          type: 'symptom',
          id: this.reports.nextId(),
          time: 0,
          consumer: effect.owner.id(),
          facts,
          sites: { ...sites(), write: this.reports.siteOf(own.write) },
        };
    this.going.add(effect);
    this.reports.schedule();
  }
}
