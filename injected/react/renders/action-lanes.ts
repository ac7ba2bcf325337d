import type { FaultGuard } from '../../boot/fault-guard.ts';
import type { ActionWork, RunningAction } from '../../stream/running-action.ts';
import { awaitsPassiveEffects, pendingLanesOf, watchPassiveEffects } from '../internals/lanes.ts';
import { type FiberRoot, isEmpty } from '../internals/renderer.ts';

interface Waiting {
  root: WeakRef<FiberRoot>;
  /** The lanes that were pending before the action's code ran. */
  others: number;
  claims: { lanes: number; work: ActionWork }[];
  /** Set from an action's commit until its passive effects have run. */
  effects?: ActionWork;
}

/**
 * React renders a transition, a deferred value or an effect's update in a later task. The lanes that became
 * pending while an action's code ran are that action's, and so is the commit that finishes them.
 */
export class ActionLanes {
  private readonly byRoot = new WeakMap<FiberRoot, Waiting>();
  private readonly all = new Set<Waiting>();
  private stopWatching: (() => void) | undefined;

  constructor(
    private readonly running: RunningAction,
    private readonly faults: FaultGuard,
  ) {
    running.listener = {
      beginning: faults.guard(() => this.forEachRoot((waiting, lanes) => (waiting.others = lanes))),
      ended: faults.guard((work) =>
        this.forEachRoot((waiting, pending) => {
          const lanes = pending & ~waiting.others;
          if (lanes !== 0) waiting.claims.push({ lanes, work });
          waiting.others = pending;
        }),
      ),
      hasWorkLeft: () => [...this.all].some(({ claims, effects }) => claims.length > 0 || effects),
    };
  }

  /** Call this before the commit is emitted. */
  committed(root: FiberRoot): void {
    const waiting = this.byRoot.get(root) ?? this.add(root);
    const pending = pendingLanesOf(root);
    const finished = waiting.claims.findLast(({ lanes }) => (lanes & ~pending) !== 0);
    waiting.claims = waiting.claims.filter((claim) => (claim.lanes &= pending) !== 0);
    waiting.others &= pending;
    const work = finished?.work ?? waiting.effects;
    if (work) this.resume(work, waiting);
    waiting.effects = awaitsPassiveEffects(root) ? this.running.current : undefined;
    if (!isEmpty(root)) return;
    this.all.delete(waiting);
    this.byRoot.delete(root);
  }

  stop(): void {
    this.running.listener = undefined;
    this.stopWatching?.();
  }

  private add(root: FiberRoot): Waiting {
    const waiting: Waiting = { root: new WeakRef(root), others: 0, claims: [] };
    this.byRoot.set(root, waiting);
    this.all.add(waiting);
    this.stopWatching ??= watchPassiveEffects(this.faults.guard((it) => this.effectsEnded(it)));
    return waiting;
  }

  private effectsEnded(root: FiberRoot): void {
    const waiting = this.byRoot.get(root);
    if (!waiting?.effects) return;
    this.resume(waiting.effects, waiting);
    waiting.effects = undefined;
  }

  private resume(work: ActionWork, inRoot: Waiting): void {
    if (this.running.current) return;
    this.forEachRoot((waiting, lanes) => waiting !== inRoot && (waiting.others = lanes));
    this.running.resume(work);
  }

  private forEachRoot(visit: (waiting: Waiting, pendingLanes: number) => void): void {
    for (const waiting of this.all) {
      const root = waiting.root.deref();
      if (root) visit(waiting, pendingLanesOf(root));
      else this.all.delete(waiting);
    }
  }
}
