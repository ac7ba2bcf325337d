// Tells the stream's loops which updates made an effect run again, and through which of its dependencies.
import type { ClosingLink } from '../../../src/protocol/events.ts';
import type { FaultGuard } from '../../boot/fault-guard.ts';
import { FollowedEffect, type FollowedWrite, isWorthFollowing } from '../../stream/effect-loops.ts';
import type { Stream } from '../../stream/stream.ts';
import type { HeldWrite } from '../../stream/writes.ts';
import { childrenOf } from '../../values/children.ts';
import { codeMarkOf } from '../../values/code-mark.ts';
import { compareData, NEW_DATA, THOROUGH } from '../../values/compare.ts';
import { isObject } from '../../values/shape.ts';
import type { Method } from '../../wrappers/replace.ts';
import { type RunningHook, runningEffectsOf, runsEffects } from '../internals/effects.ts';
import { alternateOf, type Fiber, isClass, parentOf, propsOf } from '../internals/fiber.ts';
import { hookSlotsOf, markAsWrapperOf, statesOf, unwrappedEffect } from '../internals/hooks.ts';
import type { App, Instance } from '../records.ts';

const MOST_NEW_IN_A_COMMIT = 16;
const MOST_UPDATES = 500;
const MOST_FIELDS = 100;
/** A flag that is switched on and off again repeats after two runs. */
const REMEMBERED_RUNS = 3;

interface Update {
  app: App;
  lanes: number;
  /** Only a development or profiling build from React 18 on names it. */
  fiber: Fiber | undefined;
  write: FollowedWrite | undefined;
}

/** Gives the function to call in the place of an effect's own. */
export type Follow = (code: Method) => Method;

interface Followed {
  effect: FollowedEffect;
  /** Its dependencies in its last runs. */
  history: unknown[][];
}

const isSame = (before: unknown, after: unknown): boolean =>
  compareData(before, after, THOROUGH) !== NEW_DATA;

function isAtOrAbove(wanted: Fiber, start: Fiber): boolean {
  for (let fiber: Fiber | null = start; fiber; fiber = parentOf(fiber))
    if (fiber === wanted || alternateOf(fiber) === wanted) return true;
  return false;
}

function isState(value: unknown, instance: Instance, fiber: Fiber): boolean {
  for (let above = instance.parent; above; above = above.parent)
    if ([above.fiber, alternateOf(above.fiber)].some((it) => it && statesOf(it).includes(value))) return true;
  return hookSlotsOf(fiber).some(
    (it) => (it.kind === 'state' || it.kind === 'external') && it.value === value,
  );
}

function originOf(value: unknown, { contexts }: Instance, fiber: Fiber): Partial<ClosingLink> {
  if (!isObject(value)) return {};
  for (const { provider } of contexts) {
    if (!provider) continue;
    if (provider.value === value) return { provider: provider.id, path: '' };
    let room = MOST_FIELDS;
    for (const child of childrenOf(provider.value, '')) {
      if (child.value === value) return { provider: provider.id, path: child.path };
      if (room-- === 0) break;
    }
  }
  const props = propsOf(fiber);
  const isMemoised = hookSlotsOf(fiber).some((it) => it.kind === 'memo' && it.value === value) || undefined;
  return { prop: Object.keys(props).find((name) => props[name] === value), isMemoised };
}

function closingLinkOf(
  { deps, previousDeps }: Pick<RunningHook, 'deps' | 'previousDeps'>,
  history: unknown[][],
  instance: Instance,
  fiber: Fiber,
): ClosingLink {
  if (!deps || !previousDeps) return { how: 'every-render' };
  const changed = [...deps.keys()].filter((index) => !Object.is(deps[index], previousDeps[index]));
  const withNews = changed.filter((index) => !isSame(previousDeps[index], deps[index]));
  const states = changed.filter((index) => isObject(deps[index]) && isState(deps[index], instance, fiber));
  const [index = 0] = [...withNews, ...states, ...changed];
  const repeats = history.some((earlier) => withNews.every((at) => isSame(earlier[at], deps[at])));
  const how = withNews.length + states.length === 0 ? 'recreated' : repeats ? 'repeated' : 'changed';
  return {
    how,
    index,
    isPrimitive: !isObject(deps[index]) || undefined,
    ...originOf(deps[index], instance, fiber),
  };
}

export class ReactEffectLoops {
  private readonly followed = new WeakMap<Instance, Map<number, Followed>>();
  private waiting: Update[] = [];
  /** Those of the commit that is under way. */
  private rendered: Update[] = [];
  /** The lanes of updates that were not kept one by one. */
  private otherLanes = 0;
  private hasOthers = false;
  private newInCommit = 0;

  constructor(
    private readonly stream: Stream,
    private readonly faults: FaultGuard,
  ) {}

  scheduled(app: App, lanes: number, fiber: Fiber | undefined, capture: () => HeldWrite): void {
    const write = this.stream.loops.writing(capture);
    if ((write || this.waiting.length > 0) && this.waiting.length < MOST_UPDATES)
      this.waiting.push({ app, lanes, fiber, write });
    else this.otherLanes |= lanes;
  }

  commitBegins(app: App, remainingLanes: number, passedForUpdate: boolean): void {
    if (passedForUpdate) this.waiting.pop()?.write?.settled();
    this.hasOthers = (this.otherLanes & ~remainingLanes) !== 0;
    this.otherLanes &= remainingLanes;
    if (this.waiting.length === 0) return;
    const isRendered = (it: Update): boolean => it.app === app && (it.lanes & ~remainingLanes) !== 0;
    this.rendered = this.waiting.filter(isRendered);
    this.waiting = this.waiting.filter((it) => !isRendered(it));
  }

  /** For an update that has been walked. Its passive effects are still to run. */
  updated(instance: Instance): void {
    const { fiber, app } = instance;
    if (!runsEffects(fiber, app.flags)) return;
    const { actions } = this.stream.runningAction;
    if (instance.effectsSince !== actions) [instance.effectsSince, instance.effectRenders] = [actions, 0];
    const isFollowed = this.isFollowed(instance);
    instance.effectRenders++;
    for (const running of isFollowed ? this.effectsOf(instance, fiber) : [])
      if (running.isPassive)
        running.holder.create = this.follow(instance, fiber, running)(running.holder.create as Method);
  }

  /** For a layout effect or a `componentDidUpdate` that is about to run. Undefined unless it is to be followed. */
  inLayout(instance: Instance, fiber: Fiber, holder: object, key: string): Follow | undefined {
    if (!this.isFollowed(instance)) return undefined;
    const running = isClass(fiber)
      ? { position: 0, create: unwrappedEffect(Reflect.get(holder, key)), deps: null, previousDeps: null }
      : this.effectsOf(instance, fiber).find((it) => it.holder === holder);
    return running && this.follow(instance, fiber, running);
  }

  endCommit(): void {
    this.newInCommit = 0;
    if (this.rendered.length > 0) for (const { write } of this.rendered.splice(0)) write?.settled();
  }

  private effectsOf({ app, libraryHooks }: Instance, fiber: Fiber): RunningHook[] {
    const previous = alternateOf(fiber);
    return previous ? runningEffectsOf(fiber, previous, app.flags, libraryHooks?.effects) : [];
  }

  private isFollowed(instance: Instance): boolean {
    if (instance.mayLoop) {
      for (const { effect } of this.followed.get(instance)!.values()) if (effect.isInLoop) return true;
    }
    const isDue =
      instance.effectsSince === this.stream.runningAction.actions &&
      isWorthFollowing(instance.effectRenders + 1);
    return isDue && this.newInCommit++ < MOST_NEW_IN_A_COMMIT;
  }

  private follow(
    instance: Instance,
    fiber: Fiber,
    running: Pick<RunningHook, 'position' | 'create' | 'deps' | 'previousDeps'>,
  ): Follow {
    const { effect, history } = this.followedAt(instance, running.position);
    // An update of a component elsewhere cannot have reached this one.
    const writes = this.rendered.flatMap((it) =>
      !it.fiber || isAtOrAbove(it.fiber, fiber) ? [it.write] : [],
    );
    const begin = this.stream.loops.expect(effect, this.hasOthers ? [...writes, undefined] : writes, () => ({
      closedBy: closingLinkOf(running, history, instance, fiber),
      sites: () => ({ place: { code: codeMarkOf(running.create) } }),
    }));
    history.splice(0, effect.inARow > 0 ? history.length + 1 - REMEMBERED_RUNS : history.length);
    if (effect.inARow > 0 && running.deps) history.push(running.deps);
    return (code) => markAsWrapperOf(running.create, aroundRun(code, this.faults, begin)) as Method;
  }

  private followedAt(instance: Instance, position: number): Followed {
    const all = this.followed.get(instance) ?? new Map<number, Followed>();
    const owner = { id: () => instance.id, isRemoved: () => instance.isRemoved };
    const known = all.get(position) ?? {
      effect: new FollowedEffect(`${instance.definition.id} ${position}`, owner),
      history: [],
    };
    this.followed.set(instance, all.set(position, known));
    instance.mayLoop = true;
    return known;
  }
}

/** React keeps the wrapper with the effect, so it lets go of all else once it has run. */
function aroundRun(code: Method, faults: FaultGuard, first: (() => () => void) | undefined): () => unknown {
  return function (this: unknown, ...args: unknown[]): unknown {
    let end: (() => void) | undefined;
    try {
      end = first?.();
    } catch (error) {
      faults.fail(error);
    }
    first = undefined;
    try {
      return Reflect.apply(code, this, args);
    } finally {
      end?.();
    }
  };
}
