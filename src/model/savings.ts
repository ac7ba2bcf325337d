// Replays the recording with some causes taken away. A render is saved only if it has no cause left, and then the
// causes that it gave to other renders go too.
import { knownSumOf } from '../group-by.ts';
import { formatMs } from '../wording.ts';
import type { Cause, RenderPattern } from './records.ts';

/** What a change of the code does to the recorded renders. */
export interface Removal {
  /** The indexes of the causes that each pattern loses. */
  removes: Map<RenderPattern, number[]>;
  /** These renders go on, in a small component that the change adds. What they dragged along is saved. */
  moves?: RenderPattern[];
  /** These go on rendering where a render above them is moved. */
  keeps?: Set<RenderPattern>;
  /** Further renders of the components that it adds. */
  adds?: number;
}

export interface Saving {
  /** The renders that lose their last cause to the change itself, or that it moves. */
  direct: RenderPattern[];
  /** All that are saved. */
  patterns: Set<RenderPattern>;
  renders: number;
  /** Undefined where none was timed. */
  ms: number | undefined;
}

export function causesWhere(
  patterns: Iterable<RenderPattern>,
  isRemoved: (cause: Cause, pattern: RenderPattern) => boolean,
): Removal['removes'] {
  const removes: Removal['removes'] = new Map();
  for (const pattern of patterns) {
    const indexes = pattern.causes.flatMap((cause, index) => (isRemoved(cause, pattern) ? index : []));
    if (indexes.length > 0) removes.set(pattern, indexes);
  }
  return removes;
}

/** Each is a layer on the one before it, so that a change can be tried and then dropped. */
export class Replay {
  private readonly lost = new Map<RenderPattern, number[]>();
  /** They drag nothing along any more. */
  private readonly stopped = new Set<RenderPattern>();
  private readonly saved = new Set<RenderPattern>();
  private readonly kept = new Set<RenderPattern>();
  private readonly moved: RenderPattern[] = [];
  /** Those that this layer saves, less those that it adds. */
  renders = 0;

  constructor(
    private readonly base?: Replay,
    /** Every pattern that its outcome depends on. */
    readonly visited = new Set<RenderPattern>(),
  ) {}

  /** What this layer adds to those beneath it. */
  get saving(): Saving {
    const saved = [...this.saved];
    return {
      direct: [...new Set([...saved.filter((pattern) => this.lost.has(pattern)), ...this.moved])],
      patterns: this.saved,
      renders: Math.max(0, this.renders),
      ms: knownSumOf(saved, ({ ms }) => ms),
    };
  }

  take(...removals: Removal[]): this {
    const open: RenderPattern[] = [];
    const stop = (pattern: RenderPattern): void => {
      this.stopped.add(pattern);
      for (const follower of pattern.followers) open.push(follower);
    };
    for (const { removes, moves = [], keeps = [], adds = 0 } of removals) {
      for (const [pattern, indexes] of removes) {
        this.lost.set(pattern, this.lost.get(pattern)?.concat(indexes) ?? indexes);
        this.visited.add(pattern);
        if (!this.hasCauseLeft(pattern)) open.push(pattern);
      }
      for (const pattern of keeps) this.kept.add(pattern);
      for (const pattern of moves) {
        this.visited.add(pattern);
        if (this.isStopped(pattern)) continue;
        this.moved.push(pattern);
        stop(pattern);
      }
      this.renders -= adds;
    }
    for (let pattern = open.pop(); pattern; pattern = open.pop()) {
      this.visited.add(pattern);
      if (this.isSaved(pattern) || this.hasCauseLeft(pattern)) continue;
      this.renders += pattern.renders;
      this.saved.add(pattern);
      stop(pattern);
    }
    return this;
  }

  /** Their indexes. */
  causesLeft(pattern: RenderPattern): number[] {
    return pattern.causes.flatMap((_, index) => (this.isLeft(pattern, index) ? index : []));
  }

  private hasCauseLeft(pattern: RenderPattern): boolean {
    for (let index = 0; index < pattern.causes.length; index++) if (this.isLeft(pattern, index)) return true;
    return pattern.causes.length === 0;
  }

  private isLeft(pattern: RenderPattern, index: number): boolean {
    for (const source of pattern.sources[index]!)
      if (this.isStopped(source) && !this.isKept(pattern)) return false;
    return !this.hasLost(pattern, index);
  }

  private isSaved(pattern: RenderPattern): boolean {
    return this.saved.has(pattern) || this.base?.isSaved(pattern) === true;
  }

  private isStopped(pattern: RenderPattern): boolean {
    return this.stopped.has(pattern) || this.base?.isStopped(pattern) === true;
  }

  private isKept(pattern: RenderPattern): boolean {
    return this.kept.has(pattern) || this.base?.isKept(pattern) === true;
  }

  private hasLost(pattern: RenderPattern, index: number): boolean {
    return this.lost.get(pattern)?.includes(index) || this.base?.hasLost(pattern, index) === true;
  }
}

export function savingOf(...removals: Removal[]): Saving {
  return new Replay().take(...removals).saving;
}

export function hasEstimates({ patterns }: Pick<Saving, 'patterns'>): boolean {
  return [...patterns].some(({ estimated }) => estimated);
}

/** Such as ` (3.1 ms)`, to follow a number of renders. Empty where they were not timed. */
export function timeInBrackets(saving: Pick<Saving, 'patterns' | 'ms'>): string {
  return saving.ms ? ` (${formatMs(saving.ms, hasEstimates(saving))})` : '';
}
