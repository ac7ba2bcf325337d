export interface Difference {
  path: string;
  before: unknown;
  after: unknown;
  kind?: 'added' | 'removed';
  /** The object that holds it was written to, and not replaced. */
  inPlace?: true;
}

export interface Diff {
  /** The deepest paths that changed. */
  changed: Difference[];
  /** Functions and elements that only have a new identity. */
  recreated: string[];
  /** A limit was reached, so a listed path may stand for a branch that was not compared. */
  truncated: boolean;
}
