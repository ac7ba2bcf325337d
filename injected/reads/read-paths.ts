import type { Cause } from '../../src/protocol/events.ts';
import { covers, outermost, overlaps, parentPath, pathSteps } from '../../src/protocol/paths.ts';
import type { Difference } from '../values/diff.ts';
import { type Read, type ReadKind, type ReadLog, supplierIdOf } from './read-log.ts';

const MOST_PATHS = 200;

const REASONS: Partial<Record<ReadKind, string>> = {
  folded: 'Only its own library uses this provider, so reads are watched while it is selected or recorded.',
  frozen: 'The value is frozen or sealed, so its reads cannot be watched.',
  proxy: 'The value is a Proxy, whose traps must not be run.',
  store: 'The value looks like a store, whose own properties are not watched.',
  'too-large': 'The value has too many keys to watch.',
};
const NO_READS = 'It read no property while rendering. It may use the value in a handler or an effect.';

export type ChangedAt = Pick<Difference, 'path' | 'kind'>;

/** What a consumer reads of one value. Consumers that read alike share one. */
export class ReadPaths {
  readonly paths: string[] | null;
  /** The objects that it looked into. Any of them may also have been handed on whole. */
  opened: Read[] = [];
  /** It met an object whose insides could not be watched. */
  isCoarse = false;
  /** Nobody was looking, so nothing was watched. */
  isSkipped = false;
  /** All of it could be watched, and no read was seen. */
  sawNoRead = false;
  /** A library has named the paths, so a key that comes or goes beside them does not matter. */
  isExact = false;
  /** The cause of the last render for a change, which all that read alike share. */
  causes: Cause[] = [];
  causesChange = 0;

  constructor(
    paths: Iterable<string> | null,
    readonly unknownReason?: string,
  ) {
    this.paths = paths && shortened(outermost(paths));
  }

  /** Null is unknown. A key that comes or goes matters to all who looked into its object. */
  isTouchedBy(changed: ChangedAt[]): boolean | null {
    const { paths } = this;
    if (changed.length === 0) return false;
    if (!paths) return null;
    return changed.some(({ path, kind }) => {
      const holder = kind && !this.isExact ? parentPath(path) : undefined;
      if (holder === '' || path === '') return true;
      return paths.some((read) => overlaps(read, path) || (holder !== undefined && covers(holder, read)));
    });
  }

  with(more: string[]): ReadPaths {
    return new ReadPaths([...(this.paths ?? []), ...more]);
  }

  equals({ paths, unknownReason }: ReadPaths): boolean {
    const own = this.paths;
    if (!own || !paths) return own === paths && unknownReason === this.unknownReason;
    return own.length === paths.length && own.every((path, index) => path === paths[index]);
  }
}

function shortened(paths: string[]): string[] {
  if (paths.length <= MOST_PATHS) return paths;
  const steps = paths.map(pathSteps);
  const depth = steps.reduce((deepest, { length }) => Math.max(deepest, length), 0);
  return shortened(outermost(steps.map((each) => each.slice(0, depth - 1).join(''))));
}

function summarise(log: ReadLog, supplier: number, spreads: boolean): ReadPaths | null {
  const logged: Read[] = [];
  for (let at: ReadLog | null = log; at?.read; at = at.before)
    if (at.read.supplier === supplier) logged.push(at.read);
  if (logged.length === 0) return null;
  const opened = new Set(logged.map(({ parent, kind }) => (kind ? null : parent)));
  const ends = logged.filter((read) => {
    if (read.kind === undefined) return read.parent !== null && !opened.has(read);
    return read.kind === 'whole' || (read.kind === 'every-key' && spreads);
  });
  const obstacle = logged.find(({ kind }) => kind !== undefined && kind in REASONS);
  const reads =
    ends.length > 0
      ? new ReadPaths(ends.map(({ path }) => path))
      : new ReadPaths(null, obstacle ? REASONS[obstacle.kind!] : NO_READS);
  reads.opened = logged.filter((read) => read.parent === null || opened.has(read));
  reads.isCoarse = obstacle !== undefined;
  reads.isSkipped = obstacle?.kind === 'folded';
  reads.sawNoRead = ends.length === 0 && !obstacle;
  return reads;
}

/**
 * The paths of one context or store in a log, or null if the log has none of it. `spreads` says that the
 * reader's source has a spread in it, which explains a read of every key.
 */
export function readPathsOf(log: ReadLog, supplier: object, spreads: boolean): ReadPaths | null {
  const known = (log.summaries[Number(spreads)] ??= new Map());
  const id = supplierIdOf(supplier);
  let reads = known.get(id) as ReadPaths | null | undefined;
  if (reads === undefined) known.set(id, (reads = summarise(log, id, spreads)));
  return reads;
}
