import { definitionEvent, providerEvent, subscriptionEvent } from './entity-events.ts';
import { count, id, z } from './fields.ts';

/**
 * One commit's declarations as rows of numbers. Mounting thousands of components would otherwise cost the page
 * more in making JSON than in rendering. It exists only on the way from the page. 0 stands for no id.
 */
const packedEvent = z.object({
  type: z.literal('packed'),
  app: id,
  definitions: z.array(definitionEvent),
  /** For each context provider: its scope, itself, the next scope out, its host, and its place in `contexts`. */
  providers: z.array(count),
  contexts: z.array(
    providerEvent.pick({ token: true, tokenId: true, inferred: true }).extend({ name: z.string() }),
  ),
  /** For each: itself, its definition, its parent, its scope, and the instance that it remounts. */
  consumers: z.array(count),
  keys: z.array(z.string().nullable()),
  /** For each: itself, its consumer, its provider, and its place in `reads`. */
  subscriptions: z.array(count),
  reads: z.array(subscriptionEvent.pick({ via: true, paths: true, unknownReason: true })),
});

export type PackedEvent = z.infer<typeof packedEvent>;

function rowsOf(numbers: number[], width: number): number[][] {
  return Array.from({ length: Math.ceil(numbers.length / width) }, (_, row) =>
    numbers.slice(row * width, (row + 1) * width),
  );
}

/** The events that a packed one stands for, still to be checked. Any other event stands for itself. */
export function unpack(event: unknown): unknown[] {
  const isPacked = typeof event === 'object' && event !== null && 'type' in event && event.type === 'packed';
  const packed = isPacked ? packedEvent.safeParse(event).data : undefined;
  if (!packed) return [event];
  const { app, contexts, keys, reads } = packed;
  return [
    ...packed.definitions,
    ...rowsOf(packed.providers, 5).flatMap(([scope, provider, parent, host, place = 0]) => {
      const { name, ...token } = contexts[place] ?? {};
      return [
        {
          type: 'scope',
          id: scope,
          app,
          parent: parent || null,
          kind: 'provider',
          name,
          host: host || undefined,
        },
        { type: 'provider', id: provider, scope, kind: 'context', ...token },
      ];
    }),
    ...rowsOf(packed.consumers, 5).map(([consumer, definition, parent, scope, remountOf], row) => ({
      type: 'consumer',
      id: consumer,
      app,
      definition,
      parent: parent || null,
      scope: scope || null,
      key: keys[row] ?? undefined,
      remountOf: remountOf || undefined,
    })),
    ...rowsOf(packed.subscriptions, 4).map(([subscription, consumer, provider, place = 0]) => ({
      type: 'subscription',
      id: subscription,
      consumer,
      provider,
      ...reads[place],
    })),
  ];
}
