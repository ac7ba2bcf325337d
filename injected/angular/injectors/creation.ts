import type { Ask, Consumer } from '../records.ts';
import type { Tracker } from '../tracker.ts';
import { nameHeldProviders } from './holders.ts';
import { recordInjections, type Start } from './injections.ts';
import { markCreated } from './providers.ts';

/** Takes in a directive, pipe or provider's value, whether it was made just now or before we watched. */
export function finishCreation(
  tracker: Tracker,
  consumer: Consumer,
  value: unknown,
  asks: Ask[],
  start: Start,
): void {
  const { provider } = consumer;
  if (consumer.created) return;
  consumer.created = true;
  consumer.instance = value;
  if (provider) markCreated(tracker, provider, value);
  else tracker.consumers.byInstance.set(value, consumer);
  // What it injects comes first, so that a signal which it merely holds keeps its true owner.
  if (asks.length > 0) recordInjections(tracker, consumer, asks, start);
  nameHeldProviders(tracker, consumer);
  if (provider) tracker.state.takeIn(provider, value);
}
