import { Account } from './account.ts';
import { KeyTree } from './key-tree.ts';
import type {
  App,
  Change,
  Commit,
  CommitCounts,
  Consumer,
  Emission,
  Gap,
  Interaction,
  LifecycleStep,
  PageDocument,
  PassTally,
  Provider,
  RenderPattern,
  Scope,
  Signal,
  Subscription,
  Symptom,
} from './records.ts';

export interface TimeRange {
  from: number;
  until: number;
}

/** All that is known, as plain data. Only the reducer and `prune.ts` change it. */
export class Model {
  readonly documents = new Map<string, PageDocument>();
  readonly apps = new Set<App>();
  readonly scopes = new Set<Scope>();
  readonly providers = new Set<Provider>();
  readonly consumers = new Set<Consumer>();
  readonly subscriptions = new Set<Subscription>();
  readonly signals = new Set<Signal>();
  /** Renders added up by component, verdict and causes. Findings read these, so they need no history. */
  readonly patterns = new Map<string, RenderPattern>();
  /** The same, by verdict and causes, by the id of the definition, and by the ids of their sources. */
  readonly patternsBy = new KeyTree<RenderPattern>();
  /** For the changes of one path, by that path. */
  readonly generalPaths = new Map<string, Change['general']>();
  readonly account = new Account();
  readonly symptoms = new Map<string, Symptom>();
  readonly passTallies = new Map<string, PassTally>();
  readonly gaps = new Map<string, Gap>();

  commits: Commit[] = [];
  updates: (Change | Emission)[] = [];
  interactions: Interaction[] = [];
  lifecycle: LifecycleStep[] = [];

  readonly totals: {
    commits: number;
    renders: number;
    wasted: number;
    unknown: number;
    ms: number | undefined;
    /** The part of `ms` that is estimated from samples. */
    estimatedMs?: number;
    /** The renders whose verdict rests on a sample. Only the live view has any. */
    sampled?: number;
  } = {
    commits: 0,
    renders: 0,
    wasted: 0,
    unknown: 0,
    ms: undefined,
  };
  /** What stretch it covers. The times stay when old commits are pruned, and only a trace's header knows the end. */
  readonly span: { loads: number; firstCommitAt?: number; lastCommitAt?: number; endedAt?: number } = {
    loads: 0,
  };
  /** What happened before the first step or interaction, once there has been one. */
  load: (CommitCounts & { until: number }) | undefined;
  isLoading = false;
  hasStepped = false;
  /** Nothing is counted while it loads. */
  leavesOutLoad = false;
  /** With those that were not counted, so that a commit has one number in every range. */
  commitsSeen = 0;
  lastId = 0;
  lastPatternId = 0;
  /** Removed entities that are still held. */
  removedCount = 0;
  /** Rises when an entity comes, goes or gets new facts, so that a view can keep what it built from them. */
  structureVersion = 0;

  /** What happened earlier builds the tree and the values, and is not counted. */
  countsFrom = -Infinity;
  /** Set where it is a part of a recording. */
  range: TimeRange | undefined;

  addGap(gap: Gap): void {
    const key = `${gap.code} ${gap.message}`;
    const known = this.gaps.get(key);
    const count = gap.count === undefined ? undefined : gap.count + (known?.count ?? 0);
    this.gaps.set(key, { ...gap, count });
  }
}
