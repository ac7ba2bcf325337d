import type { DomWrites } from '../../dom/dom-writes.ts';
import type { Stream } from '../../stream/stream.ts';
import {
  effectSchedulerOf,
  effectsOf,
  hasEffectRun,
  injectorOfEffect,
  producerList,
  replaceEffectFunction,
  scheduledEffectOf,
} from '../internals/signals.ts';
import type { AnyFunction, LView, SignalNode } from '../internals/types.ts';
import type { Consumer } from '../records/entities.ts';
import { running } from '../records/running-code.ts';
import type { OwnSignals } from '../state/own-signals.ts';
import type { SignalGraph } from '../state/signal-graph.ts';
import type { Signals } from '../state/signals.ts';
import type { ElementInjectors } from '../tree/element-injectors.ts';
import { type Around, Live } from '../wrappers.ts';
import type { EffectLeaks } from './effect-leaks.ts';
import type { AngularEffectLoops } from './effect-loops.ts';
import type { SideEffects } from './side-effects.ts';
import { endCall, isInCall, startCall, type TimedCall } from './timed-calls.ts';

const live = new Live<Effects>();

type EffectRun = TimedCall<SignalNode> & { writes?: DomWrites; endFollowing?: () => void };

const RUN: Around<Effects, EffectRun> = {
  enter: (effects, node) => effects.starting(node as SignalNode),
  leave: (effects, call) => effects.ended(call),
};
const wrapEffect = (run: AnyFunction): AnyFunction => live.wrap(run, RUN);

/** Finds who made each `effect`, and then reports its runs and the signals that it reads as theirs. */
export class Effects {
  private readonly owners = new WeakMap<SignalNode, Consumer>();
  /** These may have read other signals since we last looked. */
  private readonly ran: SignalNode[] = [];

  constructor(
    private readonly stream: Stream,
    private readonly elements: ElementInjectors,
    private readonly signals: Signals,
    private readonly ownSignals: OwnSignals,
    private readonly sideEffects: SideEffects,
    private readonly graph: SignalGraph,
    private readonly loops: AngularEffectLoops,
    private readonly leaks: EffectLeaks,
  ) {
    live.set(this);
  }

  /** Effects that belong to no view are found as they are scheduled. Other services are left alone. */
  watchIfScheduler(service: object): void {
    const scheduler = effectSchedulerOf(service);
    if (!scheduler) return;
    live.wrapMethodUntilDetach(service, scheduler.method, {
      enter(effects, _, [scheduled]) {
        const { owner, phase } = running.code;
        effects.scheduled(scheduled, !scheduler.mayBeLate || phase === 'constructor' ? owner : undefined);
      },
    });
  }

  /** The effects that are new in this view were made by `owner`, whose code has just run, if it lives there. */
  findNewIn(view: LView, owner: Consumer | undefined): void {
    const effects = effectsOf(view);
    if (!effects) return;
    for (const node of effects)
      if (!this.owners.has(node)) this.add(node, owner?.element?.view === view ? owner : this.hostOf(node));
  }

  scheduled(scheduled: unknown, maker: Consumer | undefined): void {
    const node = scheduledEffectOf(scheduled);
    if (!node || this.owners.has(node)) return;
    // An effect that has run before is scheduled by a write to a signal, which anyone may have made.
    const owner = hasEffectRun(node) ? undefined : maker;
    this.add(node, owner ?? this.hostOf(scheduled));
    if (owner?.element) this.leaks.add(node, owner);
  }

  starting(node: SignalNode): EffectRun | undefined {
    this.ran.push(node);
    this.stream.schedule();
    const owner = this.owners.get(node);
    if (!owner || isInCall(owner, 'effect')) return undefined;
    this.ownSignals.watch(owner);
    this.graph.effectRan(node, owner);
    const writes = this.sideEffects.beforeEffect(owner);
    const call: EffectRun = startCall(this.stream, owner, 'effect', 'effect', node)!;
    call.writes = writes;
    call.endFollowing = this.loops.starting(node, owner);
    return call;
  }

  ended(call: EffectRun): void {
    call.endFollowing?.();
    endCall(this.stream, call);
    this.sideEffects.effectRan(call.owner, call.note, call.writes);
  }

  settle(): void {
    if (this.ran.length === 0) return;
    for (const node of this.ran.splice(0)) {
      const owner = this.owners.get(node);
      if (owner) for (const producer of producerList(node)) this.signals.noteRead(owner, producer, 'effect');
    }
  }

  private hostOf(effect: unknown): Consumer | undefined {
    const element = this.elements.of(injectorOfEffect(effect));
    return element?.component ?? element?.consumers.at(-1);
  }

  private add(node: SignalNode, owner: Consumer | undefined): void {
    if (!owner || !replaceEffectFunction(node, wrapEffect)) return;
    this.owners.set(node, owner);
    this.ran.push(node);
  }
}
