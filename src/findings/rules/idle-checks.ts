import { groupBy, sumOf } from '../../group-by.ts';
import { isWasted } from '../../model/activity.ts';
import type { Model } from '../../model/model.ts';
import { mayBeAppsOwn } from '../../model/origins.ts';
import { firstConsumerOf, frameworkOf } from '../../model/patterns.ts';
import { causesWhere, type Saving, savingOf } from '../../model/savings.ts';
import { plural } from '../../wording.ts';
import type { Proposal, Rule } from '../advice.ts';
import { identifierOf } from '../identifiers.ts';
import { onPushFix, onPushRewrites, riskOfOnPush } from '../on-push.ts';
import { beneathOf } from '../on-push-reach.ts';
import * as cost from '../render-cost.ts';
import { THRESHOLDS } from '../thresholds.ts';

/** The app's component beneath that took more than half of the time, if one did. */
function costliestBelow(name: string, { patterns, ms = 0 }: Saving): string | undefined {
  const below = groupBy(patterns, ({ definition }) =>
    mayBeAppsOwn(definition) && definition.facts.name !== name ? definition.facts.name : undefined,
  );
  return [...below].find(([, own]) => sumOf(own, (pattern) => pattern.ms ?? 0) > ms / 2)?.[0];
}

function propose(model: Model): Proposal[] {
  // Whatever marks any component marks the root, and OnPush there would put the whole app at risk.
  const alwaysChecked = [...model.patterns.values()].filter(
    (it) =>
      frameworkOf(it) === 'angular' && !it.definition.facts.skipsEqualInputs && firstConsumerOf(it).parent,
  );
  return cost.byComponent(alwaysChecked).flatMap((all): Proposal | [] => {
    const idle = all.filter(
      ({ verdict, causes }) => isWasted(verdict) && causes.every(({ kind }) => kind === 'parent'),
    );
    const consumers = cost.consumersIn(idle);
    const checks = cost.rendersIn(idle);
    if (checks < Math.max(THRESHOLDS.slowChecks, THRESHOLDS.idleChecksEach * consumers.length)) return [];
    const removes = causesWhere(idle, () => true);
    const alone = savingOf({ removes });
    const isOften = checks >= Math.max(THRESHOLDS.idleChecks, THRESHOLDS.nearlyAll * cost.rendersIn(all));
    if (!isOften && (alone.ms ?? 0) < THRESHOLDS.slowChecksMs) return [];
    const { definition } = all[0];
    const { name, source } = definition.facts;
    const beneath = beneathOf(all, alone);
    return {
      fix: { kind: 'on-push', target: definition, removes, risk: riskOfOnPush(all, alone, beneath) },
      word(saving) {
        const costliest = costliestBelow(name, saving);
        return {
          subject: name,
          providers: [],
          consumers,
          message: `${plural(consumers.length, 'instance')} of ${name} had ${cost.describeCost(saving, 'check')} with no binding changed.${costliest ? ` Most of that time went to ${costliest}.` : ''}`,
          steps: [onPushFix(definition, alone, beneath)],
          rewrites: onPushRewrites(definition, alone, beneath),
          snippet: `@Component({ changeDetection: ChangeDetectionStrategy.OnPush, … })\nclass ${identifierOf(name)} {}`,
          source,
        };
      },
    };
  });
}

export const idleChecks = { name: 'idle-checks', propose } as const satisfies Rule;
