// An `observer` component has a reaction, which lists the atoms that its last render read. An atom does not know
// its object, so the stores that the component can reach are copied, which tells where each atom is.
import type { StoreUse } from '../../../src/protocol/events.ts';
import { parentPath, pathSteps, stepKey } from '../../../src/protocol/paths.ts';
import { afterScript } from '../../natives.ts';
import { fieldOf, hasMethods } from '../../values/fields.ts';
import { classNameOf, shapeOf, unwrap } from '../../values/shape.ts';
import { replaceMethod } from '../../wrappers/replace.ts';
import type { HookSlot } from '../hook-slot.ts';
import {
  type Atom,
  Copy,
  copyOf,
  forgetCopies,
  isComputed,
  isObservable,
  learnKeys,
  ownerOfAtom,
  stateOf,
  takeOver,
  valueOfAtom,
} from '../mobx-copies.ts';
import type { HeldWrite } from '../../stream/writes.ts';
import { runningMethods } from '../running-methods.ts';
import type { Component, HookSelection, Store, StoreLibrary } from '../store-library.ts';

const FRAMES_TO_THE_ACTION = 20;
const MOST_FIELDS = 64;
const MOST_UNREACHED = 500;
/** The handle of every store whose private fields are not the known ones. */
const UNKNOWN_VERSION = {};
const NO_PATH = 'It reads MobX state that no context, prop or state leads to.';
/** A development build names an atom after its object and its key: `Todos@1.selected`. */
const ATOM_NAME = /^([^.[]+@\d+)\.([^.[]+)$/;

/** For stores that only a module's variable leads to: the atoms that were read, by their object's name. */
const unreached = new Map<string, { root: Copy; atoms: Map<string, Atom> }>();
const reports = new Map<Copy, (copy: Copy) => void>();
const unwraps = new Map<object, (() => void) | undefined>();

function asRoot(value: unknown): Copy | undefined {
  const copy = copyOf(value);
  if (copy && !copy.parent) copy.isRoot = true;
  return copy?.root;
}

/** A root store that is not observable itself holds one store in each field. */
function copyStoresIn({ hooks, props, contextValues }: Component): void {
  const fieldsOf = (value: unknown): unknown[] =>
    ['plain', 'instance'].includes(shapeOf(unwrap(value))) && !isObservable(value)
      ? Object.keys(unwrap(value) as object)
          .slice(0, MOST_FIELDS)
          .map((key) => fieldOf(value, key))
      : [value];
  const held = hooks.flatMap(({ kind, value }) => (kind === 'effect' || kind === 'external' ? [] : value));
  for (const values of [contextValues, held, fieldsOf(props)])
    for (const root of values.flatMap(fieldsOf).map(asRoot)) if (root) stateOf(root);
}

function addUnreached(atom: Atom): Copy {
  const [, object = '', name] = ATOM_NAME.exec(String(atom.name_)) ?? [];
  if (!unreached.has(object)) {
    const atoms = new Map<string, Atom>();
    const entries = (): [string, unknown, Atom][] =>
      [...atoms].map(([key, it]) => [key, valueOfAtom(it), it]);
    const root = Object.assign(new Copy({ kind: 'object', keyAtoms: [], entries }), { isRoot: true });
    unreached.set(object, { root, atoms });
  }
  const { root, atoms } = unreached.get(object)!;
  if (!('value_' in atom) || atoms.size >= MOST_UNREACHED) return root;
  atoms.set(name ?? `unnamed${atoms.size + 1}`, atom);
  learnKeys(root);
  return root;
}

/** A computed does know its object, which is better than the few atoms of it that were read. */
function addOwnerOf(computed: Atom): void {
  const root = unreached.get(ATOM_NAME.exec(String(computed.name_))?.[1] ?? '?')?.root;
  if (root && !root.observable) return takeOver(root, computed.scope_);
  const own = asRoot(computed.scope_);
  if (own) stateOf(own);
}

/** A computed that is made inside the render has no path, so what it reads stands for it. */
function atomsReadBy(derivation: Atom, found = new Set<Atom>()): Set<Atom> {
  for (const atom of derivation.observing_ as Atom[]) {
    if (isComputed(atom) && !atom.scope_) atomsReadBy(atom, found);
    else found.add(atom);
  }
  return found;
}

/** To read `user.name` it must read `user` too. Only the deeper path says what it depends on. */
function deepest(reads: { path: string; isWhole: boolean }[]): string[] {
  const parents = new Set(reads.map(({ path }) => parentPath(path)));
  return reads.flatMap(({ path, isWhole }) => (isWhole || !parents.has(path) ? path : []));
}

function observerSelections(component: Component, slot: HookSlot, reaction: Atom): HookSelection[] {
  const common = { via: 'observer', slot, isSlotShared: true, result: undefined };
  if (!Array.isArray(reaction.observing_)) return [{ ...common, handle: UNKNOWN_VERSION }];
  const atoms = [...atomsReadBy(reaction)];
  const isKnown = (atom: Atom): boolean => ownerOfAtom.has(atom);
  if (!atoms.every(isKnown)) for (const root of reports.keys()) stateOf(root);
  if (!atoms.every(isKnown)) copyStoresIn(component);
  for (const atom of atoms) if (!isKnown(atom) && isComputed(atom)) addOwnerOf(atom);
  const byRoot = new Map<Copy, { path: string; isWhole: boolean }[] | undefined>();
  for (const atom of atoms) {
    // `has` makes an atom of its own, beside the one that the same read of a value makes.
    if (!isKnown(atom) && String(atom.name_).endsWith('?')) continue;
    const unreachedRoot = isKnown(atom) ? undefined : addUnreached(atom);
    const { copy, key } = ownerOfAtom.get(atom) ?? {};
    const root = copy?.root ?? unreachedRoot!;
    if (!byRoot.has(root)) byRoot.set(root, []);
    if (copy) byRoot.get(root)?.push({ path: copy.pathOf(key), isWhole: key === undefined });
    else byRoot.set(root, undefined);
    watchWrites(atom);
  }
  if (byRoot.size === 0) return [common];
  return [...byRoot].map(([handle, reads]) => {
    const paths = reads && deepest(reads);
    const key = stepKey(pathSteps(paths?.[0] ?? '')[0] ?? '');
    const namedBy = { as: 'holder', names: [key] } satisfies StoreUse;
    // An item's path changes when it moves in its list, so paths decide only between several stores.
    const isCauseByPaths = byRoot.size > 1;
    return { ...common, handle, paths, isCauseByPaths, unknownReason: paths ? undefined : NO_PATH, namedBy };
  });
}

/** Every write ends in `reportChanged`, which all atoms of one copy of MobX inherit. */
function watchWrites(atom: Atom): void {
  let prototype: object | null = atom;
  while (prototype && !Object.hasOwn(prototype, 'reportChanged'))
    prototype = Reflect.getPrototypeOf(prototype);
  if (!prototype || unwraps.has(prototype)) return;
  const unwrap = replaceMethod(
    prototype,
    'reportChanged',
    (original) =>
      function (...args) {
        const copy = ownerOfAtom.get(this as Atom)?.copy;
        copy?.markStale();
        if (copy) reports.get(copy.root)?.(copy);
        return Reflect.apply(original, this, args);
      },
  );
  unwraps.set(prototype, unwrap);
}

/** The outermost method on the stack that is an action of the written object, or of one above it. */
function runningAction(written: Copy): string | undefined {
  const isAction = (name: string): boolean => {
    for (let copy: Copy | undefined = written; copy; copy = copy.parent) {
      const owners = [copy.observable, copy.observable && Reflect.getPrototypeOf(copy.observable)];
      if (owners.some((owner) => fieldOf(owner, name, 'isMobxAction') === true)) return true;
    }
    return false;
  };
  const methods = runningMethods(FRAMES_TO_THE_ACTION);
  // With no object to ask, a development build still shows the action just above `executeAction`.
  const executed = methods[methods.lastIndexOf('executeAction') - 1];
  return methods.findLast(isAction) ?? (executed || undefined);
}

function open(root: object): Store | undefined {
  if (!(root instanceof Copy)) return undefined;
  const [object] = [...unreached].find(([, each]) => each.root === root) ?? [];
  const className = root.observable ? classNameOf(root.observable) : object?.replace(/@.*/, '');
  const isClass = className !== undefined && !/^(?:|Object|Array|Observable.*)$/.test(className);
  let action: string | undefined;
  let write: HeldWrite | undefined;
  return {
    name: isClass && className.length > 3 ? className : undefined,
    code:
      isClass && root.observable
        ? fieldOf(Reflect.getPrototypeOf(root.observable), 'constructor')
        : undefined,
    state: () => stateOf(root),
    takeAction() {
      const taken = { action, write };
      write = undefined;
      return taken;
    },
    watch(report) {
      root.contents.keyAtoms.forEach(watchWrites);
      // The writes of one action are one change, and only the first of them pays for a stack.
      const written = report.guard((copy: Copy) => {
        if (write) return;
        write = report.captureWrite();
        action = runningAction(copy);
        afterScript(() => report.changed());
      });
      reports.set(root, written);
      return () => {
        reports.delete(root);
        if (object !== undefined) unreached.delete(object);
        root.markStale();
        if (reports.size > 0) return;
        for (const unwrap of unwraps.values()) unwrap?.();
        unwraps.clear();
        forgetCopies();
      };
    },
  };
}

export const mobx: StoreLibrary = {
  name: 'MobX',
  hasNoProvider: true,
  find(value) {
    if (!isObservable(value)) return undefined;
    const root = asRoot(value);
    // A part of a store that is provided again is no store of its own.
    return !root ? UNKNOWN_VERSION : root === copyOf(value) ? root : undefined;
  },
  findsBehindProxy: true,
  open,
  // `useObserver` keeps the reaction in a ref, and then subscribes to it. Before version 4 it had a state instead.
  selections: (component) =>
    component.hooks.flatMap((ref, index) => {
      const reaction = fieldOf(ref.value, 'current', 'reaction');
      if (!hasMethods(reaction, 'track', 'dispose')) return [];
      const [before, after] = [component.hooks[index - 1], component.hooks[index + 1]];
      const slot = after?.kind === 'external' ? after : before;
      return slot ? observerSelections(component, slot, reaction as Atom) : [];
    }),
};
