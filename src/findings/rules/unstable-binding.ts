import { groupBy } from '../../group-by.ts';
import { ownerOf } from '../../model/entities.ts';
import type { Model } from '../../model/model.ts';
import { firstConsumerOf, frameworkOf } from '../../model/patterns.ts';
import type { Cause } from '../../model/records.ts';
import { savingOf } from '../../model/savings.ts';
import type { UnstableBinding } from '../../protocol/events.ts';
import { listOf, plural } from '../../wording.ts';
import type { Advice, Rule } from '../advice.ts';
import * as cost from '../render-cost.ts';

/** Where no check would be spared, a new value is worth a warning only in bulk. A new subscription is so sooner. */
const LEAST_CHECKS = 50;
const LEAST_SUBSCRIBING_CHECKS = 10;

function describe({ kind, name, async, madeBy }: UnstableBinding): string {
  const place = async ? 'an async pipe' : name === undefined ? 'an interpolation or a pipe' : `[${name}]`;
  return `a new ${kind} for ${place}${madeBy.length > 0 ? `, from ${listOf(madeBy)}` : ''}`;
}

function fixFor({ kind, name, async, madeBy }: UnstableBinding): string {
  const what = listOf(madeBy) || `the ${kind}${name === undefined ? '' : ` for [${name}]`}`;
  return async || kind === 'observable'
    ? `keep the result of ${what} in a field, and bind that`
    : `move ${what} into a computed, or into a pure pipe if it takes the template's variables`;
}

function advise(model: Model): Advice[] {
  const patterns = [...model.patterns.values()].filter((pattern) => frameworkOf(pattern) === 'angular');
  const byDefinition = groupBy(patterns, ({ definition }) =>
    definition.facts.unstableBindings ? definition : undefined,
  );
  // A child that is not OnPush is checked whatever it is given.
  const children = groupBy(patterns, (pattern) =>
    pattern.definition.facts.memoized ? ownerOf(firstConsumerOf(pattern))?.definition : undefined,
  );
  return [...byDefinition].map(([definition, own]): Advice => {
    const { name, source, bindingSource, unstableBindings: bindings = [] } = definition.facts;
    const isUnstableInput = (cause: Cause): boolean =>
      cause.kind === 'props' &&
      cause.names.every(
        (input) => cause.recreated?.includes(input) && bindings.some(({ field }) => field === input),
      );
    const saving = savingOf(children.get(definition) ?? [], (_, cause) => isUnstableInput(cause));
    const checks = cost.rendersIn(own);
    const subscribes = bindings.some(({ async }) => async);
    const isOften = checks >= (subscribes ? LEAST_SUBSCRIBING_CHECKS : LEAST_CHECKS);
    const effects = [
      subscribes ? ' The pipe subscribes again each time.' : '',
      saving.renders > 0
        ? ` That cost ${cost.namesIn(saving.direct)} ${cost.describeCost(saving, 'check')}.`
        : '',
    ];
    return {
      subject: name,
      providers: [],
      consumers: cost.consumersIn([...own, ...saving.direct]),
      message: `${name} had ${plural(checks, 'check')}, and its template makes the same data anew as it is checked: ${[...new Set(bindings.map(describe))].join('; ')}.${effects.join('')}`,
      fix: `In ${name}, ${[...new Set(bindings.map(fixFor))].join('; ')}.${bindings.some(({ kind }) => kind !== 'observable') ? ' A computed follows only signals, so make a signal of any field that it reads and that can change.' : ''}`,
      snippet: subscribes
        ? 'readonly items$ = this.service.items();\n// in the template: items$ | async'
        : 'readonly shown = computed(() => this.items().filter(…));',
      source: bindingSource ?? source,
      toFix: definition,
      risk: null,
      cost: saving.renders > 0 ? saving : isOften ? 'work' : 'none',
      restsOnAbsence: false,
      standsAlone: true,
      kindOfFix: 'Keep the bound value the same',
    };
  });
}

export const unstableBinding = { name: 'unstable-binding', advise } as const satisfies Rule;
