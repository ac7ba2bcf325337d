import type { Stream } from '../../stream/stream.ts';
import { behindProxies } from '../../values/proxies.ts';
import { isObject, ownValue, shapeOf } from '../../values/shape.ts';
import type { ClassClues } from '../naming/class-clues.ts';
import { classOfInstance, nameFromField } from '../naming/names.ts';
import { amend } from '../records/declared.ts';
import type { Consumer, Provider } from '../records/entities.ts';
import type { Injections } from './injections.ts';
import type { Providers } from './providers.ts';
import { subscriptionOf } from './subscriptions.ts';

const HELD = 'held in a field';
/** Not every class names a store in a way that can be read, so a few are asked. */
const MOST_CLASSES_ASKED = 5;

/** What the fields of an instance say about the providers whose values they hold. */
export class HeldProviders {
  constructor(
    private readonly stream: Stream,
    private readonly clues: ClassClues,
    private readonly providers: Providers,
    private readonly injections: Injections,
  ) {}

  /** A minified service is named after the field that holds it. */
  nameAfterFields(consumer: Consumer): void {
    if (consumer.subscriptions.some(({ provider }) => provider.madeBy)) this.askForStoreNames(consumer);
    if (!consumer.subscriptions.some(({ provider }) => provider.unnamed)) return;
    for (const [field, provider] of this.heldBy(consumer)) {
      if (!provider.unnamed) continue;
      const name = nameFromField(field, provider.facts.kind === 'store' ? 'Store' : '');
      // Another class may hold it under a name that says more.
      provider.unnamed = name === 'Store';
      amend(this.stream, provider, { token: name, inferred: true });
      const definition = provider.consumer?.definition;
      if (definition) amend(this.stream, definition, { name, inferred: true });
    }
  }

  /** A production build keeps no log of injections. Holding a provider's value is the next best evidence. */
  inferInjections(consumer: Consumer): void {
    for (const [, provider] of this.heldBy(consumer))
      if (!subscriptionOf(consumer, provider, 'inject')) this.injections.add(consumer, provider, HELD, []);
    this.nameAfterFields(consumer);
  }

  private askForStoreNames(consumer: Consumer): void {
    const type = classOfInstance(consumer.instance);
    const stores = [...new Set(consumer.subscriptions.map(({ provider }) => provider))].filter(
      ({ madeBy }) => madeBy,
    );
    stores.forEach((store, index) => {
      const { names, asked } = store.madeBy!;
      if (!type || asked.has(type) || asked.size >= MOST_CLASSES_ASKED) return;
      asked.add(type);
      const field = this.heldBy(consumer).find(([, held]) => held === store)?.[0];
      this.clues.storeInjection(store, type, { madeBy: names, field, index, count: stores.length });
    });
  }

  private heldBy({ instance, provider: own }: Consumer): [string, Provider][] {
    const object = isObject(instance) ? behindProxies(instance) : undefined;
    if (!object || shapeOf(object) !== 'instance') return [];
    const held: [string, Provider][] = [];
    for (const field of Object.keys(object)) {
      const provider = this.providers.ofValue(ownValue(object, field));
      if (provider && provider !== own && !provider.removed) held.push([field, provider]);
    }
    return held;
  }
}
