// The one account of causes. Each render is counted once, under the chain of causes that led to it.
import type { Cost } from './cost.ts';
import { KeyTree } from './key-tree.ts';
import type { CauseChain, Entity, Provider, Trigger, TriggerSet } from './records.ts';

const noCost = (): Cost & { ms: number | undefined } => ({
  renders: 0,
  wasted: 0,
  ms: undefined,
  wastedMs: 0,
});

export function addCost(sum: Cost, { renders, wasted, ms, wastedMs }: Cost): void {
  sum.renders += renders;
  sum.wasted += wasted;
  sum.wastedMs += wastedMs;
  if (ms !== undefined) sum.ms = (sum.ms ?? 0) + ms;
}

function union<Item extends { id: number }>(a: Item[], b: Item[]): Item[] {
  return b.every((item) => a.includes(item)) ? a : [...new Set([...a, ...b])].sort((x, y) => x.id - y.id);
}

/** Hands out one object for each trigger, each set of triggers and each chain, so that they compare by identity. */
export class Account {
  readonly chains = new Set<CauseChain>();
  private readonly triggers = new Map<string, Trigger>();
  private readonly sets = new KeyTree<TriggerSet>();
  private lastId = 0;

  /** The chain that begins with this trigger. Those with one `key` are one. */
  startWith(key: string, facts: Omit<Trigger, 'id'>): CauseChain {
    let trigger = this.triggers.get(key);
    if (!trigger) this.triggers.set(key, (trigger = { ...facts, id: ++this.lastId }));
    return this.chainOf([trigger], []);
  }

  /** The same chain, gone on through a change of this provider. */
  through(chain: CauseChain, provider: Provider): CauseChain {
    let next = chain.next.get(provider);
    if (!next) {
      next = this.chainOf(chain.set.triggers, union(chain.providers, [provider]));
      chain.next.set(provider, next);
    }
    return next;
  }

  /** For a render that both led to. */
  join(a: CauseChain | undefined, b: CauseChain): CauseChain {
    if (!a || a === b) return b;
    let both = a.next.get(b);
    if (!both) {
      both = this.chainOf(union(a.set.triggers, b.set.triggers), union(a.providers, b.providers));
      a.next.set(b, both);
    }
    return both;
  }

  /** What the providers that are kept have set off stays the same. */
  forget(isForgotten: (entity: Entity) => boolean): void {
    const all = [...this.chains];
    const isKept = ({ subject }: Trigger): boolean => !subject || !isForgotten(subject);
    for (const chain of all) {
      chain.next.clear();
      const providers = chain.providers.filter((provider) => !isForgotten(provider));
      if (providers.length < chain.providers.length) {
        this.chains.delete(chain);
        for (const provider of providers) provider.chains.delete(chain);
        const shorter = this.chainOf(chain.set.triggers, providers);
        addCost(shorter, chain);
        shorter.estimated ||= chain.estimated;
      }
    }
    for (const chain of this.chains)
      if (chain.providers.length === 0 && !chain.set.triggers.every(isKept)) this.chains.delete(chain);
    const sets = new Set([...this.chains].map(({ set }) => set));
    this.sets.keepOnly((set) => sets.has(set));
    for (const { chains } of sets) chains.keepOnly((chain) => this.chains.has(chain));
    const triggers = new Set([...sets].flatMap((set) => set.triggers));
    for (const [key, trigger] of this.triggers) if (!triggers.has(trigger)) this.triggers.delete(key);
  }

  private chainOf(triggers: Trigger[], providers: Provider[]): CauseChain {
    const ofTriggers = triggers.reduce((tree, { id }) => tree.at(id), this.sets);
    const set = (ofTriggers.value ??= { triggers, commits: 0, lastCommit: 0, chains: new KeyTree() });
    const slot = providers.reduce((tree, { id }) => tree.at(id), set.chains);
    if (slot.value) return slot.value;
    const chain: CauseChain = { set, providers, ...noCost(), estimated: false, next: new Map() };
    this.chains.add(chain);
    for (const provider of providers) provider.chains.add(chain);
    return (slot.value = chain);
  }
}

export function costOfChains(chains: Iterable<CauseChain>): Cost & { estimated: boolean } {
  const sum = { ...noCost(), estimated: false };
  for (const chain of chains) {
    addCost(sum, chain);
    sum.estimated ||= chain.estimated;
  }
  return sum;
}

/** All that the changes of these providers set off: their readers' renders, and all that those led to. Each counts once. */
export function setOffBy(providers: Provider[]): Cost & { estimated: boolean } {
  if (providers.length === 1) return costOfChains(providers[0]!.chains);
  return costOfChains(new Set(providers.flatMap(({ chains }) => [...chains])));
}
