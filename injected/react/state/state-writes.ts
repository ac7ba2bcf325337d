import type { Write } from '../../../src/protocol/events.ts';
import type { FaultGuard } from '../../boot/fault-guard.ts';
import type { Stream } from '../../stream/stream.ts';
import { type EffectOwner, type HeldWrite, runningEvent } from '../../stream/writes.ts';
import { type Fiber, isComponent } from '../internals/fiber.ts';
import { type FiberRoot, type Renderer, runningFiberOf } from '../internals/renderer.ts';
import { watchUpdates } from '../internals/updates.ts';
import type { App, Instance } from '../records.ts';
import type { Instances } from '../tree/instances.ts';
import { hasStateCause } from './derived-from.ts';
import { EffectUpdates } from './effect-updates.ts';
import { RootUpdates } from './root-updates.ts';
import type { RunningComponent } from './running-component.ts';

/** About half of these are ours and React's. */
const FRAMES_TO_THE_SETTER = 22;
const TOO_OLD = 'React 16 does not show when a state is set.';

/** The provider whose change alone made the component render last. */
function providerBehind({ lastCauses }: Instance): number | undefined {
  if (hasStateCause(lastCauses)) return undefined;
  for (const cause of lastCauses)
    if ((cause.kind === 'provider' && cause.read !== false) || cause.kind === 'selector')
      return cause.provider;
  return undefined;
}

/** Sees each write to React's state as it is made, and knows what kind of code is making a write. */
export class StateWrites {
  /** Is called inside a write to a component's state, while a path is watched for a break. */
  onWriting: ((instance: Instance, write: HeldWrite) => void) | undefined;
  /** Hears of each update as it is made, and of the start of each commit. */
  listener:
    | {
        scheduled(app: App, lanes: number, fiber: Fiber | undefined, capture: () => HeldWrite): void;
        commitBegins(app: App, remainingLanes: number, passedForUpdate: boolean): void;
      }
    | undefined;
  /** The consumer whose effect or `componentDidUpdate` is being watched for what it writes to the page. */
  inWatchedEffectOf: number | undefined = undefined;
  private readonly byApp = new Map<App, { updates: RootUpdates; byEffects: EffectUpdates; stop(): void }>();
  /** Where effects are neither wrapped nor named by React, what follows a commit may be one of them. */
  private lastCommit: { eventTime: number | undefined } | undefined;

  constructor(
    private readonly stream: Stream,
    private readonly faults: FaultGuard,
    private readonly running: RunningComponent,
    private readonly instances: Instances,
    private readonly renderers: Set<Renderer>,
  ) {}

  watch(app: App, root: FiberRoot): void {
    const updates = new RootUpdates(this.stream.writes, app.flags.queuesUpdatesAtOnce, {
      maySaveWork: () => this.stream.attention.maySaveWork,
      isDetailed: ({ definition }) => this.stream.details.covers(definition.id),
      capture: (isForDetails) => this.capture(FRAMES_TO_THE_SETTER, isForDetails),
      instanceOf: (fiber) => this.instances.of(fiber),
      writing: (instance, write) => this.stream.writes.createsTasks && this.onWriting?.(instance, write),
    });
    const byEffects = new EffectUpdates();
    const capture = (): HeldWrite => this.capture(FRAMES_TO_THE_SETTER + 4, true);
    const stop = watchUpdates(root, {
      scheduled: this.faults.guard((lanes, fiber) => {
        updates.scheduled(lanes, fiber);
        byEffects.scheduled(lanes, fiber, this.ownerOfRunningEffect());
        this.listener?.scheduled(app, lanes, fiber, capture);
      }),
      finished: this.faults.guard((lanes, passedForUpdate) => {
        updates.finished(lanes, passedForUpdate);
        byEffects.commitBegins(lanes);
        this.listener?.commitBegins(app, lanes, passedForUpdate);
      }),
      isRendering: () => this.running.isRendering,
    });
    if (stop) this.byApp.set(app, { updates, byEffects, stop });
  }

  /** For a write that is being made right now, to React's state or to a store. */
  capture(frames: number, isForDetails = false): HeldWrite {
    const { writes } = this.stream;
    if (this.running.isRendering) return writes.capture(frames, 'render', isForDetails);
    const effectOf = this.ownerOfRunningEffect();
    for (const { updates } of this.byApp.values())
      if (updates.isCommitting) return { ...writes.capture(frames, 'effect', isForDetails), effectOf };
    const instance = this.inPassiveEffect();
    if (!instance)
      return writes.capture(frames, this.mayBeUnseenEffect() ? 'unknown' : undefined, isForDetails);
    const provider = providerBehind(instance);
    const follows: Write['follows'] =
      provider === undefined ? undefined : { provider, consumer: instance.id };
    return { ...writes.capture(frames, 'effect', isForDetails), follows, effectOf };
  }

  /** For a component whose state has changed in the present commit: the consumer whose effect set it. */
  effectBehind({ app, fiber }: Instance): number | undefined {
    return this.byApp.get(app)?.byEffects.effectBehind(fiber);
  }

  /** Grows each time that a state in this app is set. React 16 does not show that. */
  updatesOf(app: App): number {
    return this.byApp.get(app)?.updates.count ?? 0;
  }

  addStateOwner(instance: Instance): void {
    this.byApp.get(instance.app)?.updates.addStateOwner(instance);
  }

  /** The writes that the present commit has brought to one state of a fiber, or to any of its states. */
  writesTo(app: App, fiber: Fiber, queue?: object): HeldWrite[] {
    return this.byApp.get(app)?.updates.writesTo(fiber, queue) ?? [{ unknownReason: TOO_OLD }];
  }

  writesOfCommit(app: App): HeldWrite[] {
    return this.byApp.get(app)?.updates.writesOfCommit() ?? [];
  }

  /** For a layout effect, which runs before the commit has been walked: the writes to the nearest state above. */
  nearestWritesFrom(start: Instance): HeldWrite[] | undefined {
    const updates = this.byApp.get(start.app)?.updates;
    for (let above: Instance | null = start; above && updates?.isCommitting; above = above.parent) {
      const writes = updates.writesTo(above.fiber).filter((it) => !it.unknownReason && !it.isForDetails);
      if (writes.length > 0) return writes;
    }
    return undefined;
  }

  unmounted(instance: Instance): void {
    this.byApp.get(instance.app)?.updates.stateOwners.delete(instance);
  }

  endCommit(app: App): void {
    const watched = this.byApp.get(app);
    watched?.updates.endCommit();
    watched?.byEffects.endCommit();
    if (app.build !== 'development') this.lastCommit = { eventTime: runningEvent()?.timeStamp };
  }

  flush(): void {
    this.lastCommit = undefined;
  }

  stopWatching(app: App): void {
    const watched = this.byApp.get(app);
    watched?.updates.stopWatchingQueues();
    watched?.stop();
    this.byApp.delete(app);
  }

  stop(): void {
    for (const app of this.byApp.keys()) this.stopWatching(app);
  }

  private ownerOfRunningEffect(): EffectOwner | undefined {
    const { inEffect, isRendering } = this.running;
    if (isRendering) return undefined;
    if (inEffect) return () => inEffect.instance?.id;
    const watched = this.inWatchedEffectOf;
    if (watched !== undefined) return () => watched;
    const fiber = this.runningComponent();
    return fiber && (() => this.instances.of(fiber)?.id);
  }

  private inPassiveEffect(): Instance | undefined {
    if (this.running.inEffect) return this.running.inEffect.instance;
    const fiber = this.runningComponent();
    return fiber && this.instances.of(fiber);
  }

  private runningComponent(): Fiber | undefined {
    for (const renderer of this.renderers) {
      // In a listener, React names the element's fiber.
      const fiber = runningFiberOf(renderer);
      if (fiber && isComponent(fiber)) return fiber;
    }
    return undefined;
  }

  private mayBeUnseenEffect(): boolean {
    if (!this.lastCommit || this.stream.recording) return false;
    const eventTime = runningEvent()?.timeStamp;
    return eventTime === undefined || eventTime === this.lastCommit.eventTime;
  }
}
