import { groupBy, sumOf } from '../../group-by.ts';
import { isWasted } from '../../model/activity.ts';
import type { Model } from '../../model/model.ts';
import { mayBeAppsOwn } from '../../model/origins.ts';
import { firstConsumerOf, frameworkOf } from '../../model/patterns.ts';
import { type Saving, savingOf } from '../../model/savings.ts';
import { plural } from '../../wording.ts';
import type { Advice, Rule } from '../advice.ts';
import { identifierOf } from '../identifiers.ts';
import { onPushFix, riskOfOnPush } from '../on-push.ts';
import { beneathOf } from '../on-push-reach.ts';
import * as cost from '../render-cost.ts';

// Every default-strategy component has some idle checks. These tell "again and again" from that.
const LEAST_CHECKS = 50;
const LEAST_CHECKS_EACH = 2;
const LEAST_SHARE = 0.8;
/** Slow checks are worth a change of the code though they are few. */
const LEAST_SLOW_CHECKS = 10;
const SLOW_MS = 100;

/** The app's component beneath that took more than half of the time, if one did. */
function costliestBelow(name: string, { patterns, ms = 0 }: Saving): string | undefined {
  const below = groupBy(patterns, ({ definition }) =>
    mayBeAppsOwn(definition) && definition.facts.name !== name ? definition.facts.name : undefined,
  );
  return [...below].find(([, own]) => sumOf(own, (pattern) => pattern.ms ?? 0) > ms / 2)?.[0];
}

function advise(model: Model): Advice[] {
  // Whatever marks any component marks the root, and OnPush there would put the whole app at risk.
  const alwaysChecked = groupBy(model.patterns.values(), (pattern) =>
    frameworkOf(pattern) === 'angular' &&
    !pattern.definition.facts.memoized &&
    firstConsumerOf(pattern).parent
      ? pattern.definition.facts.name
      : undefined,
  );
  return [...alwaysChecked].flatMap(([name, all]): Advice | [] => {
    const idle = all.filter(
      ({ verdict, causes }) => isWasted(verdict) && causes.every(({ kind }) => kind === 'parent'),
    );
    const consumers = cost.consumersIn(idle);
    const checks = cost.rendersIn(idle);
    if (checks < Math.max(LEAST_SLOW_CHECKS, LEAST_CHECKS_EACH * consumers.length)) return [];
    const saving = savingOf(idle, (_, { kind }) => kind === 'parent');
    const isOften = checks >= Math.max(LEAST_CHECKS, LEAST_SHARE * cost.rendersIn(all));
    if (!isOften && (saving.ms ?? 0) < SLOW_MS) return [];
    const { definition } = all[0];
    const costliest = costliestBelow(name, saving);
    const beneath = beneathOf(all, saving);
    return {
      subject: name,
      providers: [],
      consumers,
      message: `${plural(consumers.length, 'instance')} of ${name} had ${cost.describeCost(saving, 'check')} with no binding changed.${costliest ? ` Most of that time went to ${costliest}.` : ''}`,
      fix: onPushFix(definition, saving, beneath),
      snippet: `@Component({ changeDetection: ChangeDetectionStrategy.OnPush, … })\nclass ${identifierOf(name)} {}`,
      source: definition.facts.source,
      toFix: definition,
      risk: riskOfOnPush(all, saving, beneath),
      cost: saving,
      restsOnAbsence: false,
      kindOfFix: 'Make the component OnPush, after any change that its place names,',
    };
  });
}

export const idleChecks = { name: 'idle-checks', advise } as const satisfies Rule;
