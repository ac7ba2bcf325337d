import type { RuleTraits } from './advice.ts';
import { broadContext } from './rules/broad-context.ts';
import { circularDependency } from './rules/circular-dependency.ts';
import { costlyBinding } from './rules/costly-binding.ts';
import { duplicateContext } from './rules/duplicate-context.ts';
import { duplicateService } from './rules/duplicate-service.ts';
import { duplicateSubscription } from './rules/duplicate-subscription.ts';
import { effectCascade } from './rules/effect-cascade.ts';
import { feedbackLoop } from './rules/feedback-loop.ts';
import { hiddenMultiProvider } from './rules/hidden-multi-provider.ts';
import { idleChecks } from './rules/idle-checks.ts';
import { idlePasses } from './rules/idle-passes.ts';
import { leakedSubscription } from './rules/leaked-subscription.ts';
import { listenerGrowth } from './rules/listener-growth.ts';
import { missingProvider } from './rules/missing-provider.ts';
import { mutatedState } from './rules/mutated-state.ts';
import { needsSelector } from './rules/needs-selector.ts';
import { needsZone } from './rules/needs-zone.ts';
import { overScopedProvider } from './rules/over-scoped-provider.ts';
import { parentCascade } from './rules/parent-cascade.ts';
import { recreatedStore } from './rules/recreated-store.ts';
import { remountedComponent } from './rules/remounted-component.ts';
import { remountedProvider } from './rules/remounted-provider.ts';
import { shadowedProvider } from './rules/shadowed-provider.ts';
import { staleClosure } from './rules/stale-closure.ts';
import { suspenseFallback } from './rules/suspense-fallback.ts';
import { unexplainedWaste } from './rules/unexplained-waste.ts';
import { unstableBinding } from './rules/unstable-binding.ts';
import { unstableSelector } from './rules/unstable-selector.ts';
import { unstableValue } from './rules/unstable-value.ts';
import { unusedProvider } from './rules/unused-provider.ts';
import { writtenAfterCheck } from './rules/written-after-check.ts';

/** Of two findings that cost the same, that of the earlier rule comes first. */
export const rules = [
  feedbackLoop,
  circularDependency,
  duplicateContext,
  missingProvider,
  mutatedState,
  staleClosure,
  writtenAfterCheck,
  hiddenMultiProvider,
  remountedProvider,
  remountedComponent,
  recreatedStore,
  leakedSubscription,
  listenerGrowth,
  duplicateService,
  effectCascade,
  suspenseFallback,
  broadContext,
  needsSelector,
  unstableValue,
  parentCascade,
  unstableSelector,
  unstableBinding,
  idlePasses,
  idleChecks,
  costlyBinding,
  duplicateSubscription,
  needsZone,
  shadowedProvider,
  overScopedProvider,
  unusedProvider,
];

const allRules = [...rules, unexplainedWaste];

export type RuleName = (typeof allRules)[number]['name'];
export const RULE_NAMES: RuleName[] = allRules.map(({ name }) => name);

export function onlyInforms(name: string): boolean {
  return allRules.some((rule: RuleTraits) => rule.name === name && rule.onlyInforms);
}
