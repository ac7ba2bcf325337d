// An effect that a component makes with another's injector, as `rxMethod` does outside a constructor, outlives it.
import { framesOutside } from '../../stream/stacks.ts';
import type { Stream } from '../../stream/stream.ts';
import { captureStack } from '../../values/capture-stack.ts';
import { producerList } from '../internals/signals.ts';
import type { SignalNode } from '../internals/types.ts';
import type { ClassClues } from '../naming/class-clues.ts';
import type { Consumer, Subscription } from '../records/entities.ts';
import { running } from '../records/running-code.ts';
import type { Signals } from '../state/signals.ts';
import type { SourceLocation } from '../../../src/protocol/events.ts';

const FRAMES = 16;

interface Made {
  effect: WeakRef<SignalNode>;
  position: SourceLocation | undefined;
}

interface Orphan extends Made {
  subscriptions: Subscription[];
  isReported: boolean;
}

export class EffectLeaks {
  private readonly made = new WeakMap<Consumer, Made[]>();
  private orphans: Orphan[] = [];

  constructor(
    private readonly stream: Stream,
    private readonly clues: ClassClues,
    private readonly signals: Signals,
  ) {}

  /** Call it as a directive's code makes an effect that belongs to no view. */
  add(effect: SignalNode, owner: Consumer): void {
    const names = [running.code.name, owner.definition?.facts.name];
    const position = framesOutside(captureStack(FRAMES)).find(({ name }) =>
      names.includes(name.replace(/^_/, '')),
    );
    const { url, line, column } = position ?? {};
    const made = { effect: new WeakRef(effect), position: url ? { url, line: line!, column } : undefined };
    this.made.set(owner, [...(this.made.get(owner) ?? []), made]);
  }

  /** A destroy hook may yet end the effect, so leaks are reported only with the batch. */
  ownerRemoved(owner: Consumer): void {
    for (const made of this.made.get(owner) ?? []) {
      const subscriptions = owner.subscriptions.filter(({ facts }) => facts.via === 'effect');
      this.orphans.push({ ...made, subscriptions, isReported: false });
    }
  }

  flush(): void {
    if (this.orphans.length > 0) this.orphans = this.orphans.filter((orphan) => this.report(orphan));
  }

  /** Says whether it still runs. An effect that has been destroyed reads nothing. */
  private report(orphan: Orphan): boolean {
    const effect = orphan.effect.deref();
    if (!effect || producerList(effect).length === 0) {
      if (orphan.isReported) for (const { facts } of orphan.subscriptions) this.stream.remove(facts.id);
      return false;
    }
    if (orphan.isReported) return true;
    orphan.isReported = true;
    const read = this.signals.reactivesReadBy(effect).map(({ provider }) => provider);
    orphan.subscriptions = orphan.subscriptions.filter(
      ({ provider }) => read.includes(provider) && !provider.removed,
    );
    for (const { facts } of orphan.subscriptions) {
      this.stream.emit({ type: 'leak', subscription: facts.id });
      if (orphan.position) this.clues.call(facts.id, orphan.position);
    }
    return orphan.subscriptions.length > 0;
  }
}
