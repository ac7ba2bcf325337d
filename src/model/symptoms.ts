import type { SymptomEvent, SymptomKind } from '../protocol/events.ts';
import { lookUp } from './entities.ts';
import type { Model } from './model.ts';
import type { PageDocument, Symptom } from './records.ts';

export function countSymptom(model: Model, page: PageDocument, event: SymptomEvent): void {
  const consumer = lookUp(page, 'consumer', event.consumer);
  if (!consumer) return;
  const key = `${page.stream} ${event.id}`;
  const known = model.symptoms.get(key);
  const counts: Record<string, number> = { ...event.facts.counts };
  for (const [name, count] of Object.entries<number>(known?.facts.counts ?? {}))
    counts[name] = (counts[name] ?? 0) + count;
  model.symptoms.set(key, {
    id: event.id,
    consumer,
    consumers: (known?.consumers ?? new Set()).add(consumer),
    facts: { ...event.facts, counts } as Symptom['facts'],
    sites: { ...known?.sites, ...event.sites },
  });
}

export function symptomsOf<Kind extends SymptomKind>(model: Model, kind: Kind): Symptom<Kind>[] {
  return [...model.symptoms.values()].filter(
    ({ facts }) => facts.kind === kind,
  ) as unknown as Symptom<Kind>[];
}
