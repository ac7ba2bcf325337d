// Why a new instance took the place of its like, where that was no change of data.
import { childrenOf } from '../../values/children.ts';
import { classStateOf } from '../internals/components.ts';
import { alternateOf, type Fiber, keyOf, parentOf, propsOf, typeOf } from '../internals/fiber.ts';
import { hookSlotsOf } from '../internals/hooks.ts';
import { ownerOf } from '../naming/owner.ts';
import type { Definition, Instance } from '../records.ts';

const MOST_VALUES = 20_000;
const DEEPEST = 4;
const MAKES_RANDOM =
  /Math\.random\(|Date\.now\(|new Date\(\)|randomUUID\(|\b(?:uuid\w*|nanoid|v4|uniqueId)\)?\(/;
const LOOKS_RANDOM = /^0\.\d{10,}$|^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/;

export interface RemountReason {
  because: 'inline-component' | 'unstable-key';
  owner: Instance;
  isWrittenInside?: boolean;
}

/** The texts and numbers in what a component has: its props, hooks and contexts. Undefined if they are too many. */
function textsIn({ fiber, contexts }: Instance): Set<string> | undefined {
  const { children: _children, ...props } = propsOf(fiber);
  const hooks = hookSlotsOf(fiber).flatMap(({ kind, value }) => (kind === 'effect' ? [] : [value]));
  let level = [props, classStateOf(fiber), ...hooks, ...contexts.map(({ provider }) => provider?.value)];
  const texts = new Set<string>();
  let room = MOST_VALUES;
  for (let depth = 0; depth <= DEEPEST; depth++) {
    const next: unknown[] = [];
    for (const value of level) {
      if (typeof value === 'string' || typeof value === 'number') texts.add(String(value));
      for (const child of childrenOf(value, '')) if (next.push(child.value) && room-- <= 0) return undefined;
    }
    level = next;
  }
  return texts;
}

/** React makes a second fiber for each one that it updates, so the new ones are those that have none. */
export function topOfNew(fiber: Fiber): Fiber {
  let top = fiber;
  for (let above = parentOf(top); above && !alternateOf(above); above = parentOf(top)) top = above;
  return top;
}

export class RemountReasons {
  /** The rows of a list ask the same of their owner. */
  private readonly texts = new Map<Instance, Set<string> | undefined>();
  private readonly makesRandom = new WeakMap<Definition, boolean>();

  /** `outer` is the nearest component above that was there before. */
  inline(fresh: Instance, old: Instance, outer: Instance | null): RemountReason | undefined {
    const { source } = fresh.definition;
    if (!source || old.definition.source !== source || typeOf(old.fiber) === typeOf(fresh.fiber))
      return undefined;
    for (let above = outer; above; above = above.parent)
      if (above.definition.source !== source && above.definition.source.includes(source))
        return { because: 'inline-component', owner: above, isWrittenInside: true };
    return undefined;
  }

  /** `top` is the outermost new fiber. */
  unstableKey(top: Fiber, outer: Instance | null): RemountReason | undefined {
    const key = keyOf(top);
    const owner = key === null ? null : ownerOf(top, outer);
    if (!owner) return undefined;
    const { definition } = owner;
    if (!this.makesRandom.has(definition))
      this.makesRandom.set(definition, MAKES_RANDOM.test(definition.source));
    if (!this.makesRandom.get(definition) && !LOOKS_RANDOM.test(key!)) return undefined;
    return this.isMadeOfData(key!, owner) ? undefined : { because: 'unstable-key', owner };
  }

  endCommit(): void {
    if (this.texts.size > 0) this.texts.clear();
  }

  private isMadeOfData(key: string, owner: Instance): boolean {
    if (!this.texts.has(owner)) this.texts.set(owner, textsIn(owner));
    const texts = this.texts.get(owner);
    if (!texts) return true;
    if (texts.has(key)) return true;
    if (LOOKS_RANDOM.test(key)) return false;
    if (key.split(/[^\w.]+/).some((part) => texts.has(part))) return true;
    for (const text of texts) if (text.length > 8 && key.includes(text)) return true;
    return false;
  }
}
