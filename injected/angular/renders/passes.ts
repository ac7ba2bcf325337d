import { afterScript, now } from '../../natives.ts';
import { CommitRenders } from '../../stream/commit.ts';
import type { Stream } from '../../stream/stream.ts';
import type { LView } from '../internals/types.ts';
import { hasChildViews, isBeforeFirstCheck, isDestroyed, isDirty } from '../internals/views.ts';
import type { Consumer } from '../records/entities.ts';
import type { FieldReads } from '../state/field-reads.ts';
import type { PlainFields } from '../state/plain-fields.ts';
import type { Apps } from '../tree/apps.ts';
import type { Subscriptions } from '../tree/subscriptions.ts';
import { type Around, Live } from '../wrappers.ts';
import type { CheckState, ComponentClass } from './check-state.ts';
import type { Components } from './components.ts';
import type { DeferredWork } from './deferred-work.ts';
import { shownCausesOf, verdictOf, type Verdicts } from './verdicts.ts';

const live = new Live<Passes>();
const BEGIN: Around<Passes, void> = { enter: (passes) => passes.begin() };
const END: Around<Passes, void> = { enter: (passes) => passes.end() };

/** Change detection passes. A pass collects its checks, has each of them judged, and emits them as one commit. */
export class Passes {
  /** How many passes are under way. A hook may run one inside another. */
  depth = 0;

  private checks: CheckState[] = [];
  /** The checks of the pass before. */
  private previous: CheckState[] = [];
  /** A component was destroyed, so `previous` must not be set to a list that may hold it. */
  private hasLostComponent = false;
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
    private readonly fieldReads: FieldReads,
    private readonly components: Components,
    private readonly deferred: DeferredWork,
    private readonly verdicts: Verdicts,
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
    this.fields.pollSome(this.started);
  }

  /** A component's template is about to run: to update its bindings, or else to create its view. */
  enterComponent(instance: unknown, isUpdate: boolean): CheckState | undefined {
    const { checks } = this;
    // Most passes check the same components in the same order as the pass before, which saves a lookup.
    const expected = this.previous[checks.length];
    const check =
      expected !== undefined && expected.instance === instance
        ? expected
        : this.components.ofInstance(instance);
    if (check === undefined) return undefined;
    if (!isUpdate) return isDestroyed(check.view) ? this.reload(check) : check;
    if (check.open) this.close(check);
    // The last view is done if it has no views inside it. To compare it now, while the processor has it cached, is faster.
    const last = checks.length > 0 ? checks[checks.length - 1] : undefined;
    if (last?.open && !hasChildViews(last.view) && this.depth === 1 && !last.hasViewHook) this.close(last);
    check.open = check.inPass = true;
    check.isMount = isBeforeFirstCheck(check.view);
    checks.push(check);
    // Angular marks every view above a listener or a `markForCheck`. It marks an OnPush view for a new input too.
    if (!check.owner.definition!.facts.memoized) check.isMarked = isDirty(check.view);
    // Where a component lies inside another of its class, the next embedded view may belong to either.
    check.ofClass.checking = check.isRecursive ? undefined : check;
    if (check.wantsFieldReads) this.fieldReads.start(check);
    check.wantsFieldReads = false;
    return check;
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
    this.fieldReads.restoreAll();
    if (checks.length === 0) return this.deferred.settle();
    this.checks = [];
    this.previous = this.hasLostComponent ? [] : checks;
    this.hasLostComponent = false;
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
    stream.commit(this.app, this.renders, stream.recording ? ended - this.started : undefined, ended);
    this.renders = new CommitRenders();
    this.app = 0;
  }

  /** The component's view is being destroyed, so an open check gets its verdict now. */
  removeComponent(component: Consumer): void {
    const check = this.components.of(component);
    if (check?.open) this.close(check);
    this.components.remove(component);
    if (this.previous.length > 0) this.previous = [];
    this.hasLostComponent = true;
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

  private close(check: CheckState): void {
    this.measure(check);
    this.verdicts.comparePassedObjects(check);
    this.judge(check);
  }

  private measure(check: CheckState): void {
    check.open = false;
    check.ofClass.checking = undefined;
    this.app ||= this.apps.of(check.element.nearestScope);
    if (check.fieldReads) this.fieldReads.finish(check);
    this.verdicts.measure(check);
  }

  private judge(check: CheckState): void {
    this.verdicts.notePlainState(check);
    this.renders.add(
      check.owner.id,
      verdictOf(check),
      shownCausesOf(check),
      this.stream.recording ? check.ms : undefined,
    );
    check.inPass = check.isMarked = false;
    check.passed = undefined;
    check.ms = 0;
  }
}
