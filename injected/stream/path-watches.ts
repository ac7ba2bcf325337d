import type { PathWatch } from '../../src/protocol/messages.ts';
import { covers, joinPaths, overlaps } from '../../src/protocol/paths.ts';
import { valueAt } from '../values/children.ts';
import type { Difference } from '../values/diff.ts';
import type { HeldWrite, PathsWrite } from './writes.ts';

const MOST_LINES_PER_CHANGE = 10;
const MOST_WAITING_CHANGES = 1000;

/** What changed at this path or beneath it. An object above it may have been replaced by one that is the same there. */
function differencesAt(path: string, changed: Difference[]): Difference[] {
  return changed.flatMap((difference) => {
    if (covers(path, difference.path)) return difference;
    if (!covers(difference.path, path)) return [];
    const rest = path.slice(difference.path.length).replace(/^\./, '');
    const [before, after] = [difference.before, difference.after].map((it) => valueAt(it, rest)?.value);
    return Object.is(before, after) ? [] : { path, before, after };
  });
}

/** The paths whose changes the user has asked to log or to break on. */
export class PathWatches {
  private readonly byProvider = new Map<number, PathWatch[]>();
  /** Only the session can name the writer, so each change waits here for its answer. */
  private readonly toLog = new Map<number, Difference[]>();

  set(provider: number, watches: PathWatch[]): void {
    if (watches.length > 0) this.byProvider.set(provider, watches);
    else this.byProvider.delete(provider);
  }

  has(provider: number): boolean {
    return this.byProvider.has(provider);
  }

  get hasBreaks(): boolean {
    return [...this.byProvider.values()].flat().some(({ kind }) => kind === 'break');
  }

  /** Pauses inside a write whose change comes only later. `paths` are those that it has changed before, if any. */
  mayBeChanging(provider: number, write: HeldWrite, paths: string[] | undefined): void {
    const isWatched = ({ kind, path }: PathWatch): boolean =>
      kind === 'break' && (paths?.some((each) => overlaps(each, path)) ?? true);
    if (write.hasPaused || !this.byProvider.get(provider)?.some(isWatched)) return;
    write.hasPaused = true;
    this.pauseForProviderLens();
  }

  changed(provider: number, change: number, changed: Difference[], writes: PathsWrite[]): void {
    const watches = this.byProvider.get(provider);
    if (!watches) return;
    const watchedFor = (wanted: PathWatch['kind']): Difference[] => [
      ...new Set(watches.flatMap(({ kind, path }) => (kind === wanted ? differencesAt(path, changed) : []))),
    ];
    const [logged, breaking] = [watchedFor('log'), watchedFor('break')];
    if (logged.length > 0 && this.toLog.size < MOST_WAITING_CHANGES) this.toLog.set(change, logged);
    if (breaking.length === 0 || writes.some(({ write }) => write.hasPaused)) return;
    const { write } = writes[0] ?? {};
    if (write) write.hasPaused = true;
    if (write?.task) write.task.run(() => this.pauseForProviderLens());
    else this.pauseForProviderLens();
  }

  log(change: number, token: string, writer: string): void {
    const differences = this.toLog.get(change) ?? [];
    this.toLog.delete(change);
    for (const { path, before, after } of differences.slice(0, MOST_LINES_PER_CHANGE))
      console.log('%s changed from %o to %o\n%s', joinPaths(token, path), before, after, writer);
    if (differences.length > MOST_LINES_PER_CHANGE)
      console.log('%s changed at %d more paths.', token, differences.length - MOST_LINES_PER_CHANGE);
  }

  /** The debugger shows this name at the top of the stack. A minifier leaves a method's name alone. */
  private pauseForProviderLens(): void {
    // oxlint-disable-next-line no-debugger
    debugger;
  }
}
