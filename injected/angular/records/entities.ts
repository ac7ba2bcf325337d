// What the adapter keeps about the app's injectors, providers and consumers while someone watches.
import type {
  Cause,
  DefinitionEvent,
  ProviderEvent,
  ScopeEvent,
  SourceLocation,
  SubscriptionEvent,
} from '../../../src/protocol/events.ts';
import type { PathsWrite } from '../../stream/writes.ts';
import type { DataCopy } from '../../values/data-copy.ts';
import { valueOfRecord } from '../internals/environment-injectors.ts';
import type { Subscriber } from '../internals/rxjs.ts';
import type { InjectorRecord, LView, TNode, TView } from '../internals/types.ts';
import { slotValue } from '../internals/views.ts';
import type { Declared } from './declared.ts';
import type { FieldSnapshot } from './field-snapshot.ts';

export interface Scope extends Declared<ScopeEvent> {
  /** By token in an environment injector, and by `InjectorSlot` in an element's. */
  providers: Map<unknown, Provider>;
  /** For an environment injector: the ids to remove when it goes, newest first. */
  ownedIds: number[] | undefined;
}

/** What is known of a provider before any instance of its injector exists. */
export interface ProviderPlan extends Pick<
  ProviderEvent,
  'origin' | 'recipe' | 'multi' | 'view' | 'inferred' | 'package'
> {
  token: unknown;
  name: string;
  tokenId: number;
  providedInRoot: true | undefined;
  presumed: boolean;
  unnamed: boolean;
}

export interface Provider extends Declared<ProviderEvent> {
  scope: Scope;
  token: unknown;
  /** Angular keeps its value in a slot of a view, or else in an injector's record. */
  holder: LView | InjectorRecord;
  slot: number | undefined;
  /** Set while its value may have been created unseen. It then reports that value. */
  adopt: (() => void) | undefined;
  /** Its origin is a guess, which is dropped once the app's own code injects it. */
  presumed: boolean;
  /** Its own name says nothing, so it takes that of the first field that holds it. */
  unnamed: boolean;
  /** For a store whose class a library made: the functions that do so, and the classes that were asked for its name. */
  madeBy?: { names: string[]; asked: Set<unknown> };
  /** The service or factory that makes its value, which may inject others. A directive's provider has none. */
  consumer: Consumer | undefined;
  fields: FieldSnapshot | undefined;
  /** The changes of its signals and subjects are reported. */
  watched: boolean;
  removed: boolean;
}

/** What the instances of one class share. */
export interface Definition extends Declared<DefinitionEvent> {
  type: unknown;
  /** The fields behind a component's inputs. */
  inputs: string[];
}

/** One slot of an element's injector: an entry of `providers` or `viewProviders`, or a directive. */
export interface InjectorSlot {
  index: number;
  token: unknown;
  isViewProvider: boolean;
  isComponent: boolean;
  /** Its constructor may have parameters, which only Angular's own log of injections shows. */
  takesParameters: boolean;
  /** A directive has a definition. It gets a provider's plan only once something injects it. */
  definition: Definition | undefined;
  provider: ProviderPlan | undefined;
}

/** What all instances of one element of a template share. */
export interface ElementPlan {
  name: string;
  slots: InjectorSlot[];
  slotsByToken: Map<unknown, InjectorSlot[]>;
  hasProviders: boolean;
}

/** The injector of an element that has directives. It is a scope only once it provides something. */
export interface ElementInjector {
  view: LView;
  tNode: TNode;
  plan: ElementPlan;
  /** The next one that a search asks. There is none above a dynamic component's own element. */
  parent: ElementInjector | undefined;
  /** The injectors that were given to embedded views, which a search asks before `parent`. */
  embeddedViewInjectors: unknown[] | undefined;
  /** Its neighbours in the tree that we show, which goes on through dynamic components. */
  above: ElementInjector | undefined;
  below: Set<ElementInjector> | undefined;
  scope: Scope | undefined;
  nearestScope: Scope | undefined;
  component: Consumer | undefined;
  componentAbove: Consumer | undefined;
  /** In the order of the plan's slots. */
  consumers: Consumer[];
}

/** A directive, pipe or service gets its id, and is declared, only once it takes something from a provider. */
export class Consumer {
  id = 0;
  instance: unknown = undefined;
  /** Those that last as long as the consumer: its injections and its reads. */
  subscriptions: Subscription[] = [];
  /** Those that end when the app unsubscribes. */
  subscribeCalls: Set<SubscribeCall> | undefined = undefined;
  /** For a function: the tokens that it asked for and did not get. */
  declare missed?: Set<unknown>;
  created = false;
  removed = false;

  constructor(
    /** A service has none until it is declared, as its class is known only once it exists. */
    public definition: Definition | undefined,
    public element?: ElementInjector,
    readonly provider?: Provider,
  ) {}
}

/** What one consumer takes from one provider, by one means. */
export interface Subscription extends Declared<SubscriptionEvent> {
  provider: Provider;
  selection: Selection | undefined;
}

/** A signal, subject or observable in a provider's value. */
export interface ReactiveField {
  provider: Provider;
  path: string;
  /** The id of its last change, or 0. */
  change: number;
  /** That change, as the cause of a check. */
  causes: Cause[] | undefined;
  /** The writes behind that change. */
  writes?: PathsWrite[];
  /** The fields of its value as they were when it was last set. */
  copy?: DataCopy | undefined;
  /** For a computed: the newest id when its inputs were last looked at. */
  resolvedAt?: number;
  /** It holds a selector's result, rather than state of its own. */
  selection?: Selection;
  /** Names what is changing it. */
  action?: () => string;
  /** A signal that gets a computed as a property for each key that is read of it, as a SignalStore's do. */
  deep?: object;
  /** For such a computed: the signal at the top. */
  parent?: ReactiveField;
}

/** One selector on one store, whose result reaches consumers as a signal or an observable. */
export interface Selection {
  provider: Provider;
  via: string;
  /** Called when a consumer subscribes, by which time the selector has run. */
  describe(): Pick<SubscriptionEvent, 'paths' | 'selector' | 'unknownReason'>;
  /** The id of the store's newest change. */
  lastChange(): number | undefined;
  /** Runs not yet reported. Undefined where they cannot be seen. */
  runs?: number;
  result?: unknown;
  /** Its last run gave a result that is not the one before. */
  isNew?: boolean;
  /** That result holds the same data as the one before. */
  sameData?: boolean;
  /** The observables of the selectors that it combines, whose paths are among its own. */
  inputs?: object[];
  /** Its paths may change, as the key of a query does. */
  isMoving?: boolean;
  /** For a result that comes some time after the change: an id from the moment when it came. */
  arrivedAt?: number;
  /** The first subscription to it, which its runs are credited to. */
  subscription?: number;
}

/** The kind of code that is running: a constructor, a template, a hook, an effect or a handler. */
export type Phase = NonNullable<SubscriptionEvent['listens']>['addedIn'];

/** One observable in a pipe, and the subscriber that the next operator gave it. */
export interface SubscribeStep {
  observable: object;
  subscriber: Subscriber | undefined;
}

/** One call of `subscribe` by the app. Through operators, it may subscribe to several providers. */
export class SubscribeCall {
  /** The function that was passed to `subscribe`. */
  callback: unknown = undefined;
  /** The stack of the call, until it has been matched with providers, and then its line. */
  stack: Error | undefined = undefined;
  position: SourceLocation | undefined = undefined;
  /** For an `async` pipe: its template and its slot. */
  pipe: [TView, number] | undefined = undefined;
  /** What `subscribe` returned. */
  result: Subscriber | undefined = undefined;
  /** Those not yet matched with providers. */
  steps: SubscribeStep[] = [];
  /** While one of its `subscribers` is open, the provider holds on to the callback. */
  subscriptions: (Subscription & { subscribers: Subscriber[] })[] = [];
  /** The services that an interceptor or the like injected during the call. */
  injectedBy: Map<Provider, Consumer> | undefined = undefined;
  queued = false;
  /** The app has unsubscribed, but an operator in its pipe is still subscribed to the providers. */
  isKeptByOperator = false;

  constructor(
    public owner: Consumer | undefined,
    public phase: Phase,
    readonly observable: object,
    public via: string,
  ) {}
}

/** A library's or Angular's. */
export function isLibrary({ facts }: Definition | Provider): boolean {
  return facts.origin === 'library' || facts.origin === 'framework';
}

/** Under the webpack builder the app's own classes look like a library's, until a source map says otherwise. */
export function isSurelyLibrary({ facts }: Definition | Provider): boolean {
  return facts.origin === 'framework' || facts.package !== undefined;
}

export function valueOf({ holder, slot }: Provider): unknown {
  return slot === undefined ? valueOfRecord(holder as InjectorRecord) : slotValue(holder as LView, slot);
}
