import type { Cause, Verdict } from '../../../src/protocol/events.ts';
import type { CommitRenders } from '../../stream/commit.ts';
import { hasChildViews, isBeforeFirstCheck, isDirty } from '../internals/views.ts';
import type { FieldReads } from '../state/field-reads.ts';
import type { PlainFields } from '../state/plain-fields.ts';
import type { CheckDetails } from './check-details.ts';
import type { CheckState, ComponentClass } from './check-state.ts';
import type { Components } from './components.ts';
import type { DeferredWork } from './deferred-work.ts';
import type { IdleChecks } from './idle-checks.ts';
import { shownCausesOf, verdictOf, type Verdicts } from './verdicts.ts';

export type CountCheck = (check: CheckState, id: number, verdict: Verdict, causes: Cause[]) => void;

/**
 * Gives each check of a pass its verdict and causes, as soon as Angular is done with its view. None is taken from a
 * sample: only its bindings tell whether a check changed the page, and the safety of OnPush rests on that.
 */
export class CheckJudge {
  private checks: CheckState[] = [];
  /** The last check, if it has no views inside it. It is done as soon as the next one begins. */
  private leaf: CheckState | undefined = undefined;

  constructor(
    private readonly components: Components,
    private readonly fields: PlainFields,
    private readonly fieldReads: FieldReads,
    private readonly idle: IdleChecks,
    private readonly deferred: DeferredWork,
    private readonly verdicts: Verdicts,
    readonly details: CheckDetails,
    private readonly count: CountCheck,
  ) {}

  beginPass(time: number): void {
    this.fields.pollSome(time);
    this.details.beginPass();
  }

  /** A component's template is about to update its bindings. */
  enterComponent(ofClass: ComponentClass, instance: unknown, isInInnerPass: boolean): CheckState | undefined {
    // A hook that runs a pass inside another may do so in the middle of a view.
    if (isInInnerPass) return this.enterInFull(this.components.ofInstance(instance));
    this.idle.finish();
    if (this.leaf) this.closeLeaf(this.leaf);
    const expected = this.idle.enterExpected(ofClass, instance);
    if (expected) return expected;
    const check = this.components.peek(instance);
    return (check && this.idle.enter(check)) ?? this.enterInFull(check);
  }

  /** An embedded template is not told its component. But it runs right after the template that declares it. */
  enterEmbedded({ checking: check }: ComponentClass, isUpdate: boolean): CheckState | undefined {
    if (check?.open && !isUpdate) this.fieldReads.start(check);
    return check;
  }

  /** Begins a check that is to get a full verdict. */
  open(check: CheckState): void {
    check.open = check.inPass = true;
    check.isMount = isBeforeFirstCheck(check.view);
    this.checks.push(check);
    this.leaf = hasChildViews(check.view) ? undefined : check;
  }

  close(check: CheckState): void {
    this.measure(check);
    this.verdicts.comparePassedObjects(check);
    this.judge(check);
  }

  /** The last check may have begun as an idle one. After this call it has been counted, or is open. */
  lastCheckDone(): void {
    this.idle.finish();
    this.fieldReads.restoreAll();
    this.leaf = undefined;
  }

  /** Judges the checks that are still open. Returns the first of the pass that got a full verdict. */
  endPass(renders: CommitRenders): CheckState | undefined {
    const { checks, verdicts } = this;
    this.checks = [];
    if (checks.length === 0 && renders.groups.length === 0) return void this.deferred.settle();
    this.deferred.findPipesAfter(checks);
    this.deferred.settle();
    const open: CheckState[] = [];
    for (const check of checks) {
      if (!check.open) continue;
      this.measure(check);
      open.push(check);
    }
    // Children come first, because a child tells its parent which of the objects that it was given to compare.
    for (let index = open.length - 1; index >= 0; index--) verdicts.comparePassedObjects(open[index]!);
    for (const check of open) this.judge(check);
    const remounts = verdicts.rows.endPass(checks);
    if (remounts) renders.remount(remounts);
    verdicts.passEnded();
    return checks[0];
  }

  private enterInFull(check: CheckState | undefined): CheckState | undefined {
    if (check === undefined) return undefined;
    if (check.open) this.close(check);
    this.idle.take(check);
    this.open(check);
    // Angular marks every view above a listener or a `markForCheck`. It marks an OnPush view for a new input too.
    if (!check.ofClass.isOnPush) check.isMarked = isDirty(check.view);
    // Where a component lies inside another of its class, the next embedded view may belong to either.
    check.ofClass.checking = check.isRecursive ? undefined : check;
    if (check.wantsFieldReads) this.fieldReads.start(check);
    check.wantsFieldReads = false;
    return check;
  }

  /** To compare a view while the processor has it cached is faster than at the end of the pass. */
  private closeLeaf(check: CheckState): void {
    this.leaf = undefined;
    if (check.open && !check.hasViewHook) this.close(check);
  }

  private measure(check: CheckState): void {
    check.open = false;
    check.ofClass.checking = undefined;
    if (check.fieldReads) this.fieldReads.finish(check);
    this.details.prepare(check);
    this.verdicts.measure(check);
  }

  private judge(check: CheckState): void {
    this.verdicts.notePlainState(check);
    const [verdict, causes] = [verdictOf(check), shownCausesOf(check)];
    this.details.judged(check, verdict, causes);
    this.count(check, check.id, verdict, causes);
    check.inPass = check.isMarked = false;
    check.passed = undefined;
    this.idle.addIfPlain(check);
  }
}
