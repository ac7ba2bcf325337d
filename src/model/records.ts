// The plain data of the model. Entities, what happened to them and the patterns of their renders refer to each other.
import type * as Events from '../protocol/events.ts';
import type { KeyTree } from './key-tree.ts';

/** One stream's document. Every time in the model is in milliseconds since 1970. */
export interface PageDocument {
  /** The fingerprints of the app's files, by URL. */
  files: Map<string, string>;
  stream: string;
  facts: Events.DocumentEvent;
  closed: boolean;
  /** By the ids that the stream uses. */
  entities: Map<number, Entity>;
  /** By `tokenId`. */
  firstProviders: Map<number, Provider>;
  /** React's providers, by the id of the component that has them. */
  hostedScopes: Map<number, Scope[]>;
  changes: Map<number, Change>;
  interactions: Map<number, Interaction>;
}

interface Declared<Facts extends { type: string; id: number }> {
  type: Facts['type'];
  /** Unique in the model. `facts.id` is unique only in its stream. */
  id: number;
  document: PageDocument;
  facts: Facts;
  annotation?: Events.AnnotationEvent;
  removed: boolean;
}

export interface App extends Declared<Events.AppEvent> {}

export interface Scope extends Declared<Events.ScopeEvent> {
  app: App;
  parent: Scope | null;
  providers: Set<Provider>;
}

export interface Provider extends Declared<Events.ProviderEvent> {
  scope: Scope;
  subscriptions: Set<Subscription>;
  /** New values, and how many of them held the same data as the one before. */
  changes: number;
  identityChanges: number;
  /** Those of the latter that came from a state which was set to a copy. */
  stateCopies: number;
  refusedChanges: number;
  changedPaths: Map<string, number>;
  recreatedPaths: Map<string, number>;
  changedInPlace: Set<string>;
  /** Who made its changes. `writersOf` gives them in order. */
  writers: Map<string, Writer>;
  mutations?: Mutations;
  signals?: Signal[];
  /** How often its store or client was replaced by one that this component made as it rendered. */
  madeAnew?: { maker: Consumer; count: number };
  /** By path, what is memoised already, with the dependencies that have made it anew. */
  memos: Map<string, Map<string, Events.Dependency>>;
  /** Its last change, and the number of the commit that was to come next. */
  lastChange?: { facts: Events.ChangeEvent; commit: number };
  /** The renders of the providing component, by their causes and by the fields of the value that were new in them. */
  hostRenders?: Map<string, { causes: Cause[]; renewed: string[] | undefined; count: number }>;
  /** The prop of the providing component that its value comes from. */
  fromProp?: string;
  /** How often each set of general paths changed together. It holds the first few hundred sets. */
  changeSets: Map<string, { paths: string[]; count: number }>;
  emitted: Map<string, { count: number; payload: string | undefined }>;
  /** Those that go through a change of it. `setOffBy` adds them up. */
  chains: Set<CauseChain>;
  /** The one that begins with a change of it. */
  ownChain?: CauseChain;
  /** The renders of its readers. */
  renders: number;
  wasted: number;
  /** Their time, which is undefined where none was timed, and the part of it that was wasted. */
  ms: number | undefined;
  wastedMs: number;
  /** Some of that time is estimated. */
  estimated: boolean;
  caused: Map<string, CausedRenders>;
  /** The same, by verdict, paths and the id of the definition. */
  causedBy: KeyTree<CausedRenders>;
  history: (Change | Emission)[];
  /** Its recorded value, as it was before `history[historyIndex]`. */
  recorded?: { rows: Events.ValueRow[]; historyIndex: number };
}

/** One line of the app's that changed a provider. With no `source`, all changes whose line is unknown for one reason. */
export interface Writer extends Pick<Events.Write, 'name' | 'source' | 'unknownReason' | 'package'> {
  changes: number;
  /** As in a provider's `changedPaths`. */
  paths: Map<string, number>;
  changeSets: Provider['changeSets'];
  /** How many of its changes only set a state to a copy with the same data. */
  equalCopies: number;
  during: Set<NonNullable<Events.Write['during']>>;
  /** Its writes from an effect that ran because another provider had changed. */
  copies?: { from: Provider; consumer: Consumer; count: number; hasOtherInputs: boolean; onlyAdds: boolean };
}

/** A provider's changes in place, of data that ought to be replaced. */
export interface Mutations {
  count: number;
  paths: Set<string>;
  /** Keys of the provider's `writers`. */
  writers: Set<string>;
  missedBy: Map<Events.MissedBy['by'], Set<Consumer>>;
}

export interface Definition extends Declared<Events.DefinitionEvent> {}

export interface Consumer extends Declared<Events.ConsumerEvent> {
  app: App;
  definition: Definition;
  parent: Consumer | null;
  scope: Scope | null;
  subscriptions: Subscription[];
  /** With the mount. */
  renders: number;
  mounts: number;
  /** The sum of `unread`, `sameOutput` and a remount. */
  wasted: number;
  unread: number;
  sameOutput: number;
  unknown: number;
  /** Undefined where no render was timed. */
  ms: number | undefined;
  wastedMs: number;
  /** The part of `ms` that is estimated from samples. Undefined where none is. */
  estimatedMs: number | undefined;
  lastRender: Renders | undefined;
  lastPattern: RenderPattern | null | undefined;
  /** The subscription that its last render for a provider was counted at. */
  lastShare: Subscription | undefined;
  lastChain: CauseChain | null | undefined;
  /** That of a child which rendered only because this one did. */
  lastChainForChildren: CauseChain | undefined;
  /** Its last render that has a detail. */
  lastDetail?: DetailedRender;
  /** How often each of its own states changed, by name or by the hook's position. */
  stateChanges?: Map<string | number, number>;
  signals?: Signal[];
  /** How often each effect or lifecycle hook ran. */
  hooks: Map<string, number> | undefined;
}

export interface Subscription extends Declared<Events.SubscriptionEvent> {
  consumer: Consumer;
  provider: Provider | null;
  /** How often its consumer had rendered when it was made. */
  madeAfterRenders: number;
  /** Its consumer's renders that its provider caused. The first subscription of such a pair has them all. */
  renders: number;
  wasted: number;
  /** It outlived its consumer. */
  leaked: boolean;
  /** At some time its consumer had another open one to the same observable. */
  hadTwin: boolean;
  /** For a failed injection: the instances of its token that there were at the time. */
  elsewhere?: Provider[];
  selection: { runs: number | undefined; renders: number; result: string | undefined } | undefined;
}

export interface Signal extends Declared<Events.SignalEvent> {
  owner: Consumer | Provider | undefined;
  /** How often it was set or ran, and how often that left its value as it was. */
  runs: number;
  sameRuns: number;
  value: string | undefined;
  isStale: boolean;
  /** By writer. */
  writes: Map<string, Events.Write & { count: number }>;
}

export type Entity = App | Scope | Provider | Definition | Consumer | Subscription | Signal;
export type EntityOf<Type extends Entity['type']> = Extract<Entity, { type: Type }>;

/** All that was seen of one symptom. Its counts are sums. */
export interface Symptom<Kind extends Events.SymptomKind = Events.SymptomKind> {
  /** As in its stream. */
  id: number;
  /** The last of `consumers` to show it. */
  consumer: Consumer;
  consumers: Set<Consumer>;
  facts: Events.SymptomFacts<Kind>;
  sites: Events.SymptomEvent['sites'];
}

export interface Change {
  type: 'change';
  provider: Provider;
  time: number;
  facts: Events.ChangeEvent;
  /** Its general paths, each once, and the same as one text. A change can be the cause of many groups of renders. */
  general: {
    paths: string[];
    key: string;
    /** Which of the value's own fields those are, once a pattern has asked. */
    fields: string | undefined;
  };
}

export interface Emission {
  type: 'emission';
  provider: Provider;
  time: number;
  facts: Events.EmissionEvent;
}

export interface CommitCounts {
  commits: number;
  renders: number;
  wasted: number;
  /** Undefined where no render was timed. */
  ms: number | undefined;
}

/** One click or key, with the sums of the commits that it caused. They stay when those commits are pruned. */
export interface Interaction extends CommitCounts {
  document: PageDocument;
  time: number;
  facts: Events.ActionEvent;
  wastedMs: number;
  /** The renders among those that each provider caused. */
  providers: Map<Provider, { renders: number; wasted: number }>;
  /** The commits of the next second whose cause is unknown. They are not among its own. */
  afterwards: CommitCounts;
}

type Linked<Wire> = Wire extends { provider: number }
  ? Omit<Wire, 'provider' | 'change'> & { provider: Provider; change: Change | undefined }
  : Wire;

/** `gone` stands for a provider that was removed before the commit was counted. */
export type Cause = Linked<Events.Cause> | { kind: 'gone' };
export type ProviderCause = Extract<Cause, { provider: Provider }>;

export interface Renders {
  commit: Commit;
  verdict: Events.Verdict;
  causes: Cause[];
  consumers: Consumer[];
  durations: number[] | undefined;
  /** Their sum. */
  ms: number | undefined;
  /** The durations are estimates. */
  estimated: boolean;
}

/** The renders of one component, with one verdict, that a provider caused by changes of the same paths. */
export interface CausedRenders {
  definition: Definition;
  verdict: Events.Verdict;
  /** General paths. Empty for a new identity with the same data. Undefined where the change is not known. */
  paths: string[] | undefined;
  renders: number;
  ms: number | undefined;
}

/** One render of which the page has told what it had and what it did. */
export interface DetailedRender extends Pick<Renders, 'commit' | 'verdict' | 'causes'> {
  consumer: Consumer;
  facts: Events.RenderDetail;
}

export interface Commit {
  /** Counts from 1. */
  number: number;
  app: App;
  time: number;
  duration: number | undefined;
  groups: Renders[];
  details: DetailedRender[] | undefined;
  startedBy: Events.PassStart | undefined;
  renders: number;
  wasted: number;
  /** The click or key that caused it, where that is known. */
  action: Interaction | undefined;
}

/** Where a line of causes begins. */
export interface Trigger extends Partial<Pick<Events.PassStart, 'name' | 'source' | 'setUpIn' | 'package'>> {
  id: number;
  kind: 'provider' | 'state' | 'hot-reload' | 'unknown' | Events.PassStart['kind'];
  /** The provider that changed, or the component that had a new state or was forced to render. */
  subject?: Provider | Definition;
}

/** The passes that one timer or listener started. */
export interface PassTally {
  start: Events.PassStart;
  /** For a template's listener, which has no line: the component that has it. */
  listener: Definition | undefined;
  passes: number;
  /** Those in which no check changed anything. */
  idle: number;
  /** Those of them that event coalescing would spare. */
  coalescible: number;
  setsUpMore: boolean;
}

export interface TriggerSet {
  triggers: Trigger[];
  commits: number;
  /** The number of the last commit that was counted. */
  lastCommit: number;
  /** By the ids of their providers. */
  chains: KeyTree<CauseChain>;
}

/** The renders that one set of triggers led to, through changes of the same providers. */
export interface CauseChain {
  set: TriggerSet;
  providers: Provider[];
  renders: number;
  wasted: number;
  /** Undefined where none was timed. */
  ms: number | undefined;
  wastedMs: number;
  /** Some of that time is estimated. */
  estimated: boolean;
  /** What it becomes with a further provider, or together with another chain. */
  next: Map<Provider | CauseChain, CauseChain>;
}

/** An effect or a hook ran, or a component was removed. */
export interface LifecycleStep {
  consumer: Consumer;
  name: string;
  time: number;
  duration: number | undefined;
}

export interface Gap {
  code: string;
  message: string;
  reload?: boolean;
  count?: number;
  stream?: string;
}

/**
 * Renders of one component that had the same verdict for the same reasons. Each cause is linked to the renders
 * that brought it about, so the recording can be replayed with a cause taken away.
 */
export interface RenderPattern {
  id: number;
  definition: Definition;
  verdict: Events.Verdict;
  /** Those of the first such render. */
  causes: Cause[];
  /** For each cause, the renders of the same commit without any of which it would not have come about. */
  sources: RenderPattern[][];
  /** The patterns that have this one among their sources. */
  followers: RenderPattern[];
  /** How often each instance rendered so. */
  consumers: Map<Consumer, number>;
  /** Every instance of the providers among its causes. */
  providers: Set<Provider> | undefined;
  renders: number;
  /** Those of them that came before the first step. */
  rendersInLoad: number;
  /** Undefined where none was timed. */
  ms: number | undefined;
  /** Some of that time is estimated. */
  estimated: boolean;
  /** The last of `providers` and of `changedPaths` to be added. Most renders bring the same again. */
  lastProvider: Provider | undefined;
  lastPath: string | undefined;
  /** Set where they belong to passes that changed nothing: what started those, or that coalescing would spare them. */
  idleIn: PassTally | 'coalescible' | undefined;
  /** The last of them that has a detail. */
  example: DetailedRender | undefined;
  /** The first few paths whose change led here. */
  changedPaths: Set<string> | undefined;
}
