import type { Cause, OwnValue, RenderDetail, RenderOutput, Verdict } from '../../../src/protocol/events.ts';
import { DomWrites, EVERY_MUTATION } from '../../dom/dom-writes.ts';
import { NativeMutationObserver } from '../../natives.ts';
import type { Stream } from '../../stream/stream.ts';
import { codeMarkOf } from '../../values/code-mark.ts';
import { describeChange, fewOf, newDataIn } from '../../values/describe-change.ts';
import { previewOf } from '../../values/preview.ts';
import { ownValue, prototypeChain } from '../../values/shape.ts';
import { presentValueOf, producerList, signalConsumerOf, signalNodeOf } from '../internals/signals.ts';
import { nameOfBinding } from '../internals/templates.ts';
import type { SignalNode, ViewRegistry } from '../internals/types.ts';
import { declaringInstanceOf, viewAround } from '../internals/views.ts';
import { Consumer } from '../records/entities.ts';
import { ownFieldsOf } from '../state/own-state.ts';
import type { SignalGraph } from '../state/signal-graph.ts';
import type { Consumers } from '../tree/consumers.ts';
import type { ElementInjectors } from '../tree/element-injectors.ts';
import { onDetach } from '../wrappers.ts';
import type { ChangedValue, CheckState } from './check-state.ts';

const MOST_OUTPUTS = 5;
const MOST_RECORDS = 2000;

interface Needed {
  detail: RenderDetail;
  /** What to say if nothing shows in the page or in a child. */
  otherwise: RenderOutput[];
}

function fieldsNamedBy(causes: Cause[]): string[] {
  return causes.flatMap((cause) =>
    cause.kind === 'state' || cause.kind === 'in-place' ? (cause.names ?? []) : [],
  );
}

/** Says what a check had and what it did, for the checks that the allowance takes. */
export class CheckDetails {
  private details: RenderDetail[] = [];
  private readonly needed = new Map<unknown, Needed>();
  /** The inputs that got new data in this pass, by the component whose template gave them. */
  private givenInputs: { by: unknown; to: number; input: ChangedValue }[] = [];
  private mutations: MutationRecord[] = [];
  private readonly observer = new NativeMutationObserver(
    (records) => (this.mutations = this.mutations.concat(records)),
  );

  constructor(
    private readonly stream: Stream,
    private readonly registries: ViewRegistry[],
    private readonly consumers: Consumers,
    private readonly elements: ElementInjectors,
    private readonly graph: SignalGraph,
  ) {
    onDetach(() => this.observer.disconnect());
  }

  beginPass(): void {
    this.graph.follow();
    if (this.stream.details.isOn) this.observer.observe(document, EVERY_MUTATION);
  }

  /** Before its bindings and inputs are compared. */
  prepare(check: CheckState): void {
    const isWanted = this.stream.details.isOn && !check.isMount;
    check.changedInputs = isWanted ? [] : undefined;
    check.changedBindings = isWanted ? [] : undefined;
    this.graph.templateRan(check.owner);
  }

  judged(check: CheckState, verdict: Verdict, causes: Cause[]): void {
    if (!this.stream.details.isOn) return void (check.ranBy = undefined);
    for (const input of check.changedInputs ?? [])
      this.givenInputs.push({ by: declaringInstanceOf(check.element.view), to: check.id, input });
    if (this.stream.details.takes(check.owner.definition!.facts.id, verdict, causes)) {
      const detail = { consumer: check.id, values: fewOf(this.valuesOf(check, causes)), outputs: [] };
      this.details.push(detail);
      if (verdict === 'needed')
        this.needed.set(check.instance, { detail, otherwise: this.withoutPage(check) });
    }
    check.changedInputs = check.changedBindings = check.ranBy = undefined;
  }

  endPass(time: number): RenderDetail[] {
    const { details, needed } = this;
    if (needed.size > 0) this.addPageChanges([...this.mutations, ...this.observer.takeRecords()]);
    for (const { by, to, input } of this.givenInputs) {
      const outputs = needed.get(by)?.detail.outputs;
      const change =
        outputs && outputs.length < MOST_OUTPUTS && newDataIn(input.name, input.before, input.after);
      if (change) outputs.push({ kind: 'child', entity: to, ...change });
    }
    for (const { detail, otherwise } of needed.values())
      if (detail.outputs.length === 0) detail.outputs = otherwise;
    if (this.stream.details.isOn) this.observer.disconnect();
    if (needed.size > 0) needed.clear();
    [this.details, this.givenInputs, this.mutations] = [[], [], []];
    this.graph.settle(time);
    return details;
  }

  /** A host element belongs both to its component and to the template that it stands in. */
  private addPageChanges(records: MutationRecord[]): void {
    if (records.length > MOST_RECORDS) return;
    const writes = new DomWrites();
    writes.noteMutations(records);
    for (const [node, change] of writes.changes()) {
      const view = viewAround(this.registries, node);
      const hosted =
        view && this.elements.componentAt(view, node instanceof Element ? node : node.parentNode!);
      for (const component of view ? new Set([hosted, this.consumers.ofView(view)]) : []) {
        const outputs = this.needed.get(component?.instance)?.detail.outputs;
        if (outputs && outputs.length < MOST_OUTPUTS) outputs.push({ kind: 'element', ...change });
      }
    }
  }

  private withoutPage({ changedBindings = [], ranBy }: CheckState): RenderOutput[] {
    const bindings = changedBindings.map(({ view, slot, before, after }): RenderOutput => {
      const { name: path, ...values } = newDataIn(nameOfBinding(view, slot), before, after) ?? {};
      return { kind: 'binding', name: path || undefined, ...values };
    });
    if (!ranBy) return bindings;
    const { owner, cause } = ranBy;
    if (typeof cause !== 'string')
      return [...bindings, { kind: 'effect', entity: this.graph.of(cause)?.facts.id }];
    const hook = prototypeChain(owner.instance)
      .map((it) => ownValue(it, cause))
      .find(Boolean);
    return [...bindings, { kind: 'effect', name: cause, code: codeMarkOf(hook) }];
  }

  /** Undefined unless it has changed since the last commit. */
  private changeOf(node: SignalNode | undefined, name: string): OwnValue | undefined {
    const last = node && this.graph.of(node)?.last;
    if (last?.commit !== this.stream.details.commit) return undefined;
    const writes = last.write && this.stream.writes.toSend([last.write]);
    return {
      kind: 'signal',
      name,
      preview: previewOf(presentValueOf(node!)),
      change: last.change,
      paths: last.paths,
      writes,
    };
  }

  private valuesOf({ owner, view, changedInputs }: CheckState, causes: Cause[]): OwnValue[] {
    const { inputs, signals, fields } = ownFieldsOf(owner);
    const named = fieldsNamedBy(causes);
    const reader = causes.some(({ kind }) => kind === 'signal') ? signalConsumerOf(view) : undefined;
    // Nothing tells of a write to a plain field, so what it held before is not known.
    const plain = (kind: OwnValue['kind'], name: string, value: unknown): OwnValue => ({
      kind,
      name,
      preview: previewOf(value),
      change: named.includes(name) ? 'data' : undefined,
    });
    return [
      ...Object.entries(inputs).map(([name, value]): OwnValue => {
        const changed = changedInputs?.find((it) => it.name === name);
        return changed
          ? { kind: 'input', name, ...describeChange(changed.before, changed.after) }
          : plain('input', name, value);
      }),
      ...Object.entries(signals).map(
        ([name, value]) => this.changeOf(signalNodeOf(value), name) ?? plain('signal', name, value),
      ),
      ...(reader ? producerList(reader) : []).flatMap((node) => {
        const { facts, owner: other } = this.graph.of(node) ?? {};
        const prefix = other instanceof Consumer ? `${other.definition?.facts.name}.` : '';
        return (other !== owner && facts && this.changeOf(node, prefix + facts.name)) || [];
      }),
      ...Object.entries(fields).map(([name, value]) => plain('field', name, value)),
    ];
  }
}
