import { childPath } from '../../src/protocol/paths.ts';

/** How an object was used as a whole, or why reads inside it could not be seen. */
export type ReadKind =
  /** It was used as a whole, or is something that has no paths. */
  | 'whole'
  /** Each of its few keys was read in order, by a spread or by chance. */
  | 'every-key'
  | 'folded'
  | 'frozen'
  | 'proxy'
  | 'store'
  | 'too-large';

/** A read of one path of a context's or a store's value. Each exists once, so they compare by identity. */
export class Read {
  /** The reader that made this read last. */
  reader = 0;
  private children: Map<string, Read> | undefined;
  private kinds: Partial<Record<ReadKind, Read>> | undefined;

  constructor(
    /** The id of the context or store that gave the value. Logs outlast a store, and must not keep it. */
    readonly supplier: number,
    readonly parent: Read | null = null,
    readonly key = '',
    readonly kind?: ReadKind,
  ) {}

  get path(): string {
    if (!this.parent) return '';
    return this.kind ? this.parent.path : childPath(this.parent.path, this.key);
  }

  at(key: string): Read {
    let child = this.children?.get(key);
    if (!child) (this.children ??= new Map()).set(key, (child = new Read(this.supplier, this, key)));
    return child;
  }

  as(kind: ReadKind): Read {
    return ((this.kinds ??= {})[kind] ??= new Read(this.supplier, this, '', kind));
  }
}

/**
 * The reads of one render, in order. Renders that make the same reads share one log, so a render
 * that reads what it read before allocates nothing, and one comparison shows that nothing is new.
 */
export class ReadLog {
  /** The paths that have been worked out from it, by supplier. */
  readonly summaries: (Map<number, unknown> | undefined)[] = [];
  private likelyNext: ReadLog | undefined;
  private otherNexts: Map<Read, ReadLog> | undefined;

  constructor(
    readonly before: ReadLog | null,
    readonly read: Read | null,
  ) {
    logsMade++;
  }

  after(read: Read): ReadLog {
    const likely = this.likelyNext;
    if (likely === undefined) return (this.likelyNext = new ReadLog(this, read));
    if (likely.read === read) return likely;
    let next = this.otherNexts?.get(read);
    if (!next) (this.otherNexts ??= new Map()).set(read, (next = new ReadLog(this, read)));
    return next;
  }

  /** Lets go of the logs that branch off here, so that one old log does not keep all the others. */
  prune(): void {
    const open: ReadLog[] = [this];
    for (let log = open.pop(); log; log = open.pop()) {
      if (log.likelyNext) open.push(log.likelyNext);
      log.otherNexts?.forEach((next) => open.push(next));
      log.likelyNext = log.otherNexts = undefined;
      log.summaries.length = 0;
    }
  }
}

const LEAST_LOGS = 1000;
const MOST_LOGS = 200_000;
let logsMade = 0;
/** The most that one run of the work loop has made, which tells how many an app of this size has in use. */
let largestRun = 0;
let logsBeforeRun = 0;
let lastSupplierId = 0;
const supplierIds = new WeakMap<object, number>();
let rootReads = new WeakMap<object, Read>();

export const EMPTY_LOG = new ReadLog(null, null);

export function supplierIdOf(supplier: object): number {
  let id = supplierIds.get(supplier);
  if (id === undefined) supplierIds.set(supplier, (id = ++lastSupplierId));
  return id;
}

/** The read that stands for the whole value of a context or a store. */
export function rootReadOf(supplier: object): Read {
  let read = rootReads.get(supplier);
  if (!read) rootReads.set(supplier, (read = new Read(supplierIdOf(supplier))));
  return read;
}

/** Keys and stores come and go without end, so what is shared is dropped from time to time. Logs in use stay right. */
export function forgetReadLogs(onlyIfMany: boolean): void {
  largestRun = Math.max(largestRun, logsMade - logsBeforeRun);
  logsBeforeRun = logsMade;
  if (onlyIfMany && logsMade < Math.min(MOST_LOGS, LEAST_LOGS + 4 * largestRun)) return;
  EMPTY_LOG.prune();
  rootReads = new WeakMap();
  logsMade = logsBeforeRun = 0;
}
