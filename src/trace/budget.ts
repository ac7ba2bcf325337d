import { closest } from 'fastest-levenshtein';
import { findingsOf } from '../findings/diagnose.ts';
import { type Finding, unfolded } from '../findings/finding.ts';
import { onlyInforms } from '../findings/rules.ts';
import { groupBy } from '../group-by.ts';
import { InputError } from '../input-error.ts';
import { describeAction } from '../model/describe.ts';
import { nameOf } from '../model/entities.ts';
import type { Model } from '../model/model.ts';
import type { Interaction } from '../model/records.ts';
import { gapThatLosesRenders, unfinishedGapOf } from '../model/unseen.ts';
import { addUp, componentTallies, providerTallies, type Tally, totalOf } from '../report/tallies.ts';
import { formatCount } from '../wording.ts';
import { type Budget, BUDGET_FORMAT, BUDGET_VERSION } from './budget-file.ts';
import { elementWithoutData } from './stand-ins.ts';

const NAMES_IN_FIRST_BUDGET = 10;
const EVERY_INTERACTION = '*';

export interface CheckedLimit {
  /** Such as `wasted` or `component Bar: renders`. */
  what: string;
  limit: number;
  actual: number;
  exceeded: boolean;
}

type Limits = NonNullable<Budget['providers']>[string];
type InteractionLimits = NonNullable<Budget['interactions']>[string];

function checkLimits(
  prefix: string,
  limits: Limits,
  counts: Partial<Tally>,
  findings: Finding[],
): CheckedLimit[] {
  const counted = findings.filter(({ severity, rule }) => severity === 'warning' || onlyInforms(rule));
  const rows: [string, number | undefined, number | undefined][] = [
    ['renders', limits.renders, counts.renders],
    ['wasted', limits.wasted, counts.wasted],
    ['changes', limits.changes, counts.changes],
    ['warnings', limits.warnings, findings.filter(({ severity }) => severity === 'warning').length],
    ...Object.entries(limits.findings ?? {}).map(([name, limit]): [string, number | undefined, number] => [
      `${name} findings`,
      limit,
      counted.filter(({ rule }) => rule === name).length,
    ]),
  ];
  return rows.flatMap(([what, limit, actual = 0]) =>
    limit === undefined ? [] : { what: prefix + what, limit, actual, exceeded: actual > limit },
  );
}

function notInTrace(kind: string, name: string, names: string[]): InputError {
  const hint = names.length > 0 ? ` The closest is "${closest(name, names)}".` : '';
  return new InputError(`The budget names the ${kind} "${name}", which is not in the trace.${hint}`);
}

function tallyNamed(kind: string, name: string, tallies: Tally[]): Tally {
  const named = tallies.filter((candidate) => candidate.name.normalize() === name.normalize());
  // A budget knows only names, so it covers all of the app's own that have this one.
  const own = named.filter(({ library }) => library === undefined);
  if (named[0]) return addUp(own.length > 0 ? own : named, named[0].name);
  throw notInTrace(
    kind,
    name,
    tallies.map((it) => it.name),
  );
}

/** Each interaction of this name must be within the limits by itself, so the costliest one counts. */
function checkInteractions(name: string, limits: InteractionLimits, all: Interaction[]): CheckedLimit[] {
  const namesOf = (interaction: Interaction): string[] => {
    const { facts } = interaction;
    return [facts.label ?? facts.target, facts.target, facts.name, describeAction(interaction)];
  };
  // In a trace with no values, an element's id is a stand-in.
  const wanted = [name.normalize(), elementWithoutData(name)];
  const named = all.filter(
    (it) => name === EVERY_INTERACTION || namesOf(it).some((own) => wanted.includes(own.normalize())),
  );
  if (named.length === 0) throw notInTrace('interaction', name, all.flatMap(namesOf));
  return (['commits', 'renders', 'wasted'] as const).flatMap((key) => {
    const [limit, worst] = [limits[key], named.reduce((a, b) => (b[key] > a[key] ? b : a))];
    if (limit === undefined) return [];
    const exceeded = worst[key] > limit;
    const which = exceeded ? ` (${describeAction(worst)})` : '';
    return { what: `interaction ${name}${which}: ${key}`, limit, actual: worst[key], exceeded };
  });
}

function requireApp(model: Model): void {
  if (model.apps.size > 0) return;
  requireWhole(model);
  throw new InputError('The trace holds no React or Angular app, so there is nothing to check.');
}

function requireWhole(model: Model): void {
  const gap = gapThatLosesRenders(model);
  const flaw = unfinishedGapOf(model) ? 'The run did not finish' : 'The trace is incomplete';
  if (gap) throw new InputError(`${flaw}, so it cannot vouch for a budget. ${gap.message}`);
}

/** Every limit of the budget against the model. Throws where a pass would mean nothing. */
export function checkBudget(model: Model, budget: Budget): CheckedLimit[] {
  requireApp(model);
  const findings = findingsOf(model).flatMap(unfolded);
  const [components, providers] = [componentTallies(model), providerTallies(model)];
  const results = [
    ...checkLimits('', budget, model.totals, findings),
    ...Object.entries(budget.components ?? {}).flatMap(([name, limits]) => {
      const tally = tallyNamed('component', name, components);
      const own = findings.filter(({ consumers }) =>
        consumers.some((consumer) => nameOf(consumer) === tally.name),
      );
      return [
        ...checkLimits(`component ${name} with libraries: `, limits.withLibraries ?? {}, totalOf(tally), []),
        ...checkLimits(`component ${name}: `, limits, tally, own),
      ];
    }),
    ...Object.entries(budget.providers ?? {}).flatMap(([name, limits]) => {
      const tally = tallyNamed('provider', name, providers);
      const own = findings.filter((finding) =>
        finding.providers.some(({ facts }) => facts.token === tally.name),
      );
      return checkLimits(`provider ${name}: `, limits, tally, own);
    }),
    ...Object.entries(budget.interactions ?? {}).flatMap(([name, limits]) =>
      checkInteractions(name, limits, model.interactions),
    ),
  ];
  if (results.length === 0) throw new InputError('The budget sets no limit.');
  if (!results.some(({ exceeded }) => exceeded)) requireWhole(model);
  return results;
}

export function describeLimit({ what, limit, actual, exceeded }: CheckedLimit): string {
  return `${exceeded ? 'OVER' : 'ok  '}  ${what}: ${formatCount(actual)} (limit ${formatCount(limit)})`;
}

/** A budget that this recording just meets: its totals, and the app's own busiest components. */
export function firstBudget(model: Model): Budget {
  requireApp(model);
  requireWhole(model);
  const own = componentTallies(model).filter(({ library, renders }) => library === undefined && renders > 0);
  const busiest = [...groupBy(own, ({ name }) => name)]
    .map(([name, same]) => addUp(same, name))
    .sort((a, b) => totalOf(b).renders - totalOf(a).renders)
    .slice(0, NAMES_IN_FIRST_BUDGET);
  return {
    format: BUDGET_FORMAT,
    version: BUDGET_VERSION,
    renders: model.totals.renders,
    wasted: model.totals.wasted,
    warnings: findingsOf(model)
      .flatMap(unfolded)
      .filter(({ severity }) => severity === 'warning').length,
    components: Object.fromEntries(
      busiest.map(({ name, renders, wasted, withLibraries: sum }) => [
        name,
        { ...(sum && { withLibraries: { renders: sum.renders, wasted: sum.wasted } }), renders, wasted },
      ]),
    ),
  };
}
