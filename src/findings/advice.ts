// What rules give. They propose, and leave it to the solver which of their fixes are worth making, and in which order.
import type { Model } from '../model/model.ts';
import type { Saving } from '../model/savings.ts';
import type { Attribution } from '../protocol/events.ts';
import type { Edit, Finding } from './finding.ts';
import type { Fix } from './fix.ts';

export type Remedy = Pick<Finding, 'fix' | 'snippet'>;

interface Wording extends Pick<
  Finding,
  | 'subject'
  | 'providers'
  | 'consumers'
  | 'message'
  | 'snippet'
  | 'source'
  | 'writers'
  | 'evidence'
  | 'rewrites'
> {
  /** Without these, the whole fix is one edit at `source`. */
  edits?: Edit[];
}

export interface FixWording extends Wording, Pick<Finding, 'split' | 'isFault'> {
  /** Sentences. One that several fixes of a finding share is said once. */
  steps: string[];
}

/** A fix that saves renders. */
export interface Proposal {
  fix: Fix;
  /** Few proposals are shown, and which lines must change depends on which renders are saved. */
  word(saving: Saving): FixWording;
}

/** Advice whose worth is not in renders. */
export interface Advice extends Wording, Remedy, Pick<Finding, 'fixKind'> {
  /** The provider or the component whose code the fix changes. */
  target: { facts: Attribution & { wrapper?: boolean } };
  /** A `fault` of correctness, repeated `work` that is no render, or `none` for a remark. */
  cost: 'fault' | 'work' | 'none';
  /** It rests on something not having happened, which a stretch that was not seen may hide. */
  restsOnAbsence: boolean;
  /** Picks the fixes that would only treat a symptom of this fault. */
  replaces?(fix: Fix): boolean;
}

export interface RuleTraits {
  /** Budgets and reports use it, so it never changes. */
  name: string;
  /** It never warns, so a budget that names it counts its information instead. */
  onlyInforms?: boolean;
}

export interface Rule extends RuleTraits {
  advise?(model: Model): Advice[];
  propose?(model: Model): Proposal[];
}
