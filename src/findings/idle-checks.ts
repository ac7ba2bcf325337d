import { groupBy, sumOf } from '../group-by.ts';
import { isWasted } from '../model/activity.ts';
import { plural } from '../wording.ts';
import type { Finding, Rule } from './finding.ts';
import { identifierOf } from './identifiers.ts';
import * as cost from './render-cost.ts';

// Every default-strategy component has some idle checks. These tell "again and again" from that.
const LEAST_CHECKS = 50;
const LEAST_CHECKS_EACH = 2;
const LEAST_SHARE = 0.8;

export const idleChecks: Rule = (model) => {
  const alwaysChecked = groupBy(model.patterns.values(), ({ definition, consumers: [first] }) =>
    first?.app.facts.framework === 'angular' && !definition.facts.memoized
      ? definition.facts.name
      : undefined,
  );
  return [...alwaysChecked].flatMap(([name, all]): Finding | [] => {
    const patterns = all.filter(
      ({ verdict, causes }) => isWasted(verdict) && causes.every(({ kind }) => kind === 'parent'),
    );
    const total = cost.costOf(patterns);
    const least = Math.max(
      LEAST_CHECKS,
      LEAST_CHECKS_EACH * total.consumers.length,
      LEAST_SHARE * sumOf(all, ({ renders }) => renders),
    );
    if (total.avoidableRenders < least) return [];
    const { definition } = all[0];
    return {
      rule: 'idle-checks',
      ...cost.standingOf(definition),
      subject: name,
      providers: [],
      ...total,
      message: `${plural(total.consumers.length, 'instance')} of ${name} had ${cost.describeCost(patterns, 'check')} with no binding changed.`,
      fix: `Make ${name} OnPush. What its template reads must then come from inputs, signals or the async pipe.`,
      snippet: `@Component({ changeDetection: ChangeDetectionStrategy.OnPush, … })\nclass ${identifierOf(name)} {}`,
      source: definition.facts.source,
    };
  });
};
