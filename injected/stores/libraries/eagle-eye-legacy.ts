// Eagle Eye 4 and 5, whose store is the value of a context.
import { fieldOf, hasMethods } from '../../values/fields.ts';
import { isObject, shapeOf } from '../../values/shape.ts';
import { snapshotOf } from '../../values/snapshot.ts';
import { type Command, commandOf, describeStorage, EAGLE_EYE, pathOfSelector } from '../eagle-eye-terms.ts';
import type { Component, HookSelection, Store, StoreLibrary, StoreReport } from '../store-library.ts';
import { isConnected } from './eagle-eye.ts';

type Prehooks = Record<string, (...args: unknown[]) => unknown>;

interface Connection {
  get(): Record<string, unknown>;
  disconnect(): void;
}

interface Value {
  subscribe(listener: () => void): () => void;
  cache?: { closed: boolean; connect(): Connection };
}

const standIns = new WeakSet<object>();

/** Every command passes the prehooks, which the provider keeps in a ref that the app cannot reach. */
function watchPrehooks(
  ref: { current: Prehooks },
  report: StoreReport,
  allowed: (command: Command) => void,
): { renew(): void; stop(): void } {
  let prehooks = ref.current;
  const decided = report.guard((method: 'setState' | 'resetState', changes: unknown, answer: unknown) => {
    if (answer === true) allowed(commandOf(method, changes));
    else if (answer === false) report.refused(commandOf(method, changes).action);
  });
  const ask =
    (method: 'setState' | 'resetState') =>
    (...args: unknown[]): unknown => {
      const answer = method in prehooks ? prehooks[method]!(...args) : true;
      decided(method, args[0], answer);
      return answer;
    };
  const standIn: Prehooks = { setState: ask('setState'), resetState: ask('resetState') };
  standIns.add(standIn);
  const take = (next: Prehooks): void => {
    if (!standIns.has(next)) prehooks = next;
  };
  // Older development builds seal a ref. Then ours is put back after the provider has assigned its own.
  const isAccessor = Reflect.defineProperty(ref, 'current', { get: () => standIn, set: take });
  const renew = (): void => {
    take(ref.current);
    ref.current = standIn;
  };
  renew();
  return {
    renew,
    stop() {
      take(ref.current);
      Reflect.defineProperty(
        ref,
        'current',
        isAccessor ? { value: prehooks, writable: true } : { value: prehooks },
      );
    },
  };
}

/** Version 4 keeps its state in a hook and changes it in place. Version 5 hands out frozen copies. */
function readerOf({ cache }: Value, { hooks }: Component): { read(): unknown; close?(): void } | undefined {
  if (cache && hasMethods(cache, 'connect')) {
    const connection = cache.connect();
    return { read: () => connection.get()['@@GLOBAL'], close: () => connection.disconnect() };
  }
  const manager = hooks.find(({ value }) => typeof fieldOf(value, 'stateWatch') === 'function')?.value;
  return manager ? { read: () => fieldOf(manager, 'state') } : undefined;
}

function open(handle: object, provider?: Component): Store | undefined {
  // The ref's effect is the provider's first.
  const effect = provider?.hooks.findIndex(({ kind }) => kind === 'effect') ?? -1;
  const ref = provider?.hooks[effect - 1]?.value;
  const reader =
    provider && isObject(fieldOf(ref, 'current')) ? readerOf(handle as Value, provider) : undefined;
  if (!reader) return undefined;
  let state = snapshotOf(reader.read());
  let command: Command | undefined;
  let renew: (() => void) | undefined;
  return {
    details: { storage: describeStorage(fieldOf(provider!.props, 'storage')) },
    state: () => state,
    settle: () => renew?.(),
    watch(report) {
      const prehooks = watchPrehooks(ref as { current: Prehooks }, report, (next) => (command = next));
      renew = () => prehooks.renew();
      const written = report.guard(() => {
        const last = command;
        command = undefined;
        state = snapshotOf(reader.read(), state, last?.touched);
        report.changed(last?.action);
      });
      const unsubscribe = (handle as Value).subscribe(written);
      return () => {
        unsubscribe();
        prehooks.stop();
        reader.close?.();
      };
    },
  };
}

/** The hook keeps its paths in a ref, memoises `{path: label}` on them, and then holds the data in a state. */
function selections({ hooks, handles, types }: Component): HookSelection[] {
  const found: HookSelection[] = [];
  hooks.forEach((memo, index) => {
    const [ref, slot, handle] = [hooks[index - 1], hooks[index + 1], handles[found.length] ?? handles[0]];
    const paths = memo.kind === 'memo' && memo.deps?.length === 1 ? memo.deps[0] : undefined;
    if (
      !handle ||
      slot?.kind !== 'state' ||
      shapeOf(paths) !== 'array' ||
      fieldOf(ref?.value, 'current') !== paths
    )
      return;
    const byPath = (Array.isArray(memo.value) ? memo.value[0] : memo.value) as Record<string, string>;
    const labels = Object.fromEntries(
      Object.entries(byPath).map(([path, label]) => [label, pathOfSelector(path)]),
    );
    const forChild = isConnected(types);
    const via = forChild ? 'connect' : 'useContext';
    // The library writes into the last data before it copies it, so a copy is kept to compare with.
    const result = { ...(slot.value as object) };
    found.push({ handle, via, slot, result, labels, paths: Object.values(labels), forChild });
  });
  return found;
}

export const eagleEyeLegacy: StoreLibrary = {
  name: EAGLE_EYE,
  hasOwnProvider: true,
  find(value) {
    const hasState = 'cache' in value || 'unlinkCache' in value;
    return hasState && hasMethods(value, 'setState', 'resetState', 'subscribe') ? value : undefined;
  },
  open,
  selections: (component) => (component.handles.length > 0 ? selections(component) : []),
};
