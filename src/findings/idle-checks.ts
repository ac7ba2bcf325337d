import { groupBy } from '../group-by.ts';
import { isWasted } from '../model/activity.ts';
import { frameworkOf } from '../model/patterns.ts';
import { savingOf } from '../model/savings.ts';
import { plural } from '../wording.ts';
import type { Advice, Rule } from './advice.ts';
import { identifierOf } from './identifiers.ts';
import * as cost from './render-cost.ts';

// Every default-strategy component has some idle checks. These tell "again and again" from that.
const LEAST_CHECKS = 50;
const LEAST_CHECKS_EACH = 2;
const LEAST_SHARE = 0.8;

export const idleChecks: Rule = (model) => {
  const alwaysChecked = groupBy(model.patterns.values(), (pattern) =>
    frameworkOf(pattern) === 'angular' && !pattern.definition.facts.memoized
      ? pattern.definition.facts.name
      : undefined,
  );
  return [...alwaysChecked].flatMap(([name, all]): Advice | [] => {
    const idle = all.filter(
      ({ verdict, causes }) => isWasted(verdict) && causes.every(({ kind }) => kind === 'parent'),
    );
    const consumers = cost.consumersIn(idle);
    const least = Math.max(
      LEAST_CHECKS,
      LEAST_CHECKS_EACH * consumers.length,
      LEAST_SHARE * cost.rendersIn(all),
    );
    if (cost.rendersIn(idle) < least) return [];
    const { definition } = all[0];
    const saving = savingOf(all, (_, { kind }) => kind === 'parent');
    return {
      rule: 'idle-checks',
      subject: name,
      providers: [],
      consumers,
      message: `${plural(consumers.length, 'instance')} of ${name} had ${cost.describeCost(saving, 'check')} with no binding changed.`,
      fix: `Make ${name} OnPush. What its template reads must then come from inputs, signals or the async pipe.`,
      snippet: `@Component({ changeDetection: ChangeDetectionStrategy.OnPush, … })\nclass ${identifierOf(name)} {}`,
      source: definition.facts.source,
      toFix: definition,
      risk: null,
      isThereAlready: false,
      cost: saving,
      restsOnAbsence: false,
      kindOfFix: 'Make the component OnPush',
    };
  });
};
