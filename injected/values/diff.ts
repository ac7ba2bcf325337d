import { childPath, entryPath } from '../../src/protocol/paths.ts';
import { entriesOf, keysOf, membersOf, sizeOf } from './children.ts';
import { ownValue, type Shape, shapeOf, unwrap } from './shape.ts';

const WORK_LIMIT = 20_000;
const DEPTH_LIMIT = 100;
const PATH_LIMIT = 200;

export interface Difference {
  path: string;
  before: unknown;
  after: unknown;
  kind?: 'added' | 'removed';
}

export interface Diff {
  /** The deepest paths that changed. */
  changed: Difference[];
  /** Functions that only have a new identity. */
  recreated: string[];
  /** A limit was reached, so a listed path may stand for a branch that was not compared. */
  truncated: boolean;
}

const ABSENT = Symbol('absent');

class Differ implements Diff {
  readonly changed: Difference[] = [];
  readonly recreated: string[] = [];
  truncated = false;
  private work = 0;
  private readonly ancestors = new Map<unknown, unknown>();

  compare(oldValue: unknown, newValue: unknown, path: string): void {
    if (oldValue === ABSENT) return this.report(path, undefined, newValue, 'added');
    if (newValue === ABSENT) return this.report(path, oldValue, undefined, 'removed');
    const before = unwrap(oldValue);
    const after = unwrap(newValue);
    if (Object.is(before, after) || (this.ancestors.has(before) && this.ancestors.get(before) === after))
      return;
    const shape = shapeOf(after);
    if (shape !== shapeOf(before) || shape === 'primitive' || shape === 'opaque')
      this.report(path, before, after);
    else if (shape === 'function') this.recreated.push(path);
    else this.compareObjects(before as object, after as object, shape, path);
  }

  private report(path: string, before: unknown, after: unknown, kind?: Difference['kind']): void {
    this.changed.push({ path, before, after, kind });
  }

  private compareObjects(before: object, after: object, shape: Shape, path: string): void {
    const found = this.changed.length;
    this.ancestors.set(before, after);
    let finished = false;
    try {
      finished = this.ancestors.size <= DEPTH_LIMIT && this.compareChildren(before, after, shape, path);
    } catch {
      // It only poses as its kind. It counts as changed whole.
    }
    this.ancestors.delete(before);
    if (!finished) {
      this.truncated = true;
      this.changed.length = found;
    }
    // An instance may differ in private fields, so equal visible fields do not prove equal data.
    if (!finished || (shape === 'instance' && this.changed.length === found))
      this.report(path, before, after);
  }

  /** False where a limit stopped it. */
  private compareChildren(before: object, after: object, shape: Shape, path: string): boolean {
    if (shape === 'date' || shape === 'set') {
      const listOf = (value: object): unknown[] =>
        shape === 'set' ? [...membersOf(value)] : [Date.prototype.getTime.call(value)];
      const [old, next] = [listOf(before), listOf(after)];
      if (old.length !== next.length || old.some((item, i) => !Object.is(item, next[i]))) {
        this.report(path, before, after);
      }
      return true;
    }
    if (shape === 'array' || shape === 'bytes') {
      const [oldSize, newSize] = [sizeOf(before), sizeOf(after)];
      for (let i = 0; i < oldSize || i < newSize; i++) {
        const old = i < oldSize ? ownValue(before, i) : ABSENT;
        const next = i < newSize ? ownValue(after, i) : ABSENT;
        if (!this.step(old, next, () => childPath(path, i))) return false;
      }
      return true;
    }
    const entries = (value: object): Map<unknown, unknown> =>
      new Map(shape === 'map' ? entriesOf(value) : keysOf(value).map((key) => [key, ownValue(value, key)]));
    const [old, next] = [entries(before), entries(after)];
    return [...new Set([...next.keys(), ...old.keys()])].every((key, position) =>
      this.step(old.has(key) ? old.get(key) : ABSENT, next.has(key) ? next.get(key) : ABSENT, () =>
        shape === 'map' ? entryPath(path, key, position) : childPath(path, key as string),
      ),
    );
  }

  private step(before: unknown, after: unknown, pathOf: () => string): boolean {
    if (++this.work > WORK_LIMIT) return false;
    if (Object.is(before, after)) return true;
    if (this.changed.length >= PATH_LIMIT) return false;
    this.compare(before, after, pathOf());
    return true;
  }
}

/** Compares two values, skipping the branches that they share. No getter runs. Paths begin with `path`. */
export function diffValues(before: unknown, after: unknown, path = ''): Diff {
  const differ = new Differ();
  differ.compare(before, after, path);
  return { changed: differ.changed, recreated: differ.recreated, truncated: differ.truncated };
}
