import type { Diff } from '../../values/diff.ts';
import { fieldOf } from '../../values/fields.ts';
import { classNameOf, shapeOf, unwrap } from '../../values/shape.ts';
import { classInstanceOf, classStateOf } from '../internals/components.ts';
import { propsOf } from '../internals/fiber.ts';
import { hookSlotsOf } from '../internals/hooks.ts';
import { ownerOf } from '../naming/owner.ts';
import type { Instance, Provider, StoresInValue } from '../records.ts';

const NAME_OF_A_CLIENT = /(?:client|store|api|service|socket|cache|emitter|bus)$/i;
const MAKES_ONE = /\bnew [\w$.]+\(|\b(?:create|configure|make|init|setup|build|legacy_create)\w*\)?\(/;
const MOST_OWNERS = 10;

/** The stores and clients that the provider has had. One that comes back was not made anew. */
const seen = new WeakSet<object>();

/** For a value that is no library's store: a new instance of a class that is named like a client. */
function clientIn(before: unknown, after: unknown, { changed }: Diff): object | undefined {
  const keys = [undefined, ...new Set(changed.map(({ path }) => /^[\w$]+/.exec(path)?.[0]))];
  for (const key of keys) {
    const [old, next] = [before, after].map((value) =>
      unwrap(key === undefined ? value : fieldOf(value, key)),
    );
    if (old === next || shapeOf(next) !== 'instance' || shapeOf(old) !== 'instance') continue;
    const isSameClass = Object.getPrototypeOf(old) === Object.getPrototypeOf(next);
    if (isSameClass && [key ?? '', classNameOf(next as object)].some((name) => NAME_OF_A_CLIENT.test(name)))
      return next as object;
  }
  return undefined;
}

/** The component that made the provider's new store or client in this render, and keeps it nowhere. */
export function makerOfStore(
  { host, value, stores, app }: Provider,
  oldValue: unknown,
  oldStores: StoresInValue,
  diff: Diff,
): Instance | undefined {
  const isOtherStore =
    stores.handle && stores.library === oldStores.library && stores.handle !== oldStores.handle;
  const store = isOtherStore ? stores.handle : stores.handle ? undefined : clientIn(oldValue, value, diff);
  if (!store || seen.has(store)) return undefined;
  seen.add(store);
  // Zustand's handle is a method of the store.
  const isIt = (held: unknown): boolean => held === store || fieldOf(held, 'getState') === store;
  const holdsIt = (held: unknown): boolean =>
    isIt(held) ||
    (shapeOf(unwrap(held)) === 'plain' &&
      Object.keys(unwrap(held) as object).some((key) => isIt(fieldOf(held, key))));
  let maker = host;
  for (let left = MOST_OWNERS; maker && left > 0 && holdsIt(propsOf(maker.fiber)); left--)
    maker = ownerOf(maker.fiber, maker.parent);
  if (!maker?.causes) return undefined;
  const { fiber, contexts, definition } = maker;
  // A memo that only puts it into the value has it among its dependencies.
  const hooks = hookSlotsOf(fiber).flatMap((slot) => (slot.deps?.some(isIt) ? [] : [slot.value]));
  const fields = Object.values(classInstanceOf(fiber) ?? {});
  const kept = [...hooks, classStateOf(fiber), ...fields, ...contexts.map(({ provider }) => provider?.value)];
  // A minifier hides the name of the function that makes it.
  const mayMake = app.build !== 'development' || MAKES_ONE.test(definition.source);
  return mayMake && !kept.some(holdsIt) ? maker : undefined;
}
