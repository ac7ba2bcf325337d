import { timedTap } from '../checks/hooks.ts';
import { effectsOf, isElementInjector, type SignalNode, type View } from '../internals.ts';
import type { Consumer, Place } from '../records.ts';
import { tapMethod, tapOnce } from '../tap.ts';
import type { Tracker } from '../tracker.ts';
import { producerList } from './signal-nodes.ts';

/** Versions up to 18 schedule a handle that holds the effect's node. Later ones schedule the node. */
interface Scheduled extends SignalNode {
  watcher?: Record<symbol, SignalNode>;
}

/** The scheduler's method in versions up to 18, from 20, and in 19. */
const FIRST_TO_SEE_AN_EFFECT = ['scheduleEffect', 'add', 'schedule'];

const RUN = timedTap('effect', 'effect', ({ effects }, node) => effects.aboutToRun(node as SignalNode), {
  before: (_, __, node) => node as SignalNode,
  after: (sideEffects, owner, node) => sideEffects.effectRan(owner, node),
});

/** Effects, each tied to whoever made it, and the signals that they read. */
export class Effects {
  private readonly tracker: Tracker;
  private readonly owners = new WeakMap<SignalNode, Consumer>();
  private ran: SignalNode[] = [];

  constructor(tracker: Tracker) {
    this.tracker = tracker;
  }

  watchScheduler(scheduler: object): void {
    const method = FIRST_TO_SEE_AN_EFFECT.find((name) => name in scheduler);
    if (!method) return;
    const enter = ({ frame }: Tracker, _: unknown, [scheduled]: unknown[]): undefined => {
      // Up to version 18 a component's effect is first scheduled long after it was made.
      const mayBeMaker = method !== 'scheduleEffect' || frame.phase === 'constructor';
      this.scheduled(scheduled as Scheduled, mayBeMaker ? frame.owner : undefined);
    };
    this.tracker.onStop(tapMethod(scheduler, method, { enter }));
  }

  /** A component's effects are kept in a view. Those that are new there were made by whoever has just run. */
  claimIn(view: View, owner: Consumer | undefined): void {
    const effects = effectsOf(view);
    if (effects)
      for (const node of effects)
        if (!this.owners.has(node))
          this.add(node, owner?.place?.view === view ? owner : this.hostOf(node.injector));
  }

  adoptAt({ view }: Place): void {
    this.claimIn(view, undefined);
  }

  aboutToRun(node: SignalNode): Consumer | undefined {
    this.ran.push(node);
    this.tracker.stream.schedule();
    return this.owners.get(node);
  }

  settle(): void {
    if (this.ran.length === 0) return;
    for (const node of this.ran.splice(0)) {
      const owner = this.owners.get(node);
      if (owner)
        for (const producer of producerList(node)) this.tracker.signals.noteRead(owner, producer, 'effect');
    }
  }

  private scheduled(handle: Scheduled, maker: Consumer | undefined): void {
    const { watcher } = handle;
    const node = watcher ? watcher[Object.getOwnPropertySymbols(watcher)[0]!] : handle;
    if (!node || this.owners.has(node)) return;
    // One that has run is only being woken, by a write that anyone may have made.
    this.add(node, (node.hasRun ? undefined : maker) ?? this.hostOf(handle.injector));
  }

  private hostOf(injector: unknown): Consumer | undefined {
    const place = isElementInjector(injector)
      ? this.tracker.places.nearest(injector._lView, injector._tNode)
      : undefined;
    return place?.component ?? place?.consumers.at(-1);
  }

  private add(node: SignalNode, owner: Consumer | undefined): void {
    if (!owner || !node.fn) return;
    this.owners.set(node, owner);
    node.fn = tapOnce(node.fn, RUN);
    this.ran.push(node);
  }
}
