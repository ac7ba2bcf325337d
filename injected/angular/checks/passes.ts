import { now } from '../../natives.ts';
import { CommitRenders } from '../../stream/commit.ts';
import {
  CHILD_HEAD,
  type ClassDefinition,
  componentViewAt,
  FLAGS,
  TVIEW,
  ViewFlag,
  type ViewTemplate,
} from '../internals.ts';
import type { Consumer, Definition, Place } from '../records.ts';
import { tapMethod } from '../tap.ts';
import type { Tracker } from '../tracker.ts';
import { CheckState } from './check-state.ts';
import { tapTemplate } from './template-taps.ts';
import { judge, takeBaseline } from './verdicts.ts';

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
    if (this.templates.has(view[TVIEW])) return;
    this.templates.add(view[TVIEW]);
    tapTemplate(
      view[TVIEW],
      place.view[TVIEW].data[place.node.directiveStart + place.node.componentOffset] as ClassDefinition,
    );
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
    if (check === undefined || !isUpdate) return check;
    if (check.open) this.close(check);
    // A view with nothing inside is done by now, and still in the processor's cache.
    const last = checks.length > 0 ? checks[checks.length - 1] : undefined;
    if (last?.open && last.view[CHILD_HEAD] === null && this.depth === 1) this.close(last);
    check.open = true;
    check.isMount = (check.view[FLAGS] & ViewFlag.firstPass) !== 0;
    checks.push(check);
    const definition = check.owner.definition!;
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

  private begin(): void {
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
    for (const check of checks) if (check.open) this.close(check);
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
    check.open = false;
    check.owner.definition!.checking = undefined;
    this.app ||= check.place.nearestScope?.facts.app ?? this.tracker.environments.latestApp();
    if (check.reads) this.tracker.reads.finish(check);
    judge(this.tracker, check, this.renders);
    check.ms = 0;
  }
}
