// The core that Eagle Eye 7 for React and Eagle Eye for Angular are built on. Its public getters
// fill caches and can make later writes throw, so state is read from its private fields.
import { fieldOf, hasMethods } from '../../values/fields.ts';
import { isObject } from '../../values/shape.ts';
import { snapshotOf } from '../../values/snapshot.ts';
import { replaceMethod } from '../../wrappers/replace.ts';
import { type Command, commandOf, describeStorage, EAGLE_EYE, labelsOf } from '../eagle-eye-terms.ts';
import type { Store, StoreLibrary, StoreReport } from '../store-library.ts';

function isEagleEyeContext(value: unknown): value is object {
  return hasMethods(value, 'createInternalStore', 'setState', 'resetState');
}

/** One consumer's line to a context. Undefined for anything else, and for a channel that has closed. */
function readChannel(
  value: unknown,
): { context: object; labels: Record<string, string>; data: unknown } | undefined {
  const context = fieldOf(value, '_context');
  if (fieldOf(value, '_phase') === undefined || !isEagleEyeContext(context)) return undefined;
  return { context, labels: labelsOf(fieldOf(value, '_selectorMap')), data: fieldOf(value, '_data') };
}

function liveStateOf(context: object): { value: unknown } | undefined {
  const cache = fieldOf(context, '_cache');
  if (!isObject(cache)) return undefined;
  const caches = fieldOf(Object.getPrototypeOf(cache), 'constructor', '_cacheMap');
  const entry: unknown = caches instanceof WeakMap ? caches.get(cache) : undefined;
  return isObject(entry) && 'origin' in entry ? { value: entry.origin } : undefined;
}

/** The context asks for an update emitter only once its prehook has agreed, and calls it after the write. */
function watchCommands(
  context: object,
  report: StoreReport,
  written: (command: Command) => void,
): () => void {
  let asked: { method: 'setState' | 'resetState'; isAllowed: boolean } | undefined;
  const allow = report.guard((changes: unknown) => {
    if (asked) asked.isAllowed = true;
    return commandOf(asked?.method ?? 'setState', changes);
  });
  const refuse = report.guard((method: 'setState' | 'resetState', changes: unknown) => {
    if (fieldOf(context, '_cache')) report.refused(commandOf(method, changes).action);
  });
  const afterWrite = report.guard(written);
  const restores = (['setState', 'resetState'] as const).map((method) =>
    replaceMethod(
      context,
      method,
      (original) =>
        function (...args) {
          const outer = asked;
          const own = (asked = { method, isAllowed: false });
          try {
            const result: unknown = Reflect.apply(original, this, args);
            if (!own.isAllowed) refuse(method, args[1]);
            return result;
          } finally {
            asked = outer;
          }
        },
    ),
  );
  const restoreEmitter = replaceMethod(
    context,
    'createUpdateEmitterFor',
    (original) =>
      function (...args) {
        const emit = Reflect.apply(original, this, args) as (...values: unknown[]) => unknown;
        const command = allow(args[0]);
        return (...values: unknown[]) => {
          if (command) afterWrite(command);
          return emit(...values);
        };
      },
  );
  return () => [...restores, restoreEmitter].forEach((restore) => restore?.());
}

/** Undefined for a version whose private fields are not the known ones. */
function openEagleEyeContext(context: object): Store | undefined {
  const live = liveStateOf(context);
  if (!live || !hasMethods(context, 'createUpdateEmitterFor')) return undefined;
  let snapshot = snapshotOf(live.value);
  return {
    details: { storage: describeStorage(fieldOf(context, '_storage')) },
    state: () => snapshot,
    watch: (report) =>
      watchCommands(context, report, ({ action, touched }) => {
        snapshot = snapshotOf(liveStateOf(context)?.value, snapshot, touched);
        report.changed(action);
      }),
  };
}

const findContext = (value: object): object | undefined =>
  [value, fieldOf(value, 'consumer')].find(isEagleEyeContext);

export const eagleEye: StoreLibrary = {
  name: EAGLE_EYE,
  find: findContext,
  findInService: findContext,
  open: openEagleEyeContext,
  selections: ({ hooks, types }) =>
    hooks.flatMap((hook, index) => {
      const channel = hook.kind === 'state' ? readChannel(hook.value) : undefined;
      const slot = hooks[index + 1];
      if (!channel || slot?.kind !== 'state') return [];
      const { context: handle, labels, data } = channel;
      // The library writes into the last data before it copies it, so a copy is kept to compare with.
      const result = { ...(data as object) };
      const forChild = isConnected(types);
      const libraryHooks = hooks.slice(index + 2, index + 4);
      const via = forChild ? 'connect' : 'useStream';
      return { handle, via, slot, libraryHooks, result, labels, paths: Object.values(labels), forChild };
    }),
  // In Angular, a stream service holds a channel, and a signal for each label of its selector map.
  serviceSelection(service) {
    const stream = fieldOf(service, '_stream');
    const channel = readChannel(fieldOf(stream, '_channel'));
    return (
      channel && {
        handle: channel.context,
        via: 'stream',
        labels: channel.labels,
        signals: fieldOf(stream, '_data'),
      }
    );
  },
};

export function isConnected(types: unknown[]): boolean {
  return types.some(
    (type) => (type as { displayName?: unknown }).displayName === 'ObservableContext.Connected',
  );
}
