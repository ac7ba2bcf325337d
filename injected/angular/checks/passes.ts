import { afterScript, now } from '../../natives.ts';
import { CommitRenders } from '../../stream/commit.ts';
import {
  CHILD_HEAD,
  type ClassDefinition,
  componentViewAt,
  FLAGS,
  TVIEW,
  type View,
  ViewFlag,
  type ViewTemplate,
} from '../internals.ts';
import type { Consumer, Definition, Place } from '../records.ts';
import { tapMethod, whileLive } from '../tap.ts';
import { dropTemplateReads } from '../ties.ts';
import type { Tracker } from '../tracker.ts';
import { CheckState } from './check-state.ts';
import { tapTemplate } from './template-taps.ts';
import {
  comparePassedObjects,
  measure,
  notePlainState,
  shownCausesOf,
  takeBaseline,
  verdictOf,
} from './verdicts.ts';

/** Change detection passes, and the template checks in them. */
export class Passes {
  /** How many passes are under way: a hook may run one inside another. */
  depth = 0;
  /** Time that is already accounted for, by a template or hook that ran inside another. */
  nestedMs = 0;

  private readonly tracker: Tracker;
  private readonly renderers = new WeakSet<object>();
  private readonly templates = new WeakSet<ViewTemplate>();
  private checks: CheckState[] = [];
  private previous: CheckState[] = [];
  /** A component has gone, which `previous` must not keep. */
  private hasLost = false;
  private renders = new CommitRenders();
  private app = 0;
  private started = 0;
  /** The view that a hot reload is checking, for which Angular begins no pass. */
  private reloading: View | undefined;

  constructor(tracker: Tracker) {
    this.tracker = tracker;
  }

  /** Angular tells its renderer when a pass begins and ends, and keeps quiet about the verifying run. */
  watchRenderer(rendererFactory: object): void {
    if (this.renderers.has(rendererFactory)) return;
    this.renderers.add(rendererFactory);
    this.tracker.onStop(tapMethod(rendererFactory, 'begin', { enter: () => this.begin() }));
    this.tracker.onStop(tapMethod(rendererFactory, 'end', { enter: () => this.end() }));
  }

  addComponent(component: Consumer, place: Place): void {
    const view = componentViewAt(place.view, place.node);
    component.check = new CheckState(component, view, place);
    this.addTemplate(
      view[TVIEW],
      place.view[TVIEW].data[place.node.directiveStart + place.node.componentOffset] as ClassDefinition,
    );
  }

  /** A hot reload gives a component's definition a new template. */
  addTemplate(template: ViewTemplate, compiled: ClassDefinition): void {
    if (this.templates.has(template)) return;
    this.templates.add(template);
    this.tracker.consumers.updateDefinition(compiled);
    tapTemplate(template, compiled);
  }

  /** The components that were checked before we watched get something to compare their next check with. */
  adoptComponents(): void {
    for (const { check } of this.tracker.consumers.byInstance.values()) {
      if (check && !check.layout && !(check.view[FLAGS] & ViewFlag.firstPass))
        takeBaseline(this.tracker, check);
    }
  }

  enterComponent(instance: unknown, isUpdate: boolean): CheckState | undefined {
    const { checks } = this;
    // A pass mostly takes the same way as the one before.
    const expected = this.previous[checks.length];
    const check =
      expected !== undefined && expected.instance === instance
        ? expected
        : this.tracker.consumers.byInstance.get(instance)?.check;
    if (check === undefined) return undefined;
    if (!isUpdate) return check.view[FLAGS] & ViewFlag.destroyed ? this.reload(check) : check;
    if (check.open) this.close(check);
    // A view with nothing inside is done by now, and still in the processor's cache.
    const last = checks.length > 0 ? checks[checks.length - 1] : undefined;
    if (last?.open && last.view[CHILD_HEAD] === null && this.depth === 1 && !last.hasViewHook)
      this.close(last);
    check.open = check.inPass = true;
    check.isMount = (check.view[FLAGS] & ViewFlag.firstPass) !== 0;
    checks.push(check);
    const definition = check.owner.definition!;
    // Angular marks every view above a listener or a `markForCheck`. It marks an OnPush view for a new input too.
    if (!definition.facts.memoized) check.isMarked = (check.view[FLAGS] & ViewFlag.dirty) !== 0;
    // A component inside one of its own kind leaves us unsure whose embedded view runs next.
    definition.checking = check.isRecursive ? undefined : check;
    if (check.wantsReads) this.tracker.reads.start(check);
    check.wantsReads = false;
    return check;
  }

  /** An embedded template is not told its view. It runs right after the template that declares it. */
  enterEmbedded({ checking: check }: Definition, isNew: boolean): CheckState | undefined {
    if (check?.open && isNew) this.tracker.reads.start(check);
    return check;
  }

  /** Gives an open check its verdict now, as its component is about to go. */
  settleCheck({ check }: Consumer): void {
    if (check?.open) this.close(check);
    if (this.previous.length > 0) this.previous = [];
    this.hasLost = true;
  }

  /** A hot reload keeps the instance, destroys its view, and at once creates and checks another. */
  private reload({ owner, place }: CheckState): CheckState {
    this.settleCheck(owner);
    dropTemplateReads(this.tracker, owner);
    const check = (owner.check = new CheckState(owner, componentViewAt(place.view, place.node), place));
    check.isReloaded = true;
    this.begin();
    if (this.reloading) this.depth--;
    this.reloading = check.view;
    afterScript(() => whileLive(({ passes }) => passes.endReload()));
    return check;
  }

  private endReload(): void {
    if (!this.reloading) return;
    this.reloading = undefined;
    this.end();
  }

  private begin(): void {
    if (this.reloading && !(this.reloading[FLAGS] & ViewFlag.firstPass)) this.endReload();
    if (this.depth++ > 0) return;
    this.started = now();
    this.tracker.fields.pollSome(this.started);
  }

  private end(): void {
    if (this.depth === 0 || --this.depth > 0) return;
    const { tracker, checks } = this;
    const ended = now();
    tracker.reads.restoreAll();
    if (checks.length === 0) return tracker.settle();
    this.checks = [];
    this.previous = this.hasLost ? [] : checks;
    this.hasLost = false;
    if (tracker.pipes.hasWork) for (const check of checks) tracker.pipes.claimIn(check.view);
    tracker.pipes.giveUpWaiting();
    tracker.settle();
    const open: CheckState[] = [];
    for (const check of checks) {
      if (!check.open) continue;
      this.measure(check);
      open.push(check);
    }
    // Children come first, as each tells its parent what to compare.
    for (let index = open.length - 1; index >= 0; index--) comparePassedObjects(tracker, open[index]!);
    for (const check of open) this.judge(check);
    tracker.sideEffects.pass++;
    tracker.stream.commit(
      this.app,
      this.renders,
      tracker.stream.recording ? ended - this.started : undefined,
      ended,
    );
    this.renders = new CommitRenders();
    this.app = 0;
  }

  private close(check: CheckState): void {
    this.measure(check);
    comparePassedObjects(this.tracker, check);
    this.judge(check);
  }

  private measure(check: CheckState): void {
    check.open = false;
    check.owner.definition!.checking = undefined;
    this.app ||= check.place.nearestScope?.facts.app ?? this.tracker.environments.latestApp();
    if (check.reads) this.tracker.reads.finish(check);
    if (check.isMount) this.tracker.consumers.inserted(check.owner);
    measure(this.tracker, check);
  }

  private judge(check: CheckState): void {
    const ms = this.tracker.stream.recording ? check.ms : undefined;
    notePlainState(this.tracker, check);
    this.renders.add(check.owner.id, verdictOf(check), shownCausesOf(check), ms);
    check.inPass = check.isMarked = false;
    check.passed = undefined;
    check.ms = 0;
  }
}
