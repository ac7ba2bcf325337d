import { childPath, entryPath } from '../../src/protocol/paths.ts';
import { entriesOf, keysOf, membersOf, sizeOf } from './children.ts';
import { GETTER, itemOf, ownValue, type Shape, shapeOf, unwrap } from './shape.ts';

const WORK_LIMIT = 20_000;
const DEPTH_LIMIT = 100;
const PATH_LIMIT = 200;

export interface Difference {
  path: string;
  before: unknown;
  after: unknown;
  kind?: 'added' | 'removed';
  /** The object that holds it was written to, and not replaced. */
  inPlace?: true;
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
const { hasOwn } = Object;
// A subclass may override these with code of its own.
const { getTime } = Date.prototype;
const { has: hasEntry, get: getEntry } = Map.prototype;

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
    else if (shape !== 'function') this.compareObjects(before as object, after as object, shape, path);
    else if (this.recreated.length < PATH_LIMIT) this.recreated.push(path);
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
    if (shape === 'array' || shape === 'bytes') return this.compareItems(before, after, path);
    if (shape === 'map') return this.compareEntries(before, after, path);
    if (shape === 'set') return this.compareMembers(before, after, path);
    if (shape !== 'date') return this.compareFields(before, after, path);
    if (!Object.is(getTime.call(before), getTime.call(after))) this.report(path, before, after);
    return true;
  }

  private compareItems(before: object, after: object, path: string): boolean {
    const [oldSize, newSize] = [sizeOf(before), sizeOf(after)];
    if (!this.spend(Math.max(oldSize, newSize))) return false;
    for (let i = 0; i < oldSize || i < newSize; i++) {
      const old = i < oldSize ? itemOf(before, i) : ABSENT;
      const next = i < newSize ? itemOf(after, i) : ABSENT;
      if (mayDiffer(old, next) && !this.step(old, next, childPath(path, i))) return false;
    }
    return true;
  }

  private compareFields(before: object, after: object, path: string): boolean {
    const [oldKeys, keys] = [keysOf(before), keysOf(after)];
    if (!this.spend(Math.max(oldKeys.length, keys.length))) return false;
    let kept = 0;
    for (let i = 0; i < keys.length; i++) {
      const key = keys[i]!;
      const wasThere = key === oldKeys[i] || hasOwn(before, key);
      if (wasThere) kept++;
      const old = wasThere ? ownValue(before, key) : ABSENT;
      const next = ownValue(after, key);
      if (mayDiffer(old, next) && !this.step(old, next, childPath(path, key))) return false;
    }
    if (kept === oldKeys.length) return true;
    return oldKeys.every(
      (key) => hasOwn(after, key) || this.step(ownValue(before, key), ABSENT, childPath(path, key)),
    );
  }

  private compareEntries(before: object, after: object, path: string): boolean {
    if (!this.spend(Math.max(sizeOf(before), sizeOf(after)))) return false;
    let position = 0;
    for (const [key, next] of entriesOf(after)) {
      const old: unknown = hasEntry.call(before, key) ? getEntry.call(before, key) : ABSENT;
      if (mayDiffer(old, next) && !this.step(old, next, entryPath(path, key, position))) return false;
      position++;
    }
    for (const [key, old] of entriesOf(before)) {
      if (!hasEntry.call(after, key) && !this.step(old, ABSENT, entryPath(path, key, position++)))
        return false;
    }
    return true;
  }

  /** A member has no key, so a set changes as a whole. */
  private compareMembers(before: object, after: object, path: string): boolean {
    const isSameSize = sizeOf(before) === sizeOf(after);
    if (isSameSize && !this.spend(sizeOf(after))) return false;
    const old = isSameSize ? [...membersOf(before)] : [];
    const isSame = isSameSize && [...membersOf(after)].every((member, i) => Object.is(member, old[i]));
    if (!isSame) this.report(path, before, after);
    return true;
  }

  private spend(work: number): boolean {
    if (this.work > WORK_LIMIT) return false;
    // One that is too large by itself leaves the work for its siblings.
    if (work <= WORK_LIMIT) this.work += work + 1;
    else this.work += WORK_LIMIT / 10;
    return work <= WORK_LIMIT;
  }

  private step(before: unknown, after: unknown, path: string): boolean {
    if (this.changed.length >= PATH_LIMIT) return false;
    if (before !== GETTER || after !== GETTER) this.compare(before, after, path);
    else {
      // What the two would return cannot be compared, so they may not pass for equal data.
      this.truncated = true;
      this.report(path, before, after);
    }
    return true;
  }
}

function mayDiffer(before: unknown, after: unknown): boolean {
  return !Object.is(before, after) || after === GETTER;
}

/** Compares two values, skipping the branches that they share. No getter runs. Paths begin with `path`. */
export function diffValues(before: unknown, after: unknown, path = ''): Diff {
  const differ = new Differ();
  differ.compare(before, after, path);
  return { changed: differ.changed, recreated: differ.recreated, truncated: differ.truncated };
}
