import { behindProxies } from '../../values/proxies.ts';
import { ownValue } from '../../values/shape.ts';
import { isComputing, isWritable, signalNodeOf } from '../internals/signals.ts';
import type { SignalNode } from '../internals/types.ts';
import { type Consumer, isLibrary } from '../records/entities.ts';
import type { Signals } from './signals.ts';
import { ownerOfRunningEffect } from './writes.ts';

/** Knows whose effect or lifecycle hook last set a signal in a component's own field. */
export class OwnSignals {
  private readonly watched = new WeakSet<Consumer>();
  private readonly setters = new WeakMap<SignalNode, number | undefined>();

  constructor(private readonly signals: Signals) {
    signals.onOtherWrite = (node): void =>
      void this.setters.set(node, isComputing(node) ? undefined : ownerOfRunningEffect());
  }

  /** Call it as one of its effects or hooks begins. Components that have none then pay nothing. */
  watch(owner: Consumer): void {
    if (this.watched.has(owner)) return;
    this.watched.add(owner);
    if (!owner.element || !owner.created || !owner.definition || isLibrary(owner.definition)) return;
    const fields = behindProxies(owner.instance as object);
    for (const name of Object.keys(fields)) {
      const node = signalNodeOf(ownValue(fields, name));
      if (node && isWritable(node)) this.signals.watchWrites(node);
    }
  }

  effectBehind(node: SignalNode): number | undefined {
    return this.setters.get(node);
  }
}
