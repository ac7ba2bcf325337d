import type { Cause } from '../../../src/protocol/events.ts';
import { behindProxies } from '../../values/proxies.ts';
import type { ProducerVersions } from '../internals/signals.ts';
import type { SlotLayout } from '../internals/templates.ts';
import type { LView, SignalNode, TView } from '../internals/types.ts';
import { componentViewAt, type Lists } from '../internals/views.ts';
import type { Consumer, ElementInjector, Phase } from '../records/entities.ts';
import type { FieldRead, RunningCode } from '../records/running-code.ts';
import { NO_CAUSES } from '../state/reactive-fields.ts';
import type { BoundObjects } from './bound-objects.ts';
import type { Outcome } from './outcome.ts';
import { type IdleTable, NO_ROW } from './idle-table.ts';
import type { ReadValues } from './plain-state.ts';

const NO_PRODUCERS: ProducerVersions = [];

/** What the components of one class share. */
export interface ComponentClass {
  /** The instance whose check began last, in the present pass. */
  checking: CheckState | undefined;
  readonly isOnPush: boolean;
  /** The fields behind its inputs. */
  readonly inputs: string[];
  idle: IdleTable<CheckState> | undefined;
}

/** A binding, or an `async` pipe, that got another object with the same data. */
export interface Recreated {
  view: LView;
  slot: number;
  before: object;
  after: object;
}

/** An input that has another value than at the last check. */
export interface ChangedValue {
  name: string;
  before: unknown;
  after: unknown;
}

/** For each slot of each template in a component: on how many checks in a row it was recreated. */
export type Streaks = Map<TView, Map<number, number>>;

/** What a component's last check left behind. While its template runs, this is also the running code. */
export class CheckState implements RunningCode {
  readonly phase: Phase = 'template';
  readonly id: number;
  readonly instance: unknown;
  /** The instance, or its target if it is a Proxy. */
  readonly fields: object;
  /** Its place in its class's `IdleTable`. */
  row = NO_ROW;
  /** The component's own view. `element.view` is the one around it. */
  readonly view: LView;
  /** It lies inside another instance of its own class. */
  readonly isRecursive: boolean;
  /** Both are known once the view has been created. */
  layout: SlotLayout | undefined = undefined;
  hostBindings: number[] | undefined = undefined;

  /** What each binding held after the last check, in the order in which `compareBindings` visits them. */
  readonly bound: unknown[] = [];
  /** The rows of its lists when views last came or went, and whether any have since. */
  lists: Lists | undefined = undefined;
  hasOtherViews = false;
  objects: BoundObjects | undefined = undefined;
  recreated: Recreated[] | undefined = undefined;
  streaks: Streaks | undefined = undefined;
  readValues: ReadValues | undefined = undefined;
  readonly inputs: unknown[] = [];
  /** The nodes of its signal inputs, by their index in `inputs`. Null if it has none. */
  inputNodes: (SignalNode | undefined)[] | null | undefined = undefined;
  /** A listener, `markForCheck` or an `async` pipe, in it or beneath it, marked it for this check. */
  isMarked = false;
  /** An input or a signal changed, for which Angular checks an OnPush component too. */
  isNotified = false;
  /** A service's plain field that it reads had changed. */
  hasFieldCause = false;
  producers: ProducerVersions = NO_PRODUCERS;
  /** Changes with a higher id than this came after the last check. */
  seenChange = 0;
  /** What has happened to the component since: its listeners have run, or its subscriptions have delivered. */
  pendingCauses: Cause[] | undefined = undefined;
  /** The subscriptions with a selector that have delivered a value since. */
  pendingSelections: number[] | undefined = undefined;

  /** Whether its hooks and effects ran for new data, and in which pass. */
  ranFor: Outcome = 'same';
  ranIn = -1;
  /** The hook, by its name, or the effect that did. */
  ranBy: { owner: Consumer; cause: string | SignalNode } | undefined = undefined;
  /** These are collected only for a check that may get a detail. */
  changedInputs: ChangedValue[] | undefined = undefined;
  changedBindings: (Omit<ChangedValue, 'name'> & { view: LView; slot: number })[] | undefined = undefined;
  runsAfterRender: boolean | undefined = undefined;
  /** Its `ngAfterViewChecked` may affect the verdict. Angular runs that only after checking its siblings. */
  hasViewHook = false;
  /** The objects that it passed to children which then changed for no reason that we saw. */
  passed: Set<object> | undefined = undefined;

  /** A check has begun that is still to be measured. */
  open = false;
  /** A check has begun whose verdict is still to be given. */
  inPass = false;
  outcome: Outcome = 'same';
  causes: Cause[] = NO_CAUSES;
  /** The view's first check. */
  isMount = false;
  /** A hot reload made this view, for an instance that was there before. */
  isReloaded = false;
  microseconds = 0;
  /** Some of that time is an estimate. */
  isEstimated = false;
  /** It has been slow, so its next checks are timed whatever its template costs on average. */
  timedChecksLeft = 0;
  /** Its next check is to note the plain fields that it reads. */
  wantsFieldReads = true;
  fieldReads: FieldRead[] | undefined = undefined;
  /** How many checks have changed the output. */
  changes = 0;

  constructor(
    readonly owner: Consumer,
    readonly element: ElementInjector,
    readonly ofClass: ComponentClass,
  ) {
    this.id = owner.id;
    this.instance = owner.instance;
    this.fields = behindProxies(owner.instance as object);
    this.view = componentViewAt(element.view, element.tNode);
    let above = element.componentAbove;
    while (above && above.definition !== owner.definition) above = above.element?.componentAbove;
    this.isRecursive = above !== undefined;
  }

  /** Notes a cause for the next check. Of those from one provider or one kind of listener, the latest is kept. */
  addCause(cause: Cause, selection?: number): void {
    if (selection !== undefined) this.addSelection(selection);
    const keyOf = (it: Cause): unknown =>
      'provider' in it
        ? `${it.provider} ${'sameData' in it && it.sameData}`
        : it.kind === 'listener'
          ? `${it.event} listener`
          : 'names' in it && it.names?.join();
    this.pendingCauses = [
      ...(this.pendingCauses ?? []).filter((earlier) => keyOf(earlier) !== keyOf(cause)),
      cause,
    ];
  }

  addSelection(subscription: number): void {
    if (!this.pendingSelections?.includes(subscription)) (this.pendingSelections ??= []).push(subscription);
  }
}
