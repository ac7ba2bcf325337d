// Tells the stream's loops which writes made an effect run again, and through which of the signals that it reads.
import type { ClosingLink } from '../../../src/protocol/events.ts';
import { FollowedEffect, type FollowedWrite, isWorthFollowing } from '../../stream/effect-loops.ts';
import type { Stream } from '../../stream/stream.ts';
import type { HeldWrite } from '../../stream/writes.ts';
import { compareData, NEW_DATA, THOROUGH } from '../../values/compare.ts';
import { isObject } from '../../values/shape.ts';
import { fieldNameOf, isComputing, watchFirstRead, writableSignalsBehind } from '../internals/signals.ts';
import type { SignalNode } from '../internals/types.ts';
import type { Consumer } from '../records/entities.ts';
import type { Signals } from '../state/signals.ts';
import { captureWrite } from '../state/writes.ts';
import type { Consumers } from '../tree/consumers.ts';
import { guard } from '../wrappers.ts';

const FRAMES = 30;
const MOST_WRITES = 50;
/** A flag that is switched on and off again repeats after two writes. */
const REMEMBERED_VALUES = 3;

interface SignalWrite {
  signal: SignalNode;
  followed: FollowedWrite | undefined;
  value: unknown;
  repeats: boolean;
}

interface EffectRecord {
  runs: number;
  /** The number of the user's event since which those are counted. */
  since: number;
  followed?: { effect: FollowedEffect; inputs: SignalNode[]; writes: SignalWrite[]; read?: HeldWrite };
}

export class AngularEffectLoops {
  private readonly effects = new WeakMap<SignalNode, EffectRecord>();
  /** For a signal that followed effects read: those, and its last values. */
  private readonly inputs = new WeakMap<SignalNode, { readers: Set<EffectRecord>; values: unknown[] }>();

  constructor(
    private readonly stream: Stream,
    private readonly consumers: Consumers,
    private readonly signals: Signals,
  ) {}

  /** Returns what to call as the effect ends, if this run is followed. */
  starting(node: SignalNode, owner: Consumer): (() => void) | undefined {
    const { actions } = this.stream.runningAction;
    let record = this.effects.get(node);
    if (!record) this.effects.set(node, (record = { runs: -1, since: actions }));
    if (record.since !== actions) Object.assign(record, { runs: 0, since: actions });
    if (isWorthFollowing(++record.runs) || record.followed?.effect.isInLoop)
      return this.follow(node, owner, record);
    this.watchInputs(record, []);
    return undefined;
  }

  private follow(node: SignalNode, owner: Consumer, record: EffectRecord): () => void {
    const { stream } = this;
    const handle = { id: () => this.consumers.idOf(owner), isRemoved: () => owner.removed };
    const followed = (record.followed ??= {
      effect: new FollowedEffect(`${stream.identityOf(node)}`, handle),
      inputs: [],
      writes: [],
    });
    const writes = followed.writes.splice(0);
    const closing = writes.findLast((it) => !it.repeats) ?? writes.at(-1);
    const begin = stream.loops.expect(
      followed.effect,
      writes.map((it) => it.followed),
      () => ({
        closedBy: this.closingLinkOf(closing!, owner),
        sites: () => ({ read: stream.symptoms.siteOf(followed.read) }),
      }),
    );
    for (const write of writes) write.followed?.settled();
    this.watchInputs(record, writableSignalsBehind(node));
    const noteRead = guard(() => void (followed.read = captureWrite(stream, FRAMES, true)));
    const isNewLoop = followed.effect.inARow === 1;
    const stopWatching = isNewLoop ? watchFirstRead(closing!.signal, noteRead) : undefined;
    const end = begin();
    return () => {
      end();
      stopWatching?.();
      this.watchInputs(record, writableSignalsBehind(node));
    };
  }

  private watchInputs(record: EffectRecord, inputs: SignalNode[]): void {
    const { followed } = record;
    if (!followed) return;
    for (const signal of followed.inputs) {
      const input = this.inputs.get(signal);
      if (!inputs.includes(signal) && input?.readers.delete(record) && input.readers.size === 0)
        this.inputs.delete(signal);
    }
    followed.inputs = inputs;
    if (inputs.length === 0) followed.writes = [];
    else this.signals.onNewValue ??= (...write): void => this.written(...write);
    for (const signal of inputs) {
      if (!this.inputs.get(signal)?.readers.add(record))
        this.inputs.set(signal, { readers: new Set([record]), values: [] });
      this.signals.countRuns(signal);
    }
  }

  private written(signal: SignalNode, before: unknown, value: unknown): void {
    const input = this.inputs.get(signal);
    if (!input || isComputing(signal)) return;
    input.values = [before, ...input.values].slice(0, REMEMBERED_VALUES);
    for (const record of input.readers) {
      const { effect, writes } = record.followed!;
      if (effect.owner.isRemoved() || writes.length >= MOST_WRITES) {
        this.watchInputs(record, []);
        continue;
      }
      const followed = this.stream.loops.writing(() => captureWrite(this.stream, FRAMES, true));
      const repeats = !!followed && input.values.some((it) => compareData(it, value, THOROUGH) !== NEW_DATA);
      writes.push({ signal, followed, value, repeats });
    }
  }

  private closingLinkOf({ signal, value, repeats }: SignalWrite, { instance }: Consumer): ClosingLink {
    const reactive = this.signals.reactiveOf(signal);
    return {
      how: repeats ? 'repeated' : 'changed',
      isPrimitive: !isObject(value) || undefined,
      provider: reactive?.provider.facts.id,
      path: reactive?.path,
      field: !reactive && isObject(instance) ? fieldNameOf(instance, signal) : undefined,
    };
  }
}
