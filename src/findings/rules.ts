import type { Model } from '../model/model.ts';
import type { Finding, Rule } from './finding.ts';

const rules: Rule[] = [];

/** Warnings first, and the dearest of them first. */
export function findingsOf(model: Model): Finding[] {
  return rules.flatMap((rule) => rule(model));
}
