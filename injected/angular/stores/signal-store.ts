import { childPath, outermost } from '../../../src/protocol/paths.ts';
import { describeSelector } from '../../stores/selector-paths.ts';
import { fieldOf } from '../../values/fields.ts';
import { isObject } from '../../values/shape.ts';
import { framesOf } from '../../values/stack.ts';
import type { AnyFunction, SignalNode } from '../internals.ts';
import type { Provider } from '../records.ts';
import { hasRun, nodeOf, producerList } from '../state/signal-nodes.ts';
import { around, markTapped, THREW, untapped } from '../tap.ts';
import type { Tracker } from '../tracker.ts';
import type { Selection } from './selection.ts';
import type { ServiceAdapter } from './stores.ts';

const FRAMES_TO_THE_METHOD = 25;

/** A store keeps its state under a symbol, as one writable signal for each key. */
function stateOf(service: object): Record<string, unknown> | undefined {
  const isState = (value: unknown): value is Record<string, unknown> =>
    isObject(value) &&
    Object.keys(value).length > 0 &&
    Object.keys(value).every((key) => nodeOf(fieldOf(value, key)) && nodeOf(fieldOf(service, key)));
  return Object.getOwnPropertySymbols(service)
    .map((key) => fieldOf(service, key))
    .find(isState);
}

/** The store's method that is running. A wrapper would change its identity, so the stack is read instead. */
function runningMethod(service: object): string {
  const limit: unknown = Reflect.get(Error, 'stackTraceLimit');
  if (typeof limit === 'number') Reflect.set(Error, 'stackTraceLimit', FRAMES_TO_THE_METHOD);
  const error = new Error();
  if (typeof limit === 'number') Reflect.set(Error, 'stackTraceLimit', limit);
  const isMethod = (name: string): boolean =>
    typeof fieldOf(service, name) === 'function' && !nodeOf(fieldOf(service, name));
  return framesOf(error).find(({ name }) => isMethod(name))?.name ?? 'patchState';
}

function watchComputed(tracker: Tracker, provider: Provider, name: string, node: SignalNode): void {
  const computation = untapped(node.computation as AnyFunction);
  const sources = (): ReturnType<Tracker['signals']['sourcesBehind']> =>
    producerList(node)
      .flatMap((producer) => tracker.signals.sourcesBehind(producer))
      .filter((source) => source.provider === provider);
  const selection: Selection = {
    provider,
    via: 'signal',
    describe: () => ({
      paths: outermost(sources().flatMap((source) => source.selection?.describe().paths ?? source.path)),
      selector: { name, text: describeSelector(computation).text },
    }),
    lastChange: () =>
      Math.max(
        0,
        ...sources().map((source) => source.selection?.lastChange() ?? (source.parent ?? source).change),
      ) || undefined,
  };
  if (hasRun(node)) selection.result = node.value;
  const counted = around(computation, {
    enter: (watcher) => watcher === tracker || undefined,
    leave(_, __, result) {
      if (result !== THREW) tracker.stores.noteRun(selection, result);
    },
  });
  node.computation = markTapped(counted, computation);
  tracker.stores.onEnd(provider, () => (node.computation = computation));
  tracker.signals.addSelection(node, selection);
}

export const adoptSignalStore: ServiceAdapter = (tracker, provider, service) => {
  const state = stateOf(service);
  if (!state) return false;
  tracker.stores.mark(provider, 'store', { library: 'NgRx SignalStore' });
  tracker.stream.expose(provider.facts.id, () => state);
  provider.watched = true;
  const action = (): string => runningMethod(service);
  for (const key of Object.keys(service)) {
    const node = nodeOf(fieldOf(service, key));
    if (!node || tracker.signals.sourceOf(node)) continue;
    if (Object.hasOwn(state, key)) {
      tracker.signals.add(node, {
        provider,
        path: childPath('', key),
        change: 0,
        causes: undefined,
        action,
        deep: state[key] as object,
      });
      tracker.signals.watch(node);
    } else if (typeof node.computation === 'function') {
      watchComputed(tracker, provider, key, node);
    }
  }
  return true;
};
