import { type HeldWrite, TOO_MANY_WRITES, type Writes } from '../../stream/writes.ts';
import { alternateOf, type Fiber, isContextProvider, someBeneath } from '../internals/fiber.ts';
import {
  lanesOf,
  newestUpdateOf,
  type UpdateQueue,
  updateQueuesOf,
  watchQueue,
} from '../internals/updates.ts';
import type { Instance } from '../records.ts';

/** Each subscriber of a store makes an update too, so most updates of a large commit are of no interest. */
const MOST_STACKS_IN_DOUBT = 12;
const MOST_SEARCHES = 100;
const MOST_UPDATES = 2000;
const MOST_FOR_DETAILS = 100;
const MOST_FIBERS = 50;

const NOT_SEEN =
  'No update was seen for it. The state was set in its own render, in the first commit, or before the panel opened.';
const AMBIGUOUS =
  'Several states were set at once, and this build of React does not say which call set this one.';

interface SeenUpdate {
  write: HeldWrite;
  lanes: number;
  fiber?: Fiber | undefined;
  queue?: UpdateQueue | undefined;
  /** The commit had begun, so it waits for the next. */
  isAfterRender: boolean;
}

export interface UpdateCallbacks {
  maySaveWork(): boolean;
  /** Its renders may get a detail, which names the writers of its states. */
  isDetailed(instance: Instance): boolean;
  capture(isForDetails: boolean): HeldWrite;
  instanceOf(fiber: Fiber): Instance | undefined;
  /** Is called inside a write to this component's state. */
  writing(instance: Instance, write: HeldWrite): void;
}

const mayHaveProvider = (fiber: Fiber): boolean =>
  someBeneath(fiber, isContextProvider, MOST_FIBERS) !== false;

const isFor = ({ fiber }: SeenUpdate, wanted: Fiber): boolean =>
  fiber !== undefined && (fiber === wanted || fiber === alternateOf(wanted));

/** The updates of one root that wait for a commit, each with its write and, where that can be told, its state. */
export class RootUpdates {
  /** True from the start of a commit until it has been walked. Layout effects run in that time. */
  isCommitting = false;
  /** The components whose state is known to feed a provider. */
  readonly stateOwners = new Set<Instance>();
  /** How many updates there have been. */
  count = 0;
  private updates: SeenUpdate[] = [];
  private remainingLanes = 0;
  private inDoubt = 0;
  /** Where React names no fiber: the lanes of the owners that have an update waiting. */
  private readonly knownLanes = new Map<Instance, number>();
  private readonly queued = new WeakSet<object>();
  /** For a fiber that may have several updates: the queues that they went to, in order. */
  private readonly orders = new Map<Fiber, { queues: UpdateQueue[]; stops: (() => void)[] }>();

  constructor(
    private readonly writes: Writes,
    private readonly queuesAtOnce: boolean,
    private readonly on: UpdateCallbacks,
  ) {}

  addStateOwner(instance: Instance): void {
    if (this.stateOwners.has(instance)) return;
    this.stateOwners.add(instance);
    if (lanesOf(instance.fiber) !== 0) this.knownLanes.set(instance, lanesOf(instance.fiber));
  }

  scheduled(lanes: number, named: Fiber | undefined): void {
    this.count++;
    const instance = named ? this.on.instanceOf(named) : this.ownerJustUpdated(lanes);
    const isForDetails = !!named && !!instance && !instance.isAboveProvider && !instance.libraryHooks;
    if (isForDetails && (!this.on.isDetailed(instance) || this.updates.length >= MOST_FOR_DETAILS)) return;
    // A UI kit's components set a state as they mount, and their writers cost more than their renders.
    if (named && !instance && this.isCommitting && this.on.maySaveWork() && !mayHaveProvider(named)) return;
    if (this.updates.length >= MOST_UPDATES) return;
    const fiber = named ?? instance?.fiber;
    // A fiber that React names and we do not know yet is mounting, and may turn out to be above a provider.
    const mayFeedProvider = instance ? instance.isAboveProvider : named !== undefined;
    const hasStack = mayFeedProvider || isForDetails || this.inDoubt++ < MOST_STACKS_IN_DOUBT;
    if (!hasStack && !fiber && this.inDoubt > MOST_SEARCHES) return;
    const write = hasStack ? this.on.capture(isForDetails) : { unknownReason: TOO_MANY_WRITES };
    const queue = fiber && hasStack && this.queuesAtOnce ? this.queueJustUpdated(fiber) : undefined;
    if (!this.queuesAtOnce && hasStack) this.watchOrderBefore(fiber);
    this.updates.push({ write, lanes, fiber, queue, isAfterRender: this.isCommitting });
    if (instance && !isForDetails) this.on.writing(instance, write);
  }

  finished(remainingLanes: number, passedForUpdate: boolean): void {
    if (passedForUpdate && this.inDoubt <= MOST_SEARCHES && !this.updates.at(-1)?.fiber) this.updates.pop();
    this.isCommitting = true;
    this.remainingLanes = remainingLanes;
    for (const [fiber, { queues }] of this.orders) this.matchInOrder(fiber, queues);
    this.stopWatchingQueues();
  }

  /** The writes that this commit has brought to one state of a fiber, or to any of its states. */
  writesTo(fiber: Fiber, queue?: object): HeldWrite[] {
    const waiting = this.remainingLanes & lanesOf(fiber);
    const rendered = this.updates.filter((it) => !it.isAfterRender && (it.lanes & ~waiting) !== 0);
    const own = rendered.filter((update) => isFor(update, fiber));
    const exact = own.filter((update) => update.queue === queue || !queue);
    const found = exact.length > 0 ? exact : own.filter((update) => !update.queue);
    if (found.length > 0) return found.map(({ write }) => write);
    const unplaced = rendered.filter((update) => !update.fiber).map(({ write }) => write);
    if (this.updates.length >= MOST_UPDATES) return [{ unknownReason: TOO_MANY_WRITES }];
    if (unplaced.length === 0) return [{ unknownReason: NOT_SEEN }];
    if (this.inDoubt > MOST_STACKS_IN_DOUBT) return [{ unknownReason: TOO_MANY_WRITES }];
    const stacks = new Set(unplaced.map((write) => this.writes.stackIdOf(write)));
    return stacks.size === 1 ? [unplaced[0]!] : [{ unknownReason: AMBIGUOUS }];
  }

  writesOfCommit(): HeldWrite[] {
    return this.updates.flatMap(({ isAfterRender, write }) => (isAfterRender ? [] : write));
  }

  endCommit(): void {
    const { remainingLanes, updates } = this;
    this.isCommitting = false;
    this.inDoubt = 0;
    this.updates = updates.filter(
      ({ isAfterRender, lanes, fiber }) =>
        isAfterRender || (lanes & remainingLanes & (fiber ? this.lanesOnScreen(fiber) : -1)) !== 0,
    );
    for (const update of this.updates) update.isAfterRender = false;
    // A layout effect may have updated an owner whose fiber on the screen was not known to us yet.
    const mayWait = this.updates.length > 0 || remainingLanes !== 0;
    this.knownLanes.clear();
    for (const owner of mayWait ? this.stateOwners : [])
      if (lanesOf(owner.fiber) !== 0) this.knownLanes.set(owner, lanesOf(owner.fiber));
  }

  stopWatchingQueues(): void {
    for (const { stops } of this.orders.values()) for (const stop of stops) stop();
    this.orders.clear();
  }

  private lanesOnScreen(fiber: Fiber): number {
    const instance = this.on.instanceOf(fiber);
    return instance ? lanesOf(instance.fiber) : 0;
  }

  /**
   * An update marks its fiber before its root. That shows only the first update of each lane. A changed context
   * marks fibers too, and those marks stay on the old fibers, which are all that we know until a commit is walked.
   */
  private ownerJustUpdated(updateLanes: number): Instance | undefined {
    if (this.inDoubt > MOST_SEARCHES || this.isCommitting) return undefined;
    const marked: Instance[] = [];
    for (const owner of this.stateOwners) {
      const lanes = lanesOf(owner.fiber);
      if (lanes === 0) continue;
      const isNew = (lanes & updateLanes & ~(this.knownLanes.get(owner) ?? 0)) !== 0;
      if (isNew || (this.queuesAtOnce && this.newQueuesOf(owner.fiber).length > 0)) marked.push(owner);
      this.knownLanes.set(owner, lanes);
    }
    return marked.length === 1 ? marked[0] : undefined;
  }

  private newQueuesOf(fiber: Fiber): UpdateQueue[] {
    return updateQueuesOf(fiber).filter((queue) => {
      const update = newestUpdateOf(queue);
      return update && !this.queued.has(update);
    });
  }

  private queueJustUpdated(fiber: Fiber): UpdateQueue | undefined {
    const queues = this.newQueuesOf(fiber);
    for (const queue of queues) this.queued.add(newestUpdateOf(queue)!);
    return queues.length === 1 ? queues[0] : undefined;
  }

  /** With one update, the state that changed is the one that it set. So the order matters only from the second. */
  private watchOrderBefore(fiber: Fiber | undefined): void {
    for (const earlier of this.updates) {
      if (!earlier.fiber || earlier.queue || this.orders.has(earlier.fiber)) continue;
      if (fiber && !isFor(earlier, fiber)) continue;
      const queues: UpdateQueue[] = [];
      const stops = updateQueuesOf(earlier.fiber).map((queue) => watchQueue(queue, (it) => queues.push(it)));
      this.orders.set(earlier.fiber, { queues, stops });
      if (fiber) return;
    }
  }

  private matchInOrder(fiber: Fiber, queues: UpdateQueue[]): void {
    const open = this.updates.filter((update) => !update.queue);
    const own = open.filter((update) => isFor(update, fiber));
    const possible = open.slice(open.indexOf(own[0]!)).filter((it) => !it.fiber || isFor(it, fiber));
    // Where some of the later updates were for other fibers, only the first is sure.
    const matched = [own, possible].find(({ length }) => length === queues.length) ?? own.slice(0, 1);
    if (matched.length < own.length) return;
    matched.forEach((update, index) => Object.assign(update, { fiber, queue: queues[index] }));
  }
}
