import type { Cause } from '../../../src/protocol/events.ts';
import type { Stream } from '../../stream/stream.ts';
import { compareData, SAME_DATA, THOROUGH } from '../../values/compare.ts';
import { previewOf } from '../../values/preview.ts';
import { isObject } from '../../values/shape.ts';
import { amend } from '../records/declared.ts';
import type { Consumer, Selection, Subscription } from '../records/entities.ts';
import type { Subscriptions } from '../tree/subscriptions.ts';

export const UNSEEN_SELECTOR = 'It selects through operators, or began to before the panel was opened.';

export function causeOfSelection(selection: Selection): Cause {
  const { provider, sameData } = selection;
  return {
    kind: 'selector',
    provider: provider.facts.id,
    change: selection.lastChange(),
    sameData: sameData || undefined,
  };
}

/** The selectors on stores: their runs, their results and their subscribers. */
export class Selections {
  private readonly unreported = new Set<Selection>();

  constructor(
    private readonly stream: Stream,
    private readonly subscriptions: Subscriptions,
  ) {}

  ran(selection: Selection, result: unknown): void {
    const hasRun = 'result' in selection;
    selection.isNew = !hasRun || !Object.is(selection.result, result);
    if (selection.isNew)
      selection.sameData =
        hasRun && isObject(result) && compareData(selection.result, result, THOROUGH) === SAME_DATA;
    selection.result = result;
    selection.runs = (selection.runs ?? 0) + 1;
    this.unreported.add(selection);
    this.stream.schedule();
  }

  /** A result has come, some time after the change behind it. The selector's runs cannot be seen. */
  arrived(selection: Selection, result: unknown): void {
    selection.result = result;
    selection.arrivedAt = this.stream.nextId();
    this.unreported.add(selection);
    this.stream.schedule();
  }

  /** A later run may have shown the paths that the first did not, or other paths. */
  refresh(subscription: Subscription): Subscription {
    const { selection, facts } = subscription;
    const about = facts.paths === null || selection?.isMoving ? selection?.describe() : undefined;
    if (about?.paths && about.paths.join() !== facts.paths?.join())
      amend(this.stream, subscription, { unknownReason: undefined, ...about });
    return subscription;
  }

  subscribed(selection: Selection, subscription: number): void {
    selection.subscription ??= subscription;
    if (selection.runs || selection.isMoving) this.unreported.add(selection);
  }

  /** A consumer has read the signal that holds a selector's result. */
  read(consumer: Consumer, selection: Selection): Subscription | undefined {
    if (consumer.removed || consumer.provider === selection.provider) return undefined;
    let subscription = consumer.subscriptions.find((known) => known.selection === selection);
    if (subscription) return this.refresh(subscription);
    subscription = this.subscriptions.add(consumer, selection.provider, selection.via);
    subscription.selection = selection;
    Object.assign(subscription.facts, selection.describe());
    this.subscribed(selection, subscription.facts.id);
    return subscription;
  }

  flush(): void {
    for (const selection of this.unreported) {
      const { subscription, runs, result } = selection;
      if (subscription === undefined) continue;
      this.stream.selection({ subscription, runs, renders: 0, result: previewOf(result) });
      selection.runs &&= 0;
    }
    this.unreported.clear();
  }
}
