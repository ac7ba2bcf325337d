import type { Cause } from '../../../src/protocol/events.ts';
import { behindProxies } from '../../values/proxies.ts';
import { GETTER, ownValue } from '../../values/shape.ts';
import { signalConsumerOf, type SignalNode } from '../internals.ts';
import { type Source, valueOf } from '../records.ts';
import { fieldNameOf, nodeOf, producerList, producersOf } from '../state/signal-nodes.ts';
import { causeOf, type Selection } from '../stores/selection.ts';
import type { Tracker } from '../tracker.ts';
import { hasSameData } from './bound-objects.ts';
import type { CheckState } from './check-state.ts';

export const NO_CAUSES: Cause[] = [];
const UNNAMED_SIGNAL: Cause[] = [{ kind: 'other', label: 'a signal outside the component' }];

/** Scratch space, so that an idle check allocates nothing. */
const read: (SignalNode | undefined)[] = [];
const readVersions: number[] = [];

/** Most checks have one cause, whose array is shared, so joining must not copy it. */
function join(causes: Cause[], more: Cause[]): Cause[] {
  if (causes.length === 0) return more;
  return more.length === 0 ? causes : [...causes, ...more.filter((cause) => !causes.includes(cause))];
}

export function causesFrom(source: Source): Cause[] {
  if (source.parent) return causesFrom(source.parent);
  return (source.causes ??= [
    { kind: 'provider', provider: source.provider.facts.id, change: source.change || undefined, read: true },
  ]);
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
    // An input with a setter is no data field, and is seen by its tap. One that has held data is read the quick way.
    const isData = before !== undefined && before !== GETTER;
    const value = node
      ? node.value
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
  const node = nodeOf(field);
  return node?.applyValueToInputSignal ? node : undefined;
}

/** One of the component's signal inputs, or a computed that reads nothing else. The inputs are the cause then. */
function followsInputs({ inputNodes }: CheckState, node: SignalNode): boolean {
  if (!inputNodes?.some(Boolean)) return false;
  const nodes = new Set([node]);
  for (const next of nodes) {
    if (inputNodes.includes(next)) continue;
    if (!next.computation || 'sourceValue' in next) return false;
    for (const producer of producerList(next)) nodes.add(producer);
  }
  return true;
}

function selectorCauses(tracker: Tracker, check: CheckState, selection: Selection): Cause[] {
  const tie = tracker.stores.tie(check.owner, selection);
  if (tie) check.selected(tie.facts.id);
  return [causeOf(selection)];
}

/** Why one signal that the template read has a new version. */
function signalCauses(tracker: Tracker, check: CheckState, node: SignalNode): Cause[] {
  if (followsInputs(check, node)) return NO_CAUSES;
  const source = tracker.signals.sourceOf(node);
  if (source?.selection) return selectorCauses(tracker, check, source.selection);
  // A component that others inject is a provider too, but to itself its signals are state.
  if (source && (source.provider.consumer || valueOf(source.provider) !== check.instance))
    return causesFrom(source);
  let causes = NO_CAUSES;
  for (const inner of tracker.signals.sourcesBehind(node)) {
    if (inner.selection) {
      const isNew = inner.selection.isNew !== false && (inner.selection.lastChange() ?? 0) > check.seenChange;
      if (isNew) causes = join(causes, selectorCauses(tracker, check, inner.selection));
    } else if (inner !== source && (inner.parent ?? inner).change > check.seenChange) {
      causes = join(causes, causesFrom(inner));
    }
  }
  if (causes.length > 0) return causes;
  const name = fieldNameOf(check.owner.instance as object, node);
  if (name === undefined) return UNNAMED_SIGNAL;
  return [{ kind: node.applyValueToInputSignal ? 'props' : 'state', names: [name] }];
}

/** Brings the list of signals that the template read up to date. */
function readCauses(tracker: Tracker, check: CheckState): Cause[] {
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
    if (before !== -1) causes = join(causes, signalCauses(tracker, check, node));
    // A computed may read other signals each time.
    if (before === -1 || node.computation) tracker.signals.noteRead(check.owner, node, 'signal');
  }
  if (!isSameList) producers.length = versions.length = 0;
  for (let index = 0; index < count; index++) {
    producers[index] = read[index]!;
    versions[index] = readVersions[index]!;
    read[index] = undefined;
  }
  return causes;
}

/** What has changed for a component since its last check. */
export function causesOf(tracker: Tracker, check: CheckState): Cause[] {
  let causes = join(inputCauses(check), readCauses(tracker, check));
  check.isNotified = causes.length > 0 || check.heard?.some(({ kind }) => kind === 'props') === true;
  const fieldCauses = tracker.fields.causesFor(check);
  check.hasFieldCause = fieldCauses.length > 0;
  causes = join(causes, fieldCauses);
  if (check.heard) causes = join(causes, check.heard);
  check.selections?.forEach((subscription) =>
    tracker.stream.emit({ type: 'selection', subscription, renders: 1 }),
  );
  check.heard = check.selections = undefined;
  check.seenChange = tracker.stream.newestId;
  return causes;
}
