import type { Cause, RenderGroup, Undecided, Verdict } from '../../src/protocol/events.ts';

/** Alike renders come in runs, so looking further back finds little more and costs every render. */
const RECENT_GROUPS = 12;

function sameField(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  return Array.isArray(a) && Array.isArray(b) && a.length === b.length && a.every((item, i) => item === b[i]);
}

function sameCause(a: Record<string, unknown>, b: Record<string, unknown>): boolean {
  if (a === b) return true;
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
  if (duration !== undefined) group.durations?.push(Math.max(0, Math.round(duration * 1000) / 1000));
}

function fits(group: RenderGroup, verdict: Verdict, timed: boolean): boolean {
  return group.verdict === verdict && timed === (group.durations !== undefined) && !group.undecided;
}

/** Collects one commit's renders, folding those with equal verdict and causes into one group. */
export class CommitRenders {
  readonly groups: RenderGroup[] = [];

  /** `causes` is kept, so do not change it afterwards. Passing the same array again is the fastest. */
  add(consumer: number, verdict: Verdict, causes: Cause[], duration?: number): void {
    join(this.groupFor(verdict, causes, duration !== undefined), consumer, duration);
  }

  /** For a render whose verdict depends on whose its effects are. */
  addUndecided(consumer: number, undecided: Undecided, causes: Cause[], duration?: number): void {
    const isAlike = (group: RenderGroup): boolean =>
      group.undecided?.otherwise === undecided.otherwise &&
      sameField(group.undecided.effects, undecided.effects) &&
      sameCauses(group.causes, causes);
    let group = this.groups.slice(-RECENT_GROUPS).findLast(isAlike);
    const durations = duration === undefined ? undefined : [];
    if (!group)
      this.groups.push((group = { verdict: 'unknown', causes, consumers: [], durations, undecided }));
    join(group, consumer, duration);
  }

  private groupFor(verdict: Verdict, causes: Cause[], timed: boolean): RenderGroup {
    const { groups } = this;
    const oldest = Math.max(0, groups.length - RECENT_GROUPS);
    for (let i = groups.length - 1; i >= oldest; i--) {
      const group = groups[i]!;
      if (group.causes === causes && fits(group, verdict, timed)) return group;
    }
    for (let i = groups.length - 1; i >= oldest; i--) {
      const group = groups[i]!;
      if (fits(group, verdict, timed) && sameCauses(group.causes, causes)) return group;
    }
    const group: RenderGroup = { verdict, causes, consumers: [], durations: timed ? [] : undefined };
    groups.push(group);
    return group;
  }
}
