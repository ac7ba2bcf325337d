// The plain data that the parts of the adapter share while someone watches.
import type { AppEvent, Cause, ProviderEvent } from '../../src/protocol/events.ts';
import type { ReadLog } from '../reads/read-log.ts';
import type { ChangedAt, ReadPaths } from '../reads/read-paths.ts';
import type { EmitterLibrary } from '../stores/emitter-libraries.ts';
import type { Store, StoreLibrary, StoreReport } from '../stores/store-library.ts';
import type { WatchedStore } from '../stores/watched-store.ts';
import type { DataCopy } from '../values/data-copy.ts';
import type { Context } from './internals/contexts.ts';
import { type Fiber, indexOf, keyOf, outerFiberOf } from './internals/fiber.ts';
import type { Renderer, VersionFlags } from './internals/renderer.ts';

/** One React root. */
export interface App {
  id: number;
  name: string;
  renderer: Renderer;
  flags: VersionFlags;
  build: AppEvent['build'];
  /** The scope of its module-level stores, once it has one. */
  rootScope?: number;
}

/** What the instances of one component share. */
export interface Definition {
  id: number;
  name: string;
  hasDisplayName: boolean;
  source: string;
  isMemoized: boolean;
  isDevelopmentTool: boolean;
  /** It is a class, or calls a hook that can make it render. */
  hasState: boolean;
  /** It can skip some of its reads, as `useMemo` and the React Compiler do. */
  skipsReads: boolean;
  /** It is a class, or has an effect or a callback, any of which can read a value after the render. */
  holdsClosures: boolean;
  /** Its source has an inline ref callback, which runs after each render as an effect does. */
  setsRefs: boolean;
  namesCanvas: boolean;
  /** The number of the commit in which this very function was first seen. */
  firstIn: number;
  /** An instance has rendered after its mount. */
  hasUpdated: boolean;
  /** Its source has an object spread. */
  spreads: boolean;
  /** Those whose hooks it calls. Unknown until an instance has been looked at. */
  storeLibraries: StoreLibrary[] | undefined;
  /** The lifecycle methods of a class. */
  lifecycle: { mount: boolean; update: boolean; unmount: boolean } | undefined;
}

const NO_CONTEXTS: ContextSubscription[] = [];
export const NO_CAUSES: Cause[] = [];

/** One mounted component. */
export class Instance {
  /** The two fibers that React takes turns with. The second exists from the first update. */
  readonly firstFiber: Fiber;
  secondFiber: Fiber | undefined = undefined;
  /** Its key, and its place among its siblings when it mounted. */
  readonly key: string | null;
  readonly index: number;
  contexts = NO_CONTEXTS;
  /** What its last render read of those contexts. */
  readLog: ReadLog | undefined = undefined;
  /** Set if it subscribes to a store. */
  libraryHooks: LibraryHooks | undefined = undefined;
  held: HeldValues | undefined = undefined;
  /** The ids of its subscriptions to emitters that are still open. */
  listeners: Set<number> | undefined = undefined;
  /** Why it rendered. Set only while the commit is walked beneath it. */
  causes: Cause[] | undefined = undefined;
  /** The ref callbacks that this render made anew. Null stands for a ref that was switched for another. */
  newRefs: unknown[] | undefined = undefined;
  /** Why it rendered last, for the effects that run after that render. */
  lastCauses: Cause[] = NO_CAUSES;
  /** The number of the last commit that it rendered in. */
  renderedIn = 0;
  /** That of the last in which it showed something new. */
  showedIn = 0;
  /** Its state may feed a provider. */
  isAboveProvider = false;
  /** Something that the user did has set one of its states. */
  hasUsersState = false;
  /** How many of its renders have run an effect since the user's event with that number. */
  effectRenders = 0;
  effectsSince = 0;
  /** One of its effects has been followed. */
  mayLoop = false;
  isRemoved = false;

  constructor(
    readonly id: number,
    readonly app: App,
    /** Of a component's two fibers, the one that was committed last. */
    public fiber: Fiber,
    public definition: Definition,
    readonly parent: Instance | null,
    /** The nearest provider above it. */
    readonly scope: Provider | null,
  ) {
    this.firstFiber = fiber;
    this.key = keyOf(outerFiberOf(fiber));
    this.index = indexOf(outerFiberOf(fiber));
  }
}

/** The hooks and effects of a component in which a store library keeps its own state. */
export interface LibraryHooks {
  positions: number[];
  effects: unknown[];
}

/** Copies of the objects that a component held at its last render. */
export interface HeldValues {
  props: DataCopy[];
  /** Its state, and what its refs and contexts hold. */
  others: DataCopy[];
}

/** One component's subscription to one context. */
export interface ContextSubscription {
  id: number;
  context: Context;
  /** Null where it gets the context's default value. */
  provider: Provider | null;
  reads: ReadPaths;
  /** The provider's version at the component's last render. */
  version: number;
}

/** One mounted context provider. The protocol has it as both a scope and that scope's provider. */
export interface Provider {
  id: number;
  scopeId: number;
  app: App;
  parent: Provider | null;
  context: Context;
  /** The component that wrote the provider's element. */
  host: Instance | null;
  /** The nearest component above it. */
  nearest: Instance | null;
  facts: ProviderEvent;
  value: unknown;
  stores: StoresInValue;
  /** Set while it shows as the store that is its value. */
  store: StoreProvider | undefined;
  /** How many values it has had after the first. */
  version: number;
  hasHadNewData: boolean;
  change: ValueChange | undefined;
  /** The value's fields when it was provider, to tell what is changed in place before the next one. */
  copy: DataCopy | undefined;
  /** A consumer that rendered for the last change may have needed to. */
  wasNeeded: boolean;
}

/** How a provider's value differs from the one before. Only paths are kept, so that the old value can go. */
export interface ValueChange {
  id: number;
  changed: ChangedAt[];
  inPlace: ChangedAt[];
  recreated: string[];
  /** Equal for changes of the same general paths. */
  hash: number;
  /** The consumers that render for it share these, by whether they read what changed. */
  causes: Map<boolean | null, Cause[]>;
}

/** The store, or the event emitters, in a context's value. */
export interface StoresInValue {
  library?: StoreLibrary;
  /** The library's own object for the store. */
  handle?: object;
  /** The value is this library's state, and stays a context's value. */
  stateOf?: StoreLibrary;
  emitters: EmitterInValue[];
  /** The value is itself a store or an emitter, so its properties are a library's and not state. */
  isStore: boolean;
}

export interface EmitterInValue {
  emitter: object;
  library: EmitterLibrary;
  /** Where it is in the context's value. */
  path: string;
}

/** A store that shows as a provider: a context's, or one of its own in the app's root scope. */
export interface StoreProvider {
  id: number;
  app: App;
  handle: object;
  store: Store;
  watched: WatchedStore;
  /** Through which its `observe` reports. */
  observerReport?: StoreReport;
  subscribers: number;
  /** The ids of the definitions whose source was asked for its name, and the paths whose names were asked for. */
  askedForName: Set<number | string>;
}
