import { definitionEvent, providerEvent, subscriptionEvent } from './entity-events.ts';
import { count, id, z } from './fields.ts';

const column = z.array(count);

/**
 * One commit's declarations, in columns of numbers, which cost the page less than thousands of objects. It exists
 * only on the way from the page. 0 stands for no id.
 */
const tableEvent = z.object({
  type: z.literal('table'),
  app: id,
  definitions: z.array(definitionEvent),
  /** `context` is a place in `contexts`. */
  providers: z.object({ id: column, scope: column, parent: column, host: column, context: column }),
  contexts: z.array(
    providerEvent.pick({ token: true, tokenId: true, inferred: true }).extend({ name: z.string() }),
  ),
  consumers: z.object({
    id: column,
    definition: column,
    parent: column,
    owner: column,
    scope: column,
    remountOf: column,
    key: z.array(z.string().nullable()),
  }),
  /** `read` is a place in `reads`. */
  subscriptions: z.object({ id: column, consumer: column, provider: column, read: column }),
  reads: z.array(subscriptionEvent.pick({ via: true, paths: true, unknownReason: true })),
});

export type TableEvent = z.infer<typeof tableEvent>;

/** The events that a table stands for, still to be checked. Any other event stands for itself. */
export function eventsOf(event: unknown): unknown[] {
  const isTable = typeof event === 'object' && event !== null && 'type' in event && event.type === 'table';
  const table = isTable ? tableEvent.safeParse(event).data : undefined;
  if (!table) return [event];
  const { app, providers, contexts, consumers, subscriptions, reads } = table;
  return [
    ...table.definitions,
    ...providers.id.flatMap((provider, row) => {
      const { name, ...token } = contexts[providers.context[row] ?? -1] ?? {};
      const scope = providers.scope[row];
      return [
        {
          type: 'scope',
          id: scope,
          app,
          parent: providers.parent[row] || null,
          kind: 'provider',
          name,
          host: providers.host[row] || undefined,
        },
        { type: 'provider', id: provider, scope, kind: 'context', ...token },
      ];
    }),
    ...consumers.id.map((consumer, row) => ({
      type: 'consumer',
      id: consumer,
      app,
      definition: consumers.definition[row],
      parent: consumers.parent[row] || null,
      owner: consumers.owner[row] || undefined,
      scope: consumers.scope[row] || null,
      key: consumers.key[row] ?? undefined,
      remountOf: consumers.remountOf[row] || undefined,
    })),
    ...subscriptions.id.map((subscription, row) => ({
      type: 'subscription',
      id: subscription,
      consumer: subscriptions.consumer[row],
      provider: subscriptions.provider[row],
      ...reads[subscriptions.read[row] ?? -1],
    })),
  ];
}
