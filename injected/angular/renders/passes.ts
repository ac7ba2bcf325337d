import type { Cause, PassStart, Verdict } from '../../../src/protocol/events.ts';
import { afterScript, now } from '../../natives.ts';
import { CommitRenders } from '../../stream/commit.ts';
import type { Stream } from '../../stream/stream.ts';
import type { LView } from '../internals/types.ts';
import { domNodeAt, hasChildViews, isBeforeFirstCheck, isDestroyed, isDirty } from '../internals/views.ts';
import type { Consumer } from '../records/entities.ts';
import type { FieldReads } from '../state/field-reads.ts';
import type { PlainFields } from '../state/plain-fields.ts';
import type { Apps } from '../tree/apps.ts';
import type { Subscriptions } from '../tree/subscriptions.ts';
import { type Around, Live } from '../wrappers.ts';
import type { CheckState, ComponentClass } from './check-state.ts';
import type { Components } from './components.ts';
import type { DeferredWork } from './deferred-work.ts';
import type { IdleChecks } from './idle-checks.ts';
import type { PassStarts } from './pass-starts.ts';
import { TemplateClock } from './template-clock.ts';
import { shownCausesOf, verdictOf, type Verdicts } from './verdicts.ts';

const BY_LOAD: PassStart = { kind: 'load', name: 'bootstrap' };

const live = new Live<Passes>();
const BEGIN: Around<Passes, void> = { enter: (passes) => passes.begin() };
const END: Around<Passes, void> = { enter: (passes) => passes.end() };

/** Change detection passes. A pass collects its checks, has each of them judged, and emits them as one commit. */
export class Passes {
  /** How many passes are under way. A hook may run one inside another. */
  depth = 0;
  readonly clock = new TemplateClock();

  private checks: CheckState[] = [];
  /** The last check, if it has no views inside it. It is done as soon as the next one begins. */
  private leaf: CheckState | undefined = undefined;
  private renders = new CommitRenders();
  private app = 0;
  private started = 0;
  /** The view that a hot reload is checking, for which Angular begins no pass. */
  private reloading: LView | undefined;

  constructor(
    private readonly stream: Stream,
    private readonly apps: Apps,
    private readonly subscriptions: Subscriptions,
    private readonly fields: PlainFields,
    private readonly idle: IdleChecks,
    private readonly fieldReads: FieldReads,
    private readonly components: Components,
    private readonly deferred: DeferredWork,
    private readonly verdicts: Verdicts,
    private readonly starts: PassStarts,
  ) {
    live.set(this);
  }

  /** Angular calls these around each pass, but not around the second run with which a development build verifies it. */
  watchRendererFactory(rendererFactory: object): void {
    live.wrapMethodUntilDetach(rendererFactory, 'begin', BEGIN);
    live.wrapMethodUntilDetach(rendererFactory, 'end', END);
  }

  begin(): void {
    if (this.reloading && !isBeforeFirstCheck(this.reloading)) this.endReload();
    if (this.depth++ > 0) return;
    this.started = now();
    this.clock.beginPass(this.started);
    this.fields.pollSome(this.started);
  }

  /** A component's template is about to create its view. */
  createComponent(instance: unknown): CheckState | undefined {
    const check = this.components.ofInstance(instance);
    return check && isDestroyed(check.view) ? this.reload(check) : check;
  }

  /** A component's template is about to update its bindings. */
  enterComponent(ofClass: ComponentClass, instance: unknown): CheckState | undefined {
    // A hook that runs a pass inside this one may do so in the middle of a view.
    if (this.depth > 1) return this.enterInFull(this.components.ofInstance(instance));
    this.idle.finish();
    if (this.leaf) this.closeLeaf(this.leaf);
    const expected = this.idle.enterExpected(ofClass, instance);
    if (expected) return expected;
    const check = this.components.peek(instance);
    return (check && this.idle.enter(check)) ?? this.enterInFull(check);
  }

  /** Begins a check that is to get a full verdict. */
  open(check: CheckState): void {
    check.open = check.inPass = true;
    check.isMount = isBeforeFirstCheck(check.view);
    this.checks.push(check);
    this.leaf = hasChildViews(check.view) ? undefined : check;
  }

  count(check: CheckState, id: number, verdict: Verdict, causes: Cause[]): void {
    this.app ||= this.apps.of(check.element.nearestScope);
    if (!this.stream.recording) return this.renders.add(id, verdict, causes);
    this.renders.add(id, verdict, causes, check.microseconds / 1000, check.isEstimated);
    check.microseconds = 0;
    check.isEstimated = false;
    if (check.timedChecksLeft > 0) check.timedChecksLeft--;
  }

  /** An embedded template is not told its component. But it runs right after the template that declares it. */
  enterEmbedded({ checking: check }: ComponentClass, isUpdate: boolean): CheckState | undefined {
    if (check?.open && !isUpdate) this.fieldReads.start(check);
    return check;
  }

  end(): void {
    if (this.depth === 0 || --this.depth > 0) return;
    const { checks, stream, verdicts } = this;
    const ended = now();
    this.clock.endPass(ended);
    this.idle.finish();
    this.fieldReads.restoreAll();
    this.checks = [];
    this.leaf = undefined;
    if (checks.length === 0 && this.renders.groups.length === 0) return this.deferred.settle();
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
    verdicts.passEnded();
    const duration = stream.recording ? ended - this.started : undefined;
    stream.commit(this.app, this.renders, duration, ended, this.startOf(checks[0]));
    this.renders = new CommitRenders();
    this.app = 0;
  }

  /** The component's view is being destroyed, so an open check gets its verdict now. */
  removeComponent(component: Consumer): void {
    const check = this.components.of(component);
    if (check?.open) this.close(check);
    this.components.remove(component);
  }

  private startOf(first: CheckState | undefined): PassStart | undefined {
    if (first?.isMount) {
      if (first.isReloaded) return undefined;
      if (this.apps.rootElements.has(domNodeAt(first.element.view, first.element.tNode) as Element))
        return BY_LOAD;
    }
    // A stack's frames are handed out once, so a pass that emits no commit must not take them.
    return this.renders.groups.length > 0 ? this.starts.ofRunningPass() : undefined;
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

  /** A hot reload keeps the instance, destroys its view, and at once creates and checks another. */
  private reload({ owner, element }: CheckState): CheckState {
    this.removeComponent(owner);
    this.subscriptions.dropTemplateReads(owner);
    const check = this.components.add(owner, element);
    check.isReloaded = true;
    this.begin();
    if (this.reloading) this.depth--;
    this.reloading = check.view;
    afterScript(() => live.run((passes) => passes.endReload()));
    return check;
  }

  private endReload(): void {
    if (!this.reloading) return;
    this.reloading = undefined;
    this.end();
  }

  /** To compare a view while the processor has it cached is faster than at the end of the pass. */
  private closeLeaf(check: CheckState): void {
    this.leaf = undefined;
    if (check.open && !check.hasViewHook) this.close(check);
  }

  private close(check: CheckState): void {
    this.measure(check);
    this.verdicts.comparePassedObjects(check);
    this.judge(check);
  }

  private measure(check: CheckState): void {
    check.open = false;
    check.ofClass.checking = undefined;
    if (check.fieldReads) this.fieldReads.finish(check);
    this.verdicts.measure(check);
  }

  private judge(check: CheckState): void {
    this.verdicts.notePlainState(check);
    this.count(check, check.id, verdictOf(check), shownCausesOf(check));
    check.inPass = check.isMarked = false;
    check.passed = undefined;
    this.idle.addIfPlain(check);
  }
}
