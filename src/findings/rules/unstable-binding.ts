import { groupBy, type NonEmpty } from '../../group-by.ts';
import { ownerOf } from '../../model/entities.ts';
import { identityOf } from '../../model/identity.ts';
import type { Model } from '../../model/model.ts';
import { firstConsumerOf } from '../../model/patterns.ts';
import type { Cause, RenderPattern } from '../../model/records.ts';
import { causesWhere } from '../../model/savings.ts';
import type { UnstableBinding } from '../../protocol/events.ts';
import { listOf, plural } from '../../wording.ts';
import type { Advice, Proposal, Rule } from '../advice.ts';
import * as cost from '../render-cost.ts';
import { THRESHOLDS } from '../thresholds.ts';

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

/** The checks of each component that has such a binding. */
function checksIn({ patterns }: Model): NonEmpty<RenderPattern>[] {
  return cost.byComponent(
    [...patterns.values()].filter(({ definition }) => definition.facts.unstableBindings),
  );
}

function adviseOn(own: NonEmpty<RenderPattern>): Advice {
  const [{ definition }] = own;
  const { name, source, bindingSource, unstableBindings: bindings = [] } = definition.facts;
  const checks = cost.rendersIn(own);
  const calls = bindings.flatMap(({ kind, async, madeBy }) => (async || kind === 'observable' ? [] : madeBy));
  const subscribes = bindings.some(({ async }) => async);
  return {
    subject: name,
    providers: [],
    consumers: cost.consumersIn(own),
    message: `${name} had ${plural(checks, 'check')}, and its template makes the same data anew as it is checked: ${[...new Set(bindings.map(describe))].join('; ')}.${subscribes ? ' The pipe subscribes again each time.' : ''}`,
    fix: `In ${name}, ${[...new Set(bindings.map(fixFor))].join('; ')}.${bindings.some(({ kind }) => kind !== 'observable') ? ' A computed follows only signals, so make a signal of any field that it reads and that can change.' : ''}`,
    fixKind: 'stable-binding',
    rewrites: calls.length > 0 ? [{ kind: 'computed', component: definition.facts, calls }] : undefined,
    snippet: subscribes
      ? 'readonly items$ = this.service.items();\n// in the template: items$ | async'
      : 'readonly shown = computed(() => this.items().filter(…));',
    source: bindingSource ?? source,
    target: definition,
    cost: checks >= THRESHOLDS[subscribes ? 'subscribingChecks' : 'unstableBindingChecks'] ? 'work' : 'none',
    restsOnAbsence: false,
  };
}

function propose(model: Model): Proposal[] {
  const all = checksIn(model);
  // A child that is not OnPush is checked whatever it is given.
  const children = groupBy(all.length > 0 ? model.patterns.values() : [], (pattern) => {
    const owner = pattern.definition.facts.skipsEqualInputs && ownerOf(firstConsumerOf(pattern));
    return owner ? identityOf(owner.definition) : undefined;
  });
  return all.map((own): Proposal => {
    const [{ definition }] = own;
    const isUnstableInput = (cause: Cause): boolean =>
      cause.kind === 'props' &&
      cause.names.every(
        (input) =>
          cause.recreated?.includes(input) &&
          definition.facts.unstableBindings!.some(({ field }) => field === input),
      );
    const removes = causesWhere(children.get(identityOf(definition)) ?? [], isUnstableInput);
    return {
      fix: { kind: 'stable-binding', target: definition, removes, risk: null },
      word(saving) {
        const advice = adviseOn(own);
        return {
          ...advice,
          consumers: cost.consumersIn([...own, ...saving.direct]),
          message: `${advice.message} That cost ${cost.namesIn(saving.direct)} ${cost.describeCost(saving, 'check')}.`,
          steps: [advice.fix],
        };
      },
    };
  });
}

const advise = (model: Model): Advice[] => checksIn(model).map(adviseOn);

export const unstableBinding = { name: 'unstable-binding', advise, propose } as const satisfies Rule;
