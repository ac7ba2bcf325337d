import { definitionEvent, providerEvent, subscriptionEvent } from './entity-events.ts';
import type { LensEvent } from './events.ts';
import { count, id, z } from './fields.ts';

const column = z.array(count);
const ids = z.array(id);

/**
 * One commit's declarations, in columns of numbers, which cost the page less than thousands of objects. It exists
 * only on the way from the page. 0 stands for no id.
 */
const tableEvent = z.object({
  type: z.literal('table'),
  app: id,
  definitions: z.array(definitionEvent),
  /** `context` is a place in `contexts`. */
  providers: z.object({ id: ids, scope: ids, parent: column, host: column, context: column }),
  contexts: z.array(
    providerEvent.pick({ token: true, tokenId: true, inferred: true }).extend({ name: z.string() }),
  ),
  consumers: z.object({
    id: ids,
    definition: ids,
    parent: column,
    owner: column,
    scope: column,
    remountOf: column,
    key: z.array(z.string().nullable()),
  }),
  /** `read` is a place in `reads`. */
  subscriptions: z.object({ id: ids, consumer: ids, provider: ids, read: column }),
  reads: z.array(subscriptionEvent.pick({ via: true, paths: true, unknownReason: true })),
});

export type TableEvent = z.infer<typeof tableEvent>;

function isWhole({ providers, contexts, consumers, subscriptions, reads }: TableEvent): boolean {
  return (
    [providers, consumers, subscriptions].every((rows) =>
      Object.values(rows).every(({ length }) => length === rows.id.length),
    ) &&
    providers.context.every((place) => place < contexts.length) &&
    subscriptions.read.every((place) => place < reads.length)
  );
}

/** The events that a table stands for. Undefined if it is malformed. */
export function eventsOfTable(event: unknown): LensEvent[] | undefined {
  const table = tableEvent.safeParse(event).data;
  if (!table || !isWhole(table)) return undefined;
  const { app, providers, contexts, consumers, subscriptions, reads } = table;
  return [
    ...table.definitions,
    ...providers.id.flatMap((provider, row): LensEvent[] => {
      const { name, ...token } = contexts[providers.context[row]!]!;
      const scope = providers.scope[row]!;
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
    ...consumers.id.map((consumer, row): LensEvent => ({
      type: 'consumer',
      id: consumer,
      app,
      definition: consumers.definition[row]!,
      parent: consumers.parent[row] || null,
      owner: consumers.owner[row] || undefined,
      scope: consumers.scope[row] || null,
      key: consumers.key[row] ?? undefined,
      remountOf: consumers.remountOf[row] || undefined,
    })),
    ...subscriptions.id.map((subscription, row): LensEvent => ({
      type: 'subscription',
      id: subscription,
      consumer: subscriptions.consumer[row]!,
      provider: subscriptions.provider[row]!,
      ...reads[subscriptions.read[row]!]!,
    })),
  ];
}
