// What the fields of an instance say about the providers whose values they hold.
import { isObject, ownValue, shapeOf } from '../../values/shape.ts';
import { behindProxies } from '../../values/proxies.ts';
import { nameFromField } from '../naming/names.ts';
import { type Consumer, type Provider } from '../records.ts';
import type { Tracker } from '../tracker.ts';
import { markUnseenReads, tieOf, tieTo } from '../ties.ts';
import { learnOrigin } from './providers.ts';

function heldProviders({ state }: Tracker, { instance, provider: own }: Consumer): [string, Provider][] {
  const object = isObject(instance) ? behindProxies(instance) : undefined;
  if (!object || shapeOf(object) !== 'instance') return [];
  const held: [string, Provider][] = [];
  for (const field of Object.keys(object)) {
    const provider = state.providerOf(ownValue(object, field));
    if (provider && provider !== own && !provider.removed) held.push([field, provider]);
  }
  return held;
}

export function nameHeldProviders(tracker: Tracker, consumer: Consumer): void {
  if (!consumer.ties.some(({ provider }) => provider.unnamed)) return;
  for (const [field, provider] of heldProviders(tracker, consumer)) {
    if (!provider.unnamed) continue;
    const name = nameFromField(field, provider.facts.kind === 'store' ? 'Store' : '');
    // A later holder may have a name that says more.
    provider.unnamed = name === 'Store';
    tracker.amend(provider, { token: name, inferred: true });
    const definition = provider.consumer?.definition;
    if (definition) tracker.amend(definition, { name, inferred: true });
  }
}

/** A production build notes no injections. Holding a provider's value is the next best evidence. */
export function inferInjections(tracker: Tracker, consumer: Consumer): void {
  for (const [, provider] of heldProviders(tracker, consumer)) {
    if (tieOf(consumer, provider, 'inject') || tieOf(consumer, provider, 'held in a field')) continue;
    const { facts } = tieTo(tracker, consumer, provider, 'held in a field');
    learnOrigin(tracker, provider, consumer);
    markUnseenReads(tracker, provider, facts);
  }
  nameHeldProviders(tracker, consumer);
}
