import type { Cause } from '../../../src/protocol/events.ts';
import { covers, outermost, overlaps, parentPath, pathSteps } from '../../../src/protocol/paths.ts';
import type { Difference } from '../../values/diff.ts';
import type { Remark, Step, Trail } from './trail.ts';

const MOST_PATHS = 200;

const REASONS: Partial<Record<Remark, string>> = {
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
  readonly unknownReason: string | undefined;
  /** The objects that it looked into. Any of them may also have been handed on whole. */
  opened: Step[] = [];
  /** It met an object whose insides could not be watched. */
  isCoarse = false;
  /** All of it could be watched, and no read was seen. */
  isSilent = false;
  /** The cause of the last render for a change, which all that read alike share. */
  causes: Cause[] = [];
  causesChange = 0;

  constructor(paths: Iterable<string> | null, unknownReason?: string) {
    this.paths = paths && shortened(outermost(paths));
    this.unknownReason = unknownReason;
  }

  /** Null is unknown. A key that comes or goes matters to all who looked into its object. */
  isTouchedBy(changed: ChangedAt[]): boolean | null {
    const { paths } = this;
    if (changed.length === 0) return false;
    if (!paths) return null;
    return changed.some(({ path, kind }) => {
      const holder = kind && parentPath(path);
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

function summarise(trail: Trail, source: object, spreads: boolean): ReadPaths | null {
  const steps: Step[] = [];
  for (let at: Trail | null = trail; at?.step; at = at.before)
    if (at.step.source === source) steps.push(at.step);
  if (steps.length === 0) return null;
  const opened = new Set(steps.map(({ parent, remark }) => (remark ? null : parent)));
  const ends = steps.filter((step) => {
    if (step.remark === undefined) return step.parent !== null && !opened.has(step);
    return step.remark === 'whole' || (step.remark === 'every-key' && spreads);
  });
  const obstacle = steps.find(({ remark }) => remark !== undefined && remark in REASONS);
  const reads =
    ends.length > 0
      ? new ReadPaths(ends.map(({ path }) => path))
      : new ReadPaths(null, obstacle ? REASONS[obstacle.remark!] : NO_READS);
  reads.opened = steps.filter((step) => step.parent === null || opened.has(step));
  reads.isCoarse = obstacle !== undefined;
  reads.isSilent = ends.length === 0 && !obstacle;
  return reads;
}

/**
 * What a trail read of one context or store, or null if it never reached that. `spreads` says that the
 * reader's source has a spread in it, which explains a read of every key.
 */
export function readPathsOf(trail: Trail, source: object, spreads: boolean): ReadPaths | null {
  const known = (trail.summaries[Number(spreads)] ??= new Map());
  let reads = known.get(source) as ReadPaths | null | undefined;
  if (reads === undefined) known.set(source, (reads = summarise(trail, source, spreads)));
  return reads;
}
