import { nameOf } from '../../model/entities.ts';
import type { Model } from '../../model/model.ts';
import { nearestOwn } from '../../model/origins.ts';
import type { Symptom } from '../../model/records.ts';
import { symptomsOf } from '../../model/symptoms.ts';
import { listOf, plural } from '../../wording.ts';
import type { Advice, Rule } from '../advice.ts';

function adviseOn({ consumer, consumers, facts, sites: { read, write } }: Symptom<'late-write'>): Advice {
  const { field, hooks = [], counts } = facts;
  const name = nameOf(consumer);
  const binding = read?.source ?? consumer.definition.facts.source;
  const unknown = `The writer is unknown.${hooks.length > 0 ? ` The app's last hooks in that pass were ${listOf(hooks, Infinity)}.` : ''}`;
  const what = write
    ? `${write.name} wrote ${field} during a pass, after ${name} had read it.`
    : field
      ? `${field} was written during a pass, after ${name} had read it. ${unknown}`
      : `A binding of ${name} had another value once the pass was over. Either something wrote to it in that pass, or it gives a new value on each call. ${unknown}`;
  return {
    subject: field ?? name,
    providers: [],
    consumers: [...consumers],
    message: `${what} Angular threw NG0100 ${plural(counts.times, 'time')}, and the screen stays one step behind until the next pass.`,
    evidence: [
      { text: `${name} was checked, and read ${field ?? 'the binding'}.`, source: binding },
      ...(write ? [{ text: `Later in that pass, ${write.name} wrote it.`, source: write.source }] : []),
    ],
    fixKind: 'write-outside-pass',
    fix: `Make ${field ?? 'what the binding reads'} a signal, or write it before the pass, as in the handler that leads to it.${field ? '' : ' Keep a value such as the time or a random number in a field.'}`,
    source: write?.source ?? binding,
    target: nearestOwn(consumer).definition,
    cost: 'fault',
    restsOnAbsence: false,
  };
}

const advise = (model: Model): Advice[] => symptomsOf(model, 'late-write').map(adviseOn);

export const writtenAfterCheck = { name: 'written-after-check', advise } as const satisfies Rule;
