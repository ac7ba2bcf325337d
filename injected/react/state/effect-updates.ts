import type { EffectOwner } from '../../stream/writes.ts';
import { alternateOf, type Fiber } from '../internals/fiber.ts';

const MOST_UPDATES = 20_000;

interface EffectUpdate {
  owner: EffectOwner;
  lanes: number;
  fiber: Fiber | undefined;
}

/** Knows which of one root's updates an effect made, and whose effect that was. */
export class EffectUpdates {
  private waiting: EffectUpdate[] = [];
  /** The lanes of the other waiting updates whose fiber React did not name. */
  private otherLanes = 0;
  /** Of the commit that is being walked. */
  private readonly byFiber = new Map<Fiber | null, EffectOwner>();
  private ownerOfAll: number | undefined;

  /** Only a development or profiling build from React 18 on names the fiber. */
  scheduled(lanes: number, fiber: Fiber | undefined, owner: EffectOwner | undefined): void {
    if (owner && this.waiting.length < MOST_UPDATES) this.waiting.push({ owner, lanes, fiber });
    else if (!fiber) this.otherLanes |= lanes;
  }

  /** What is scheduled from here on, as by a layout effect, is for a later commit. */
  commitBegins(remainingLanes: number): void {
    const hasOthers = this.otherLanes !== 0;
    this.otherLanes &= remainingLanes;
    if (this.waiting.length === 0) return;
    const rendered = this.waiting.filter(({ lanes }) => (lanes & ~remainingLanes) !== 0);
    this.waiting = this.waiting.filter(({ lanes }) => (lanes & ~remainingLanes) === 0);
    const unnamed = new Set<number | undefined>();
    for (const { fiber, owner } of rendered) {
      if (!fiber) unnamed.add(owner());
      else if (!this.byFiber.has(fiber)) this.byFiber.set(fiber, owner);
    }
    // With no fibers to go by, it is sure only if one component's effects made every update.
    if (!hasOthers && unnamed.size === 1) [this.ownerOfAll] = unnamed;
  }

  /** For a fiber whose state has changed in this commit: the consumer whose effect set it first. */
  effectBehind(fiber: Fiber): number | undefined {
    if (this.byFiber.size === 0) return this.ownerOfAll;
    return (this.byFiber.get(fiber) ?? this.byFiber.get(alternateOf(fiber)))?.();
  }

  endCommit(): void {
    if (this.byFiber.size > 0) this.byFiber.clear();
    this.ownerOfAll = undefined;
  }
}
