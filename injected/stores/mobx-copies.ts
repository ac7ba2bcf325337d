// MobX changes its objects in place, and reading them would subscribe or compute. So each observable object,
// array, map and set has a plain copy, made from private fields and renewed only where something was written.
import { childPath, entryPath } from '../../src/protocol/paths.ts';
import { fieldOf } from '../values/fields.ts';
import { behindProxies } from '../values/proxies.ts';
import { isObject, shapeOf, Unseen, unwrap } from '../values/shape.ts';

const MOST_COPIES = 50_000;
const MOST_DEPTH = 100;
const NOT_TRACKING = -1;
const NOT_COMPUTED = new Unseen('(a computed that nothing observes)');

/** An observable value, a computed, or what stands for the keys of a collection. */
export type Atom = Record<string, unknown>;

type Entry = [key: unknown, value: unknown, atom?: Atom];

interface Contents {
  kind: 'object' | 'array' | 'map' | 'set';
  /** These change when the keys do. */
  keyAtoms: Atom[];
  entries(): Entry[];
}

export class Copy {
  value: unknown;
  /** The copy is current while this equals `epoch`. */
  madeIn = 0;
  parent: Copy | undefined;
  key: unknown;
  isRoot = false;
  /** Shown in its place wherever another object refers to it too. */
  readonly reference = new Unseen('(an observable that is shown elsewhere)');
  /** For a root: MobX does not report that a computed has a new value, so these are looked at. */
  readonly computeds = new Map<Atom, unknown>();

  constructor(
    public contents: Contents,
    public observable?: object,
  ) {}

  get root(): Copy {
    return this.parent?.root ?? this;
  }

  pathOf(key: unknown): string {
    const own = this.parent ? this.parent.pathOf(this.key) : '';
    if (key === undefined) return own;
    if (this.contents.kind !== 'map') return childPath(own, key as PropertyKey);
    return entryPath(
      own,
      key,
      isObject(key) ? this.contents.entries().findIndex(([each]) => each === key) : 0,
    );
  }

  markStale(): void {
    this.madeIn = 0;
    this.parent?.markStale();
  }
}

/** Where each atom is: its object's copy, and its key there unless it stands for all keys. */
export const ownerOfAtom = new WeakMap<Atom, { copy: Copy; key?: unknown }>();
const copies = new WeakMap<object, Copy>();
let epoch = 1;
let room = 0;

/** Writes were not seen for a while. */
export function forgetCopies(): void {
  epoch++;
}

export const isComputed = (atom: Atom): boolean => typeof atom.derivation === 'function';

export function valueOfAtom(atom: Atom): unknown {
  return isComputed(atom) && atom.dependenciesState_ === NOT_TRACKING ? NOT_COMPUTED : atom.value_;
}

function administrationOf(value: unknown): Atom | undefined {
  if (typeof value !== 'object' || value === null || shapeOf(unwrap(value)) === 'opaque') return undefined;
  const symbols = Object.getOwnPropertySymbols(behindProxies(value));
  const key = symbols.find(({ description }) => description === 'mobx administration');
  return key && (fieldOf(value, key) as Atom);
}

export const isObservable = (value: unknown): value is object => administrationOf(value) !== undefined;

/** Undefined in MobX's CommonJS production build, which renames the private fields. */
function contentsOf(observable: object): Contents | undefined {
  const { values_: values, keysAtom_: keys, atom_: atom, target_: target } = administrationOf(observable)!;
  const entriesIn = (atoms: object): Entry[] =>
    [...(atoms as Map<unknown, Atom>)].map(([key, each]) => [key, valueOfAtom(each), each]);
  const itemsIn = (items: unknown): Entry[] => [...(items as unknown[])].map((item, index) => [index, item]);
  if (Array.isArray(values))
    return { kind: 'array', keyAtoms: [atom as Atom], entries: () => itemsIn(values) };
  if (values instanceof Map) {
    // A store may keep another in a field that is not observable itself.
    const plain = (): Entry[] =>
      Object.keys(target as object).flatMap((key): Entry[] =>
        !values.has(key) && isObservable(fieldOf(target, key)) ? [[key, fieldOf(target, key)]] : [],
      );
    return { kind: 'object', keyAtoms: [keys as Atom], entries: () => [...entriesIn(values), ...plain()] };
  }
  const data = (): unknown => fieldOf(observable, 'data_');
  const keyAtoms = [(fieldOf(observable, 'keysAtom_') ?? fieldOf(observable, 'atom_')) as Atom];
  if (data() instanceof Map) return { kind: 'map', keyAtoms, entries: () => entriesIn(data() as object) };
  return data() instanceof Set ? { kind: 'set', keyAtoms, entries: () => itemsIn(data()) } : undefined;
}

export function copyOf(value: unknown): Copy | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  const observable = behindProxies(value);
  let copy = copies.get(observable);
  const contents = !copy && isObservable(observable) ? contentsOf(observable) : undefined;
  if (contents) copies.set(observable, (copy = new Copy(contents, observable)));
  return copy;
}

/** An observable can be in many places, and is shown in the first. It moves once it has left that. */
function belongsIn(parent: Copy, child: Copy): boolean {
  if (child.isRoot || !child.parent || child.parent === parent) return !child.isRoot;
  for (let above: Copy | undefined = parent; above; above = above.parent) if (above === child) return false;
  for (let each = child; each.parent; each = each.parent) {
    const { madeIn, contents } = each.parent;
    if (madeIn !== epoch && !contents.entries().some(([, value]) => copyOf(value) === each)) return true;
  }
  return !child.root.isRoot;
}

function renew(copy: Copy, root: Copy, depth: number): unknown {
  if (copy.madeIn === epoch) return copy.value;
  if (room-- <= 0 || depth > MOST_DEPTH) return copy.reference;
  const { kind, keyAtoms } = copy.contents;
  const placed = new Set<Copy>();
  for (const atom of keyAtoms) ownerOfAtom.set(atom, { copy });
  const entries = copy.contents.entries().map(([key, value, atom]): [unknown, unknown] => {
    if (atom) ownerOfAtom.set(atom, { copy, key });
    if (atom && isComputed(atom)) root.computeds.set(atom, value);
    const child = copyOf(value);
    if (!child) return [key, value];
    if ((atom && isComputed(atom)) || placed.has(child) || !belongsIn(copy, child))
      return [key, child.reference];
    placed.add(child);
    child.parent = copy;
    child.key = key;
    return [key, renew(child, root, depth + 1)];
  });
  copy.madeIn = epoch;
  if (kind === 'map') return (copy.value = new Map(entries));
  if (kind === 'object') return (copy.value = Object.fromEntries(entries as [PropertyKey, unknown][]));
  return (copy.value = entries.map(([, value]) => value));
}

/** The present state beneath a root, sharing each unchanged branch with the last one. */
export function stateOf(root: Copy): unknown {
  for (const [atom, before] of root.computeds) {
    const [value, owner] = [valueOfAtom(atom), ownerOfAtom.get(atom)!];
    if (Object.is(value, before)) continue;
    root.computeds.set(atom, value);
    // A computed that starts or stops being observed has not changed, so the last copy is corrected.
    if (value !== NOT_COMPUTED && before !== NOT_COMPUTED) owner.copy.markStale();
    else Reflect.set(owner.copy.value as object, owner.key as PropertyKey, copyOf(value)?.reference ?? value);
  }
  room = MOST_COPIES;
  return renew(root, root, 0);
}

/** To learn of a root's further keys is no change, so its last state gets them too. */
export function learnKeys(root: Copy): void {
  const before = root.value as Record<string, unknown> | undefined;
  root.markStale();
  const after = stateOf(root) as Record<string, unknown>;
  if (!before) return;
  for (const key in after) if (!Object.hasOwn(before, key)) before[key] = after[key];
  if (Object.keys(after).every((key) => Object.is(before[key], after[key]))) root.value = before;
}

/** Makes a root that stood for some atoms of an object the copy of that whole object. */
export function takeOver(root: Copy, value: unknown): void {
  const { contents, observable } = copyOf(value) ?? {};
  if (!contents || !observable) return;
  copies.set(observable, Object.assign(root, { contents, observable }));
  learnKeys(root);
}
