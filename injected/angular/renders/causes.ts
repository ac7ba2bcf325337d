import type { Cause } from '../../../src/protocol/events.ts';
import type { Stream } from '../../stream/stream.ts';
import { behindProxies } from '../../values/proxies.ts';
import { GETTER, ownValue } from '../../values/shape.ts';
import {
  fieldNameOf,
  isComputed,
  isInputSignal,
  isLinkedSignal,
  producerList,
  producersOf,
  signalConsumerOf,
  signalNodeOf,
  storedValueOf,
} from '../internals/signals.ts';
import type { SignalNode } from '../internals/types.ts';
import { type Selection, valueOf } from '../records/entities.ts';
import type { PlainFields } from '../state/plain-fields.ts';
import { causeOfSelection, type Selections } from '../state/selections.ts';
import type { Signals } from '../state/signals.ts';
import { causesFrom, NO_CAUSES } from '../state/sources.ts';
import { hasSameData } from './bound-objects.ts';
import type { CheckState } from './check-state.ts';

const UNNAMED_SIGNAL: Cause[] = [{ kind: 'other', label: 'a signal outside the component' }];

/** Scratch space, so that an idle check allocates nothing. */
const read: (SignalNode | undefined)[] = [];
const readVersions: number[] = [];

/** Most checks have one cause, whose array is shared, so joining must not copy it. */
function join(causes: Cause[], more: Cause[]): Cause[] {
  if (causes.length === 0) return more;
  return more.length === 0 ? causes : [...causes, ...more.filter((cause) => !causes.includes(cause))];
}

function inputCauses(check: CheckState): Cause[] {
  const { owner, inputs, isMount } = check;
  const fields = owner.definition!.inputs;
  if (fields.length === 0) return NO_CAUSES;
  const instance = behindProxies(owner.instance as object);
  const nodes = (check.inputNodes ??= fields.map((field) => inputNodeOf(ownValue(instance, field))));
  let names: string[] | undefined;
  let recreated: string[] | undefined;
  for (let index = 0; index < fields.length; index++) {
    const field = fields[index]!;
    const before = inputs[index];
    const node = nodes[index];
    // An input with a setter is no data field, and our wrapper on the setter sees it.
    // One that has held data has no getter, so it is safe to read directly, which is faster.
    const isData = before !== undefined && before !== GETTER;
    const value = node
      ? storedValueOf(node)
      : isData
        ? (instance as Record<string, unknown>)[field]
        : ownValue(instance, field);
    if (Object.is(before, value)) continue;
    inputs[index] = value;
    if (isMount) continue;
    (names ??= []).push(field);
    if (hasSameData(before, value)) (recreated ??= []).push(field);
  }
  return names ? [{ kind: 'props', names, recreated }] : NO_CAUSES;
}

function inputNodeOf(field: unknown): SignalNode | undefined {
  const node = signalNodeOf(field);
  return node && isInputSignal(node) ? node : undefined;
}

/** One of the component's signal inputs, or a computed that reads nothing else. The inputs are the cause then. */
function followsInputs({ inputNodes }: CheckState, node: SignalNode): boolean {
  if (!inputNodes?.some(Boolean)) return false;
  const nodes = new Set([node]);
  for (const next of nodes) {
    if (inputNodes.includes(next)) continue;
    if (!isComputed(next) || isLinkedSignal(next)) return false;
    for (const producer of producerList(next)) nodes.add(producer);
  }
  return true;
}

/** Says what has changed for a component since its last check. */
export class Causes {
  constructor(
    private readonly stream: Stream,
    private readonly selections: Selections,
    private readonly signals: Signals,
    private readonly fields: PlainFields,
  ) {}

  takeFor(check: CheckState): Cause[] {
    const { pendingCauses } = check;
    let causes = join(inputCauses(check), this.readCauses(check));
    check.isNotified = causes.length > 0 || pendingCauses?.some(({ kind }) => kind === 'props') === true;
    const fieldCauses = this.fields.causesFor(check.owner, check.seenChange);
    check.hasFieldCause = fieldCauses.length > 0;
    causes = join(causes, fieldCauses);
    if (pendingCauses) causes = join(causes, pendingCauses);
    if (check.pendingSelections)
      for (const subscription of check.pendingSelections)
        this.stream.emit({ type: 'selection', subscription, renders: 1 });
    check.pendingCauses = check.pendingSelections = undefined;
    check.seenChange = this.stream.newestId;
    return causes;
  }

  private selectorCauses(check: CheckState, selection: Selection): Cause[] {
    const subscription = this.selections.read(check.owner, selection);
    if (subscription) check.addSelection(subscription.facts.id);
    return [causeOfSelection(selection)];
  }

  /** Why one signal that the template read has a new version. */
  private signalCauses(check: CheckState, node: SignalNode): Cause[] {
    if (followsInputs(check, node)) return NO_CAUSES;
    const source = this.signals.sourceOf(node);
    if (source?.selection) return this.selectorCauses(check, source.selection);
    // A component that others inject is a provider too, but to itself its signals are state.
    if (source && (source.provider.consumer || valueOf(source.provider) !== check.instance))
      return causesFrom(source);
    let causes = NO_CAUSES;
    for (const inner of this.signals.sourcesBehind(node)) {
      if (inner.selection) {
        const changedAt = inner.selection.arrivedAt ?? inner.selection.lastChange() ?? 0;
        const isNew = inner.selection.isNew !== false && changedAt > check.seenChange;
        if (isNew) causes = join(causes, this.selectorCauses(check, inner.selection));
      } else if (inner !== source && (inner.parent ?? inner).change > check.seenChange) {
        causes = join(causes, causesFrom(inner));
      }
    }
    if (causes.length > 0) return causes;
    const name = fieldNameOf(check.owner.instance as object, node);
    if (name === undefined) return UNNAMED_SIGNAL;
    return [{ kind: isInputSignal(node) ? 'props' : 'state', names: [name] }];
  }

  /** The causes among the signals that the template read. It also brings the list of those up to date. */
  private readCauses(check: CheckState): Cause[] {
    const consumer = signalConsumerOf(check.view);
    if (consumer === undefined) return NO_CAUSES;
    const { producers, versions } = check;
    const count = producersOf(consumer, read, readVersions);
    let causes = NO_CAUSES;
    let isSameList = count === producers.length;
    for (let index = 0; index < count; index++) {
      const node = read[index]!;
      const before = producers[index] === node ? index : producers.indexOf(node);
      if (before !== index) isSameList = false;
      if (before !== -1 && versions[before] === readVersions[index]) continue;
      if (before !== -1) causes = join(causes, this.signalCauses(check, node));
      // A computed may read other signals each time.
      if (before === -1 || isComputed(node)) this.signals.noteRead(check.owner, node, 'signal');
    }
    if (!isSameList) producers.length = versions.length = 0;
    for (let index = 0; index < count; index++) {
      producers[index] = read[index]!;
      versions[index] = readVersions[index]!;
      read[index] = undefined;
    }
    return causes;
  }
}
