// A render whose effect changed the page was needed, whatever the effect read. Passive effects run after React has
// told us of the commit, so the commit's event is held back until they have, and its verdicts are then revised.
import type { FaultGuard } from '../../boot/fault-guard.ts';
import type { CommitRenders } from '../../stream/commit.ts';
import type { Stream } from '../../stream/stream.ts';
import type { Method } from '../../wrappers/replace.ts';
import {
  visitLayoutCode,
  visitPassiveCode,
  watchLayoutPhase,
  wrapLayoutCleanUps,
} from '../internals/commit-code.ts';
import { hasEffects } from '../internals/effects.ts';
import type { Fiber } from '../internals/fiber.ts';
import { unwrappedEffect } from '../internals/hooks.ts';
import { containerOf, type FiberRoot } from '../internals/renderer.ts';
import type { App, Instance } from '../records.ts';
import type { StateWrites } from '../state/state-writes.ts';
import type { Instances } from '../tree/instances.ts';
import type { Follow, ReactEffectLoops } from './effect-loops.ts';
import { type EffectRuns, HeldCommit } from './held-commit.ts';

const { apply, set } = Reflect;

/** Leads from wrappers to the part that they report to. A wrapped clean-up outlasts that part, and must not keep it. */
interface Link {
  root: RootEffects | undefined;
}

function watchedCleanUp(link: Link, cleanUp: () => unknown, fiber: Fiber): () => unknown {
  return () => (link.root ? link.root.runCleanUp(cleanUp, fiber) : cleanUp());
}

/** Watches the effects, ref callbacks and `componentDidUpdate` of one root's renders. */
export class RootEffects {
  private readonly link: Link = { root: this };
  private readonly stopWatching: () => void;
  /** The commit that React is making, or is going to make next. */
  private next = new HeldCommit();
  /** The last commit, while it waits for its passive effects or for the states that they set. */
  private held: HeldCommit | undefined = undefined;
  /** The functions that are wrapped for this phase of the commit. */
  private readonly wrapped: { holder: object; key: string; original: unknown; wrapper: unknown }[] = [];
  /** `componentDidUpdate` is wrapped once for all instances of its class. */
  private readonly byThis = new Map<unknown, { runs: EffectRuns; follow: Follow | undefined }>();
  private readonly wrappedClasses = new Set<object>();
  private treeRoot: Node = document;

  constructor(
    private readonly app: App,
    private readonly root: FiberRoot,
    private readonly stream: Stream,
    private readonly faults: FaultGuard,
    private readonly instances: Instances,
    private readonly stateWrites: StateWrites,
    private readonly loops: ReactEffectLoops,
  ) {
    this.stopWatching = watchLayoutPhase(
      root,
      faults.guard((top) => this.beginLayout(top)),
    );
  }

  /** The layout phase is over. The walk comes next, and must see the app's own functions. */
  beginCommit(renders: CommitRenders): void {
    this.endPhase();
    this.next.renders = renders;
  }

  /** `mayBeWasted` is false for a mount, and for a render that is known to have shown something. */
  rendered(instance: Instance, mayBeWasted: boolean): void {
    const { fiber, definition } = instance;
    const { next, app } = this;
    // A drawing is compared with the last one, so none may be missed.
    if (definition.namesCanvas) this.stream.dom.watchCanvases();
    if (!mayBeWasted && next.runs.size > 0) next.runs.delete(instance);
    if (!hasEffects(fiber)) return;
    wrapLayoutCleanUps(fiber, app.flags, this.wrapCleanUp);
    if (mayBeWasted || definition.namesCanvas) visitPassiveCode(fiber, app.flags, this.wrapPassive);
  }

  endCommit(): void {
    const { next: commit } = this;
    this.release(commit.renders);
    this.next = new HeldCommit();
    this.held = commit;
    if (commit.left === 0) this.endEffects();
    if (this.held) commit.release = this.stream.holds.add(this.faults.guard(() => this.giveUp()));
  }

  runCleanUp(cleanUp: () => unknown, fiber: Fiber): unknown {
    const instance = this.instances.of(fiber);
    try {
      return this.run(instance && this.next.runsOf(instance), cleanUp, undefined, []);
    } finally {
      this.stream.dom.rest();
    }
  }

  stop(): void {
    this.giveUp();
    this.stopWatching();
    this.link.root = undefined;
  }

  private beginLayout(top: Fiber): void {
    if (this.held?.left) this.endEffects();
    const container = containerOf(this.root);
    if (container instanceof Node) this.treeRoot = container.getRootNode();
    visitLayoutCode(top, this.app.flags, this.wrapLayout);
  }

  private readonly wrapCleanUp = (cleanUp: () => unknown, fiber: Fiber): (() => unknown) =>
    watchedCleanUp(this.link, cleanUp, fiber);

  private readonly wrapLayout = (holder: object, key: string, fiber: Fiber, self?: object): void => {
    const instance = this.instances.of(fiber);
    if (!instance) return;
    const runs = this.next.runsOf(instance);
    const follow = key === 'ref' ? undefined : this.loops.inLayout(instance, fiber, holder, key);
    if (!self)
      return void this.wrap(holder, key, (code, _, args) =>
        this.run(runs, follow?.(code) ?? code, undefined, args),
      );
    this.byThis.set(self, { runs, follow });
    if (this.wrappedClasses.has(holder)) return;
    this.wrappedClasses.add(holder);
    this.wrap(holder, key, (code, own, args) => {
      const known = this.byThis.get(own);
      return this.run(known?.runs, known?.follow?.(code) ?? code, own, args);
    });
  };

  private readonly wrapPassive = (holder: object, key: string, fiber: Fiber): void => {
    const { next: commit } = this;
    const runs = commit.runsOf(this.instances.of(fiber)!);
    const isWrapped = this.wrap(holder, key, (code, _, args) => {
      try {
        return this.run(runs, code, undefined, args);
      } finally {
        runs.left--;
        if (--commit.left === 0) this.faults.guard(() => this.endEffects())();
      }
    });
    if (!isWrapped) return;
    runs.left++;
    commit.left++;
  };

  private wrap(
    holder: object,
    key: string,
    around: (code: Method, self: unknown, args: unknown[]) => unknown,
  ): boolean {
    const original = (holder as Record<string, unknown>)[key];
    if (typeof original !== 'function') return false;
    function wrapper(this: unknown, ...args: unknown[]): unknown {
      return around(original as Method, this, args);
    }
    this.wrapped.push({ holder, key, original, wrapper });
    return set(holder, key, wrapper);
  }

  /** Whatever our code throws, the app gets the outcome of its own function. */
  private run(runs: EffectRuns | undefined, code: Method, self: unknown, args: unknown[]): unknown {
    if (!runs || !this.link.root) return apply(code, self, args);
    const updates = this.stateWrites.updatesOf(this.app);
    const outer = this.stateWrites.inWatchedEffectOf;
    this.stateWrites.inWatchedEffectOf = runs.consumer;
    try {
      this.stream.dom.begin(runs, this.treeRoot);
    } catch (error) {
      this.faults.fail(error);
    }
    try {
      return apply(code, self, args);
    } finally {
      this.stateWrites.inWatchedEffectOf = outer;
      try {
        this.stream.dom.end();
        runs.hasSetState ||= this.stateWrites.updatesOf(this.app) !== updates;
        if (runs.hasSetState || runs.hasWrites) runs.firstActive ??= unwrappedEffect(code);
      } catch (error) {
        this.faults.fail(error);
      }
    }
  }

  private endPhase(): void {
    for (const { holder, key, original, wrapper } of this.wrapped)
      if ((holder as Record<string, unknown>)[key] === wrapper) set(holder, key, original);
    this.wrapped.length = 0;
    if (this.byThis.size > 0) for (const each of [this.byThis, this.wrappedClasses]) each.clear();
    this.stream.dom.rest();
  }

  private endEffects(): void {
    this.endPhase();
    this.held?.judgeEffects();
    if (!this.held?.awaitsNextCommit) this.release(undefined);
  }

  private release(following: CommitRenders | undefined): void {
    this.held?.judgeStates(following);
    this.held?.release?.();
    this.held = undefined;
  }

  /** What has not been seen by now stays unknown. */
  private giveUp(): void {
    this.endEffects();
    this.release(undefined);
  }
}
