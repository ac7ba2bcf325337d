import type { Cause } from '../../../src/protocol/events.ts';
import { type SignalNode, type View } from '../internals.ts';
import type { Consumer, Place } from '../records.ts';
import type { FieldRead } from '../state/field-reads.ts';
import type { Frame, Phase } from '../tap.ts';
import type { Layout, Output, Recreated } from './bindings.ts';
import type { BoundObjects } from './bound-objects.ts';
import type { Comparison } from './data-copy.ts';
import type { ReadValues } from './plain-state.ts';
import type { Streaks } from './unstable-bindings.ts';

const NONE: Cause[] = [];

/** What a component's last check left behind. It is also the frame in which its template runs. */
export class CheckState implements Frame, Output {
  readonly owner: Consumer;
  readonly phase: Phase = 'template';
  readonly instance: unknown;
  readonly view: View;
  readonly place: Place;
  /** It lies inside another instance of its own class. */
  readonly isRecursive: boolean;
  /** Both are known once the view has been created. */
  layout: Layout | undefined = undefined;
  hostBindings: number[] | undefined = undefined;

  readonly output: unknown[] = [];
  objects: BoundObjects | undefined = undefined;
  recreated: Recreated[] | undefined = undefined;
  streaks: Streaks | undefined = undefined;
  readValues: ReadValues | undefined = undefined;
  readonly inputs: unknown[] = [];
  /** The nodes of its signal inputs, by their place in `inputs`. */
  inputNodes: (SignalNode | undefined)[] | undefined = undefined;
  /** A listener, `markForCheck` or an `async` pipe, in it or beneath it, marked it for this check. */
  isMarked = false;
  /** An input or a signal changed, for which Angular checks an OnPush component too. */
  isNotified = false;
  /** A service's plain field that it reads had changed. */
  hasFieldCause = false;
  /** The signals that the template read, and the version of each. */
  readonly producers: SignalNode[] = [];
  readonly versions: number[] = [];
  /** Changes with a higher id than this came after the last check. */
  seenChange = 0;
  /** What has reached the component since: its listeners' events, its subscriptions' values. */
  heard: Cause[] | undefined = undefined;
  /** The subscriptions with a selector that have delivered a value since. */
  selections: number[] | undefined = undefined;

  /** What its hooks and effects ran for, and in which pass. */
  ranFor: Comparison = 'same';
  ranIn = -1;
  runsAfterRender: boolean | undefined = undefined;
  /** Its `ngAfterViewChecked` matters, and runs only once its siblings have been checked. */
  hasViewHook = false;
  /** The inputs of those children that changed for no reason that we saw. */
  passed: Set<object> | undefined = undefined;

  /** A check has begun that is still to be measured. */
  open = false;
  /** A check has begun whose verdict is still to be given. */
  inPass = false;
  outcome: Comparison = 'same';
  causes: Cause[] = NONE;
  /** The view's first check. */
  isMount = false;
  /** A hot reload made this view, for an instance that was there before. */
  isReloaded = false;
  ms = 0;
  /** Its next check is to note the plain fields that it reads. */
  wantsReads = true;
  reads: FieldRead[] | undefined = undefined;
  /** How many checks have changed the output. */
  changes = 0;

  constructor(owner: Consumer, view: View, place: Place) {
    this.owner = owner;
    this.instance = owner.instance;
    this.view = view;
    this.place = place;
    let above = place.componentAbove;
    while (above && above.definition !== owner.definition) above = above.place?.componentAbove;
    this.isRecursive = above !== undefined;
  }

  /** Of the causes from one provider or one kind of listener, the latest is kept. */
  hear(cause: Cause): void {
    const keyOf = (it: Cause): unknown =>
      'provider' in it
        ? `${it.provider} ${'sameData' in it && it.sameData}`
        : 'label' in it
          ? it.label
          : 'names' in it && it.names?.join();
    this.heard = [...(this.heard ?? []).filter((earlier) => keyOf(earlier) !== keyOf(cause)), cause];
  }

  selected(subscription: number): void {
    if (!this.selections?.includes(subscription)) (this.selections ??= []).push(subscription);
  }
}
