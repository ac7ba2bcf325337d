import { childPath } from '../../../src/protocol/paths.ts';
import { behindProxies } from '../../values/proxies.ts';
import { fieldCountOf, formRootOf, modelOf, namedFieldsOf } from '../internals/signal-holders.ts';
import { presentValueOf, producerList } from '../internals/signals.ts';
import type { SignalNode } from '../internals/types.ts';
import type { Provider } from '../records/entities.ts';
import { newReactiveField } from './reactive-fields.ts';
import type { Signals } from './signals.ts';

interface Form {
  provider: Provider;
  path: string;
  fieldCount: number;
}

const models = new WeakMap<object, SignalNode>();

/** A form stands for the value of its model. Undefined for anything else. */
export function contentOfForm(holder: object): { value: unknown } | undefined {
  const model = typeof holder === 'function' ? models.get(holder) : undefined;
  return model && { value: presentValueOf(model) };
}

/** Gives paths to the fields of the signal forms in services. Angular makes a field when it is first used. */
export class SignalForms {
  private roots: WeakRef<object>[] = [];
  private readonly forms = new WeakMap<object, Form>();
  /** Each field has a signal that holds its key. */
  private readonly keys = new WeakMap<SignalNode, string>();

  constructor(private readonly signals: Signals) {}

  /** Answers true if the value is a form. */
  offer(provider: Provider, value: unknown, path: string): boolean {
    const root = formRootOf(value);
    const model = root && modelOf(root);
    if (!model || this.forms.has(root)) return !!model;
    models.set(behindProxies(value as object), model);
    this.forms.set(root, { provider, path, fieldCount: -1 });
    this.roots = [...this.roots.filter((ref) => ref.deref()), new WeakRef(root)];
    // A model that has a field of its own keeps that path.
    this.signals.addField(model, provider, path);
    this.signals.finders.add(this.findValue);
    return true;
  }

  /** A field's value is computed from the value around it and from its key. */
  private readonly findValue = (computed: SignalNode): boolean => {
    for (const ref of this.roots) this.nameNewFields(ref.deref());
    const [source, keySignal, another] = producerList(computed);
    const key = keySignal && !another ? this.keys.get(keySignal) : undefined;
    const outer = key === undefined ? undefined : this.signals.reactiveOf(source!);
    if (!outer) return false;
    const parent = outer.parent ?? outer;
    this.signals.add(computed, newReactiveField(outer.provider, childPath(outer.path, key!), { parent }));
    return true;
  };

  private nameNewFields(root: object | undefined): void {
    const form = root && this.forms.get(root);
    if (!form || form.provider.removed || form.fieldCount === fieldCountOf(root)) return;
    form.fieldCount = fieldCountOf(root);
    for (const { keys, keySignal, layout, states } of namedFieldsOf(root)) {
      if (keySignal && keys.length > 0) this.keys.set(keySignal, keys.at(-1)!);
      if (layout) this.signals.withoutData.add(layout);
      for (const [state, node] of Object.entries(states))
        this.signals.addField(node, form.provider, [state, ...keys].reduce(childPath, form.path));
    }
  }
}
