import type { Cause, SubscriptionEvent } from '../../../src/protocol/events.ts';
import type { Provider } from '../records.ts';

export const UNSEEN_SELECTOR = 'It selects through operators, or began to before the panel was opened.';

/** One selector on one store, whose result reaches consumers as a signal or an observable. */
export interface Selection {
  provider: Provider;
  via: string;
  /** Asked when a consumer subscribes, by which time the selector has run. */
  describe(): Pick<SubscriptionEvent, 'paths' | 'selector' | 'unknownReason'>;
  /** The id of the store's newest change. */
  lastChange(): number | undefined;
  /** Runs not yet reported. Undefined where they cannot be seen. */
  runs?: number;
  result?: unknown;
  /** Its last run gave a result that is not the one before. */
  isNew?: boolean;
  /** That result holds the same data as the one before. */
  sameData?: boolean;
  /** The first subscription to it, which its runs are credited to. */
  subscription?: number;
}

export function causeOf(selection: Selection): Cause {
  const { provider, sameData } = selection;
  return {
    kind: 'selector',
    provider: provider.facts.id,
    change: selection.lastChange(),
    sameData: sameData || undefined,
  };
}
