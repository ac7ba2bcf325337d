import type { QuestionOf, StoreUse, SubscriptionEvent } from '../../src/protocol/events.ts';
import type { SignalNode } from '../angular/internals/types.ts';
import type { HeldWrite } from '../stream/writes.ts';
import type { Method } from '../wrappers/replace.ts';
import type { watchMethod } from '../wrappers/watch-method.ts';
import type { HookSlot } from './hook-slot.ts';

/** Wraps an entry from the app into our code, so that a fault of ours never reaches the app. */
export type Guard = <Args extends unknown[], Result>(
  entry: (...args: Args) => Result,
) => (...args: Args) => Result | undefined;

/** How a store says what happened. Each of these is guarded already. */
export interface StoreReport {
  /** `state()` may have a new value. The writer is taken from the present stack, unless a `write` is given. */
  changed(action?: string, write?: HeldWrite): void;
  /** For a store that has its new state only later: notes who is writing now. */
  captureWrite(): HeldWrite | undefined;
  /** For a store that knows what changed, and keeps one `state()` object. */
  changedAt(path: string, before: unknown, after: unknown): void;
  /** A change was asked for and vetoed. */
  refused(action: string): void;
  guard: Guard;
}

/** One store, whatever its library and framework. Nothing here may change what the app sees. */
export interface Store {
  /** Where the store has a name of its own. */
  name?: string;
  /** A function that was written with the store, which tells where it is and whose. */
  code?: unknown;
  /** Facts about its set-up, such as its storage. */
  details?: Record<string, string>;
  /** The present state. Once returned, a value is never changed in place, except through `changedAt`. */
  state(): unknown;
  /** The library's plain setter, if it has one. It is called only when the user sets a value in the panel. */
  replaceState?(state: unknown): void;
  /** The app's own code makes each new state, and may write to the old one by mistake. */
  isMadeByApp?: boolean;
  /** How many frames of a stack reach the app's call, for a store that has no middleware. A long stack is slow to take. */
  framesToWriter?: number;
  /** What to show as its value, for a store that reports only through `changedAt` and has no one state object. */
  shown?(): unknown;
  /** For a store whose writes are reported later: the action and the write behind those since the last call. */
  takeAction?(): { action?: string | undefined; write?: HeldWrite | undefined };
  /** Returns the function that stops watching. */
  watch?(report: StoreReport): () => void;
  /** For a store that can be seen only through its subscribers: one of them has a result, and may have had one before. */
  observe?(selection: HookSelection, report: StoreReport, before?: HookSelection): void;
  /** A commit that had its subscribers in it is over, or a batch is about to leave. */
  settle?(): void;
  /** For a store that hands out signals or observables: says what each holds. */
  link?(links: StoreLinks): void;
}

/** How a store says what its signals and observables hold. The adapter then finds who reads or subscribes to them. */
export interface StoreLinks {
  /** This signal or observable holds the whole state, so what its subscribers take from it is unknown. */
  wholeState(holder: unknown, via: string): void;
  /**
   * This signal holds this path, and each write to it is a change. `action` names what is writing. `deep` is the
   * object that gets a computed as a property for each key that is read below the path.
   */
  path(signal: unknown, path: string, more?: { action?: () => string; deep?: object }): void;
  /** If this is a computed signal, it is a selector with this name. Its paths and runs are worked out. */
  computed(signal: unknown, name: string): void;
  /** The app has made a selector. `describe` is called when someone subscribes, by which time it has run. */
  selector(via: string, describe: () => SelectorFacts): SelectorLink;
  /** For selectors that are made out of the store's sight: `find` is asked about each computed that someone reads. */
  findSelectors(find: (computed: SignalNode) => DelayedSelector | undefined): void;
  /** The state flows through this observable, but only the library subscribes to it directly. */
  innerObservable(observable: unknown): void;
  /** The id of the store's newest change. */
  lastChange(): number | undefined;
  /** Returns a way to the component or service whose code is running, which may still be in its constructor. */
  runningInstance(): () => unknown;
  /** The library provides this object too, as a service. Its changes are the store's, and are not to be shown twice. */
  ownService(service: object): void;
  /** As in `wrappers/watch-method.ts`, but it guards both callbacks, and stops when the store goes. */
  watchMethod(owner: object, key: string, before: Parameters<typeof watchMethod>[2]): void;
  /** Takes what else is to be undone when the store goes. */
  onEnd(undo: () => void): void;
  guard: Guard;
}

export type SelectorFacts = Pick<SubscriptionEvent, 'paths' | 'selector' | 'unknownReason'>;

/** A computed that gets its result some time after the store's change, and whose paths may change. */
export interface DelayedSelector {
  via: string;
  describe: () => SelectorFacts;
  /** The id of the newest change at its paths. */
  lastChange: () => number | undefined;
  /** The part of the computed's value to show. */
  resultOf(value: unknown): unknown;
}

export interface SelectorLink {
  /** This signal or observable holds the selector's result. Its paths include those of the selectors in `inputs`. */
  resultIn(holder: unknown, inputs?: object[]): void;
  /** For a selector that is out of reach: this computed, or the `map` that made this observable, runs it. */
  countRunsIn(runner: unknown, onRun?: AroundRun): void;
  /** Returns a function to give the library in place of the selector. It reports each run, and never starts one. */
  countRuns(selector: Method, onRun?: AroundRun): Method;
}

/** Is called before a selector runs. It may return a function to be called afterwards, with no result if the run threw. */
export type AroundRun = (state: unknown) => ((result: { value: unknown } | undefined) => void) | undefined;

/** What an Angular service takes from a store, if the library made that service to select from one. */
export interface ServiceSelection {
  /** The library's own object for the store, as `open` takes it. */
  handle: object;
  via: string;
  /** A selector map: label to path. */
  labels: Record<string, string>;
  /** An object with one signal for each label. */
  signals: unknown;
}

/** What one hook of one component takes from a store. */
export interface HookSelection {
  /** The library's own object for the store, as `open` takes it. Absent while the hook subscribes to nothing. */
  handle?: object;
  /** The handle is a function that the component may make anew on each render. */
  isHandleInline?: boolean;
  /** The hook's name, such as `useSelector`. */
  via: string;
  /** The hook slot whose new value makes the component render. */
  slot: HookSlot;
  /** The slot also gets a new value for other changes, so this is the cause of a render only if one of its paths changed. */
  isCauseByPaths?: boolean;
  /** The same, for a slot that other selections use too, and that holds no result. */
  isSlotShared?: boolean;
  /** Further slots that hold the library's state and effects, and not the app's. */
  libraryHooks?: (HookSlot | undefined)[];
  result: unknown;
  /** An equality function may have kept an older result, so it cannot be checked against the state. */
  isResultKept?: boolean;
  selector?: unknown;
  /** Where the selector is a library's wrapper, whose own name and source say nothing. */
  selectorName?: string;
  /** A selector map: label to path. */
  labels?: Record<string, string>;
  /** Where the library names the paths. Otherwise they are worked out from `selector`. */
  paths?: string[];
  /** The paths of `selector`, where it reads the state in a way that only the library knows. */
  readPaths?: string[];
  /** How the component's source leads to the store's name and line. */
  namedBy?: StoreUse;
  /** This version of the hook cannot be given a selector, though a later one can. */
  takesNoSelector?: boolean;
  /** Why the paths cannot be known at all. */
  unknownReason?: string;
  /** The component is the library's wrapper, and the one that it wraps gets the credit. */
  forChild?: boolean;
}

/** A React component, as a store adapter sees it. */
export interface Component {
  name: string;
  /** The text of its function. */
  source: string;
  hooks: HookSlot[];
  props: unknown;
  /** The function or class, then any `forwardRef` and `memo` around it. */
  types: unknown[];
  /** What this adapter's `find` made of the component's contexts. */
  handles: object[];
  /** The values of the contexts that it reads. */
  contextValues: unknown[];
  /** The values of the providers that it renders itself. */
  providedValues(): unknown[];
  /** What its last render read of a store's `stateInRender`. Undefined where that is not known. */
  pathsReadOf(handle: object): string[] | undefined;
}

/** For a library whose state is a context's value itself, and so needs no `Store`. */
export interface ContextLibrary {
  is(value: object): boolean;
  namedBy: StoreUse;
  /** What a consumer takes from the value, where that is not what it was `seen` to read. */
  readPaths(component: Component, value: object, seen: string[] | null): string[] | undefined;
}

/** All that is particular to one library. It goes by shape, so that it works on minified code. */
export interface StoreLibrary {
  name: string;
  /** The library's own component renders the provider, and names its context alike for every store. */
  hasOwnProvider?: boolean;
  /** Its state is a prop of that component, which tells the store of a new one as it commits. */
  hasStateAsProp?: boolean;
  /** The class under which Angular provides the store, if that is the same in every app. It names a minified one. */
  token?: string;
  /** In Angular: the calls with which an app sets up its one store. The store gets that line. */
  setUpBy?: Omit<QuestionOf<'store-set-up'>, 'kind'>;
  /** In Angular: the functions that make a store's class. The store gets the name and line of the app's variable. */
  madeBy?: string[];
  /** In Angular: the app extends the library's class, so the store's code is the app's. */
  isExtended?: boolean;
  /** The description of a token under which the library creates a store, only to hand it to the app's own token. */
  innerToken?: string;
  /** The library's own object for a store, if this value of a React context is one or carries one. */
  find?(value: object): object | undefined;
  /** The library has no provider, so the app's own context has the better name for its store. */
  hasNoProvider?: boolean;
  /** `find` is also given proxies, and reads only behind them. */
  findsBehindProxy?: boolean;
  context?: ContextLibrary;
  /** Is called when a component first gets one of the library's stores. Returns the function that undoes it. */
  start?(): () => void;
  /** For a hook that runs its selector in the render: the state that it runs on, so that its reads are watched. */
  stateInRender?(handle: object): unknown;
  /** The same as `find`, for an Angular service. */
  findInService?(service: object): object | undefined;
  /** Undefined for a version that is not known. `provider` is the component that provides it, if any. */
  open(handle: object, provider?: Component): Store | undefined;
  /** The component's subscriptions to this library's stores. Of two adapters that name one slot, the earlier has it. */
  selections?(component: Component): HookSelection[];
  /** The same for an Angular service. */
  serviceSelection?(service: object): ServiceSelection | undefined;
  /**
   * While rendering: the dependencies of the `useMemo` or `useCallback` before a `useSyncExternalStore`.
   * If they are this library's, says what its selector runs on, so that runs and reads can be seen.
   */
  selectorInput?(deps: unknown[], subscribe: unknown): SelectorInput | undefined;
}

export interface SelectorInput {
  getState(): unknown;
  /** The selector is skipped while the state is the same object. */
  memoised: boolean;
  /** The library also runs the selector outside React, where its runs cannot be counted. */
  hasUnseenRuns?: boolean;
}
