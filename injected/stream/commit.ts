import type { Cause, RenderDetail, RenderGroup, Undecided, Verdict } from '../../src/protocol/events.ts';

/** Causes that are equal but not the same objects come in runs, so looking further back finds little more. */
const RECENT_GROUPS = 12;

/** What a render can turn out to be once its effects have run. */
export type Revised = 'needed' | 'unknown';

type Timing = 'none' | 'measured' | 'estimated';

function sameField(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  return Array.isArray(a) && Array.isArray(b) && a.length === b.length && a.every((item, i) => item === b[i]);
}

function sameCause(a: Record<string, unknown>, b: Record<string, unknown>): boolean {
  if (a === b) return true;
  if (a.kind !== b.kind) return false;
  for (const key in a) if (!sameField(a[key], b[key])) return false;
  for (const key in b) if (!(key in a)) return false;
  return true;
}

function sameCauses(a: Cause[], b: Cause[]): boolean {
  if (a === b) return true;
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (!sameCause(a[i]!, b[i]!)) return false;
  return true;
}

function join(group: RenderGroup, consumer: number, duration: number | undefined): void {
  group.consumers.push(consumer);
  if (duration !== undefined) group.durations?.push(duration > 0 ? duration : 0);
}

function fits(group: RenderGroup, verdict: Verdict, causes: Cause[], timing: Timing): boolean {
  const own = group.estimated ? 'estimated' : group.durations ? 'measured' : 'none';
  return group.verdict === verdict && own === timing && !group.undecided && sameCauses(group.causes, causes);
}

/** Collects one commit's renders, folding those with equal verdict and causes into one group. */
export class CommitRenders {
  readonly groups: RenderGroup[] = [];
  /** How many of them have a verdict that rests on a sample. */
  sampled = 0;
  details: RenderDetail[] = [];
  private last: RenderGroup | undefined = undefined;
  /** Renders that are alike mostly share their causes' objects, however far apart they are. */
  private readonly byLastCause = new Map<Cause | undefined, RenderGroup[]>();

  /** `causes` is kept, so do not change it afterwards. Passing the same array again is the fastest. */
  add(consumer: number, verdict: Verdict, causes: Cause[], duration?: number, isEstimate = false): void {
    const timing = duration === undefined ? 'none' : isEstimate ? 'estimated' : 'measured';
    let group = this.last;
    if (group === undefined || group.causes !== causes || !fits(group, verdict, causes, timing))
      group = this.last = this.groupFor(verdict, causes, timing);
    join(group, consumer, duration);
  }

  /** For a render whose verdict depends on whose its effects are. */
  addUndecided(consumer: number, undecided: Undecided, causes: Cause[], duration?: number): void {
    const isAlike = (group: RenderGroup): boolean =>
      group.undecided?.otherwise === undecided.otherwise &&
      sameField(group.undecided.effects, undecided.effects) &&
      sameCauses(group.causes, causes);
    const durations = duration === undefined ? undefined : [];
    const group =
      this.find(causes, isAlike) ??
      this.open({ verdict: 'unknown', causes, consumers: [], durations, undecided });
    join(group, consumer, duration);
  }

  /** Raises the verdicts of these consumers' renders. Call it only while the commit's event has not left. */
  revise(revisions: (readonly [consumer: number, Revised])[]): void {
    if (revisions.length === 0) return;
    const verdicts = new Map<number, Revised>();
    for (const [consumer, verdict] of revisions)
      if (verdicts.get(consumer) !== 'needed') verdicts.set(consumer, verdict);
    this.last = undefined;
    this.byLastCause.clear();
    for (const { verdict, causes, consumers, durations, undecided } of this.groups.splice(0)) {
      const isFinal = verdict === 'mount' || verdict === 'remount' || verdict === 'needed';
      consumers.forEach((consumer, index) => {
        const revised = isFinal ? undefined : verdicts.get(consumer);
        if (undecided && !revised) this.addUndecided(consumer, undecided, causes, durations?.[index]);
        else this.add(consumer, revised ?? verdict, causes, durations?.[index]);
      });
    }
  }

  /** Turns the mounts of these consumers into remounts, with those causes. */
  remount(causes: Map<number, Cause[]>): void {
    this.last = undefined;
    this.byLastCause.clear();
    for (const group of this.groups.splice(0)) {
      if (group.verdict !== 'mount') this.open(group);
      else
        group.consumers.forEach((consumer, index) => {
          const own = causes.get(consumer);
          this.add(consumer, own ? 'remount' : 'mount', own ?? group.causes, group.durations?.[index]);
        });
    }
  }

  private groupFor(verdict: Verdict, causes: Cause[], timing: Timing): RenderGroup {
    return (
      this.find(causes, (group) => fits(group, verdict, causes, timing)) ??
      this.open({
        verdict,
        causes,
        consumers: [],
        durations: timing === 'none' ? undefined : [],
        estimated: timing === 'estimated' || undefined,
      })
    );
  }

  private find(causes: Cause[], isAlike: (group: RenderGroup) => boolean): RenderGroup | undefined {
    const groups = this.byLastCause.get(causes.at(-1)) ?? this.groups;
    for (let index = groups.length - 1; index >= 0 && index >= groups.length - RECENT_GROUPS; index--)
      if (isAlike(groups[index]!)) return groups[index];
    return undefined;
  }

  private open(group: RenderGroup): RenderGroup {
    const alike = this.byLastCause.get(group.causes.at(-1));
    if (alike) alike.push(group);
    else this.byLastCause.set(group.causes.at(-1), [group]);
    this.groups.push(group);
    return group;
  }
}
