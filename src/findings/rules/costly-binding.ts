import { nameOf } from '../../model/entities.ts';
import type { Model } from '../../model/model.ts';
import type { Symptom } from '../../model/records.ts';
import { symptomsOf } from '../../model/symptoms.ts';
import { formatCount, formatMs, listOf, plural } from '../../wording.ts';
import type { Advice, Rule } from '../advice.ts';
import { THRESHOLDS } from '../thresholds.ts';

function adviseOn({ consumer, consumers, facts, sites }: Symptom<'call'>): Advice | [] {
  const { call, hasArguments, fields, counts } = facts;
  const { slowPasses, sameMs, same, calls } = counts;
  if (slowPasses < THRESHOLDS.slowCallPasses || sameMs < THRESHOLDS.slowCallMs || 2 * same < calls) return [];
  const name = nameOf(consumer);
  const first =
    fields.length > 0
      ? ` It reads the plain ${fields.length > 1 ? 'fields' : 'field'} ${listOf(fields, Infinity)}. First ${hasArguments ? 'pass as an argument' : 'make a signal of'} any that can change, or the result would freeze.`
      : '';
  return {
    subject: `${call} in ${name}`,
    providers: [],
    consumers: [...consumers],
    message: `The template of ${name} calls ${call} on each check. Of ${plural(calls, 'call')} that were timed, ${formatCount(same)} gave the same result as before, and those took ${formatMs(sameMs)}.`,
    fixKind: 'computed-for-call',
    fix: `In ${name}, ${hasArguments ? `move ${call} into a pure pipe, or work its results out once in a computed` : `make ${call} a computed`}.${first}`,
    rewrites: hasArguments
      ? undefined
      : [{ kind: 'computed', component: consumer.definition.facts, calls: [call] }],
    snippet: hasArguments
      ? '{{ item | myPipe }}'
      : `readonly ${call.replace(/^.*\.|\(\)$/g, '')} = computed(() => …);`,
    source: sites.place?.source ?? consumer.definition.facts.source,
    target: consumer.definition,
    cost: 'work',
    restsOnAbsence: false,
  };
}

const advise = (model: Model): Advice[] =>
  symptomsOf(model, 'call')
    .sort((a, b) => b.facts.counts.sameMs - a.facts.counts.sameMs)
    .flatMap(adviseOn);

export const costlyBinding = { name: 'costly-binding', advise } as const satisfies Rule;
