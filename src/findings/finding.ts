import { nameOf } from '../model/entities.ts';
import type { Consumer, Provider, Writer } from '../model/records.ts';
import type { Attribution, SourceLocation } from '../protocol/events.ts';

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
  /** Those of them that a costlier warning would spare too. */
  sharedRenders?: number;
  /** What happened and what it cost. */
  message: string;
  fix: string;
  snippet?: string;
  source?: SourceLocation;
  /** The app's lines that made the changes behind it, the busiest first. */
  writers?: Writer[];
  /** For `broad-context`: the contexts to split into. */
  split?: { paths: string[]; readers: string[]; changes: number }[];
  /** For one kind of fix in many places: each of them, the costliest first. */
  places?: Pick<Finding, 'subject' | 'source' | 'avoidableRenders' | 'avoidableMs' | 'message' | 'fix'>[];
}

export function keyOfFinding({ rule, subject }: Pick<Finding, 'rule' | 'subject'>): string {
  return `${rule}: ${subject}`;
}

/** A finding with a list stands for each of its places, which come and go one by one. */
export function keysOfPlaces(finding: Pick<Finding, 'rule' | 'subject' | 'places'>): string[] {
  return (finding.places ?? [finding]).map(({ subject }) => keyOfFinding({ rule: finding.rule, subject }));
}

export function isMuted(finding: Finding, muted: string[]): boolean {
  return keysOfPlaces(finding).every((key) => muted.includes(key));
}

/** One finding for each place. Budgets count these, so that a further place cannot hide in a list. */
export function unfolded(finding: Finding): Finding[] {
  const isAbout = (subject: string, consumer: Consumer): boolean =>
    subject.split(/[ ,]+/).includes(nameOf(consumer)) || subject === nameOf(consumer);
  return (
    finding.places?.map((place) => ({
      ...finding,
      ...place,
      places: undefined,
      consumers: finding.consumers.filter((consumer) => isAbout(place.subject, consumer)),
    })) ?? [finding]
  );
}
