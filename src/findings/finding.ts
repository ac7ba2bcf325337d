import type { Consumer, Provider, Writer } from '../model/records.ts';
import type { Attribution, SourceLocation } from '../protocol/events.ts';
import type { AnyFixKind } from './fix.ts';
import type { Rewrite } from './rewrite.ts';

/** One line that must change. */
export interface Edit {
  /** Absent where no source map tells the line. */
  source?: SourceLocation;
  text: string;
}

/** Its origin is that of the code that the fix changes. */
export interface Finding<Name extends string = string> extends Attribution {
  rule: Name;
  severity: 'warning' | 'info';
  /** The names that it is about. With the rule, it stands for the finding across runs. */
  subject: string;
  providers: Provider[];
  consumers: Consumer[];
  /** The renders that this fix alone would have spared. Null where the cost is of another kind. */
  avoidableRenders: number | null;
  /** It is a fault of correctness, and not a cost. */
  isFault?: boolean;
  /** Their time, where it was measured. */
  avoidableMs?: number;
  /** Some of that time is estimated from samples. */
  isTimeEstimated?: boolean;
  /** Those of them that the fixes before it in the plan spare too. */
  sharedRenders?: number;
  /** Those of them that came before the first step. */
  rendersInLoad?: number;
  /** What happened and what it cost. */
  message: string;
  /** What a person can check, step by step. */
  evidence?: Edit[];
  /** The kind of change that the fix is, and what to do in a few words. */
  fixKind?: AnyFixKind;
  title?: string;
  /** For a fix that saves renders: its key in the diagnosis's `reach`. */
  fixKey?: string;
  fix: string;
  edits: Edit[];
  /** The fix as changes of the syntax tree, as far as it has that form. */
  rewrites?: Rewrite[];
  /** They do only a part of the fix. */
  hasRestByHand?: boolean;
  snippet?: string;
  source?: SourceLocation;
  /** The app's lines that made the changes behind it, the busiest first. */
  writers?: Writer[];
  /** For `broad-context`: the contexts to split into. */
  split?: { paths: string[]; readers: string[]; changes: number }[];
  /** For one kind of fix in many places, or several fixes of one provider: each of them, the costliest first. */
  places?: Finding<Name>[];
}

export function keyOfFinding({ rule, subject }: Pick<Finding, 'rule' | 'subject'>): string {
  return `${rule}: ${subject}`;
}

/** Within one run, this also tells two components of one name apart. */
export function idOfFinding(finding: Finding): string {
  return `${keyOfFinding(finding)} ${finding.source?.url}:${finding.source?.line}`;
}

/** One finding for each place. Budgets count these, so that a further place cannot hide in a list. */
export function unfolded<Name extends string>(finding: Finding<Name>): Finding<Name>[] {
  return finding.places ?? [finding];
}

/** A finding with a list stands for each of its places, which come and go one by one. */
export function keysOfPlaces(finding: Finding): string[] {
  return unfolded(finding).map(keyOfFinding);
}

export function isMuted(finding: Finding, muted: string[]): boolean {
  return keysOfPlaces(finding).every((key) => muted.includes(key));
}
