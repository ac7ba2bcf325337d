import type { Cause } from '../../../src/protocol/events.ts';
import type { Stream } from '../../stream/stream.ts';
import { ownValue } from '../../values/shape.ts';
import {
  fieldNameOf,
  findNewVersion,
  isComputed,
  isInputSignal,
  isLinkedSignal,
  OTHER_PRODUCERS,
  producerList,
  producerVersionsOf,
  SAME_VERSIONS,
  signalConsumerOf,
  signalNodeOf,
  storedValueOf,
  versionReadAt,
} from '../internals/signals.ts';
import type { SignalNode } from '../internals/types.ts';
import { type Selection, type ReactiveField, valueOf } from '../records/entities.ts';
import type { OwnSignals } from '../state/own-signals.ts';
import type { PlainFields } from '../state/plain-fields.ts';
import { causeOfSelection, type Selections } from '../state/selections.ts';
import type { Signals } from '../state/signals.ts';
import { causesFrom, NO_CAUSES } from '../state/reactive-fields.ts';
import { hasSameData } from './bound-objects.ts';
import type { CheckState } from './check-state.ts';
import { inputValueOf } from './idle-table.ts';

const UNNAMED_SIGNAL: Cause[] = [{ kind: 'signal' }];

/** Most checks have one cause, whose array is shared, so joining must not copy it. */
function join(causes: Cause[], more: Cause[]): Cause[] {
  if (causes.length === 0) return more;
  return more.length === 0 ? causes : [...causes, ...more.filter((cause) => !causes.includes(cause))];
}

function inputNodesOf({ ofClass, fields }: CheckState): CheckState['inputNodes'] {
  const nodes = ofClass.inputs.map((field) => inputNodeOf(ownValue(fields, field)));
  return nodes.some(Boolean) ? nodes : null;
}

function inputCauses(check: CheckState): Cause[] {
  const { ofClass, inputs, fields } = check;
  if (check.inputNodes === undefined) check.inputNodes = inputNodesOf(check);
  let names: string[] | undefined;
  let recreated: string[] | undefined;
  for (let index = 0; index < ofClass.inputs.length; index++) {
    const field = ofClass.inputs[index]!;
    const before = inputs[index];
    const node = check.inputNodes?.[index];
    // Our wrapper on the setter sees an input that has one.
    const value = node ? storedValueOf(node) : inputValueOf(fields, field, before);
    if (Object.is(before, value)) continue;
    inputs[index] = value;
    if (check.isMount) continue;
    (names ??= []).push(field);
    check.changedInputs?.push({ name: field, before, after: value });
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
  if (!inputNodes) return false;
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
  /** The service's signal that was last the cause of a check. The rows of a list read it one after another. */
  private sharedSignal: SignalNode | undefined = undefined;
  private sharedReactive: ReactiveField | undefined = undefined;

  constructor(
    private readonly stream: Stream,
    private readonly selections: Selections,
    private readonly signals: Signals,
    private readonly ownSignals: OwnSignals,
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
      for (const subscription of check.pendingSelections) this.stream.selection({ subscription, renders: 1 });
    check.pendingCauses = check.pendingSelections = undefined;
    check.seenChange = this.stream.newestId;
    return causes;
  }

  /** The cause of a check for a new version of a service's signal, which is the same for all that read it. */
  sharedCausesOf(node: SignalNode): Cause[] | undefined {
    if (node !== this.sharedSignal) {
      const reactive = this.signals.reactiveOf(node);
      if (!reactive?.provider.consumer || reactive.selection) return undefined;
      this.sharedSignal = node;
      this.sharedReactive = reactive;
    }
    return causesFrom(this.sharedReactive!);
  }

  passEnded(): void {
    this.sharedSignal = this.sharedReactive = undefined;
  }

  private selectorCauses(check: CheckState, selection: Selection): Cause[] {
    const subscription = this.selections.read(check.owner, selection);
    if (subscription) check.addSelection(subscription.facts.id);
    return [causeOfSelection(selection)];
  }

  /** Why one signal that the template read has a new version. */
  private signalCauses(check: CheckState, node: SignalNode): Cause[] {
    if (followsInputs(check, node)) return NO_CAUSES;
    const reactive = this.signals.reactiveOf(node);
    if (reactive?.selection) return this.selectorCauses(check, reactive.selection);
    // A component that others inject is a provider too, but to itself its signals are state.
    if (reactive && valueOf(reactive.provider) !== check.instance) return causesFrom(reactive);
    let causes = NO_CAUSES;
    for (const inner of this.signals.reactivesBehind(node)) {
      if (inner.selection) {
        const changedAt = inner.selection.arrivedAt ?? inner.selection.lastChange() ?? 0;
        const isNew = inner.selection.isNew !== false && changedAt > check.seenChange;
        if (isNew) causes = join(causes, this.selectorCauses(check, inner.selection));
      } else if (inner !== reactive && (inner.parent ?? inner).change > check.seenChange) {
        causes = join(causes, causesFrom(inner));
      }
    }
    if (causes.length > 0) return causes;
    const name = fieldNameOf(check.owner.instance as object, node);
    if (name === undefined) return UNNAMED_SIGNAL;
    if (isInputSignal(node)) return [{ kind: 'props', names: [name] }];
    return [{ kind: 'state', names: [name], effectOf: this.ownSignals.effectBehind(node) }];
  }

  /** The causes among the signals that the template read. It also brings the list of those up to date. */
  private readCauses(check: CheckState): Cause[] {
    const consumer = signalConsumerOf(check.view);
    if (consumer === undefined) return NO_CAUSES;
    const { producers } = check;
    const at = findNewVersion(consumer, producers, 0, producers.length);
    if (at === SAME_VERSIONS) return NO_CAUSES;
    if (at === OTHER_PRODUCERS) return this.causesOfAll(check, consumer);
    producers[at + 1] = versionReadAt(consumer, at / 2);
    return this.newVersionOf(check, producers[at] as SignalNode);
  }

  private causesOfAll(check: CheckState, consumer: SignalNode): Cause[] {
    const [known, read] = [check.producers, producerVersionsOf(consumer)];
    // An array that has grown has room to spare, and a copy has none.
    check.producers = read.slice();
    let causes = NO_CAUSES;
    for (let at = 0; at < read.length; at += 2) {
      const node = read[at] as SignalNode;
      const before = known[at] === node ? at : known.indexOf(node);
      if (before === -1) this.signals.noteRead(check.owner, node, 'signal');
      else if (known[before + 1] !== read[at + 1]) causes = join(causes, this.newVersionOf(check, node));
    }
    return causes;
  }

  private newVersionOf(check: CheckState, node: SignalNode): Cause[] {
    const causes = this.sharedCausesOf(node) ?? this.signalCauses(check, node);
    // A computed may read other signals each time.
    if (isComputed(node)) this.signals.noteRead(check.owner, node, 'signal');
    return causes;
  }
}
