import { childOf, keyOf, outerFiberOf, parentOf, siblingOf } from '../internals/fiber.ts';
import type { Instance } from '../records.ts';
import type { RemountReasons } from './remount-reasons.ts';

const MOST_CANDIDATES = 16;

/** In a keyed list, a new key is another item. For a child on its own, it is how an app asks for a remount. */
function isInList({ fiber, key }: Instance): boolean {
  const outer = outerFiberOf(fiber);
  const parent = parentOf(outer);
  const neighbour = siblingOf(outer) ?? (parent && childOf(parent));
  return key !== null && neighbour !== null && neighbour !== outer && keyOf(neighbour) !== null;
}

/** Finds remounts: a new instance of a component, where the same commit has removed one. */
export class Remounts {
  private readonly byParent = new Map<Instance | null, Instance[]>();
  /** For each parent that got a new child: its removed ones by key, and by position. */
  private readonly places = new Map<Instance[], Map<string | number, Instance[]>>();
  private readonly predecessors = new Map<Instance, Instance>();

  constructor(
    removed: Instance[],
    private readonly reasons: RemountReasons,
  ) {
    for (const old of removed) addTo(this.byParent, old.parent, old);
  }

  /** The removed instance whose place this one takes. */
  predecessorOf(instance: Instance): Instance | undefined {
    const { parent, key, index, definition, app } = instance;
    const siblings = this.byParent.get((parent && this.predecessors.get(parent)) ?? parent);
    if (!siblings) return undefined;
    const places = this.placesAmong(siblings);
    const at = (place: string | number): Instance | undefined => {
      const candidates = places.get(place) ?? [];
      const found = candidates
        .slice(0, MOST_CANDIDATES)
        .findIndex((old) => old.definition.id === definition.id && old.app === app);
      return found < 0 ? undefined : candidates.splice(found, 1)[0];
    };
    const old = (key === null ? undefined : at(key)) ?? (this.isOtherItem(instance) ? undefined : at(index));
    if (old) this.predecessors.set(instance, old);
    return old;
  }

  private isOtherItem(instance: Instance): boolean {
    return isInList(instance) && !this.reasons.unstableKey(outerFiberOf(instance.fiber), instance.parent);
  }

  private placesAmong(siblings: Instance[]): Map<string | number, Instance[]> {
    let places = this.places.get(siblings);
    if (places) return places;
    this.places.set(siblings, (places = new Map()));
    for (const old of siblings) {
      addTo(places, old.index, old);
      if (old.key !== null) addTo(places, old.key, old);
    }
    return places;
  }
}

function addTo<Key>(groups: Map<Key, Instance[]>, key: Key, instance: Instance): void {
  const group = groups.get(key);
  if (group) group.push(instance);
  else groups.set(key, [instance]);
}
