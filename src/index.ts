import type { Finding as FindingOfRule } from './findings/finding.ts';
import type { RuleName } from './findings/rules.ts';

export type { RuleName };
export type Finding = FindingOfRule<RuleName>;
export { InputError } from './input-error.ts';
export type { Model } from './model/model.ts';
export { replay } from './model/replay.ts';
export { type Report, reportOf } from './report/report.ts';
export { type CheckedLimit, checkBudget, firstBudget } from './trace/budget.ts';
export { type Budget, readBudget } from './trace/budget-file.ts';
export { compare, type Comparison } from './trace/compare.ts';
export type { SaveOptions } from './trace/mask.ts';
export { readTrace } from './trace/read.ts';
export type { Recording } from './trace/recording.ts';
export { writeTrace } from './trace/write.ts';
