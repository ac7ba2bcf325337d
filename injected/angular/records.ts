// What the adapter keeps about the app's things while someone watches. None of it refers to the stream.
import type {
  Cause,
  DefinitionEvent,
  ProviderEvent,
  ScopeEvent,
  SubscriptionEvent,
} from '../../src/protocol/events.ts';
import type { CheckState } from './checks/check-state.ts';
import type { TemplateNode, View } from './internals.ts';
import type { NodePlan } from './injectors/node-plan.ts';
import type { FieldSnapshot } from './state/field-snapshot.ts';
import type { Listen } from './state/listen.ts';
import type { Selection } from './stores/selection.ts';

/** An event that has been emitted, and the batch that it leaves with. Until then it can be amended in place. */
export interface Declared<Facts> {
  facts: Facts;
  batch: number;
}

export interface Scope extends Declared<ScopeEvent> {
  providers: Map<unknown, Provider>;
}

export interface Provider extends Declared<ProviderEvent> {
  scope: Scope;
  token: unknown;
  /** Its value is `holder[key]`: a slot of a view, or a field of an injector's record. */
  holder: object;
  key: number | 'value';
  /** Makes sure that a value which was created before we watched has been taken in. */
  adopt: (() => void) | undefined;
  /** Its origin is a presumption, which is dropped once the app's own code injects it. */
  presumed: boolean;
  /** Its own name says nothing, so it takes that of the first field that holds it. */
  unnamed: boolean;
  /** The service or factory that makes its value, as one who injects. */
  consumer: Consumer | undefined;
  fields: FieldSnapshot | undefined;
  watched: boolean;
  removed: boolean;
}

export interface Definition extends Declared<DefinitionEvent> {
  type: unknown;
  /** The fields behind a component's inputs. */
  inputs: string[];
  /** The instance whose check began last, in the present pass. */
  checking: CheckState | undefined;
}

/** An element with directives, and so with an injector. It is a scope only once it provides something. */
export interface Place {
  view: View;
  node: TemplateNode;
  plan: NodePlan;
  /** The next such element that an injection searches, under the same dynamically created component. */
  parent: Place | undefined;
  /** Injectors given to embedded views, which are searched before `parent`. */
  detours: unknown[] | undefined;
  /** The place above it in the tree of scopes. */
  above: Place | undefined;
  below: Set<Place> | undefined;
  scope: Scope | undefined;
  nearestScope: Scope | undefined;
  component: Consumer | undefined;
  componentAbove: Consumer | undefined;
  consumers: Consumer[];
}

/** One subscription of a consumer to a provider, by one means. */
export interface Tie extends Declared<SubscriptionEvent> {
  provider: Provider;
  selection?: Selection;
}

/** A directive, pipe or service gets its id, and is declared, only once it takes something from a provider. */
export class Consumer {
  id = 0;
  instance: unknown;
  /** A service has none until it is declared, as its class is known only once it exists. */
  definition: Definition | undefined;
  place: Place | undefined;
  readonly provider: Provider | undefined;
  check: CheckState | undefined = undefined;
  ties: Tie[] = [];
  listens: Set<Listen> | undefined = undefined;
  /** For a function: the tokens that it asked for in vain. */
  declare missed?: Set<unknown>;
  created = false;
  removed = false;

  constructor(definition: Definition | undefined, place: Place | undefined, provider?: Provider) {
    this.instance = undefined;
    this.definition = definition;
    this.place = place;
    this.provider = provider;
  }
}

/** One request to an injector. */
export interface Ask {
  token: unknown;
  flags: number;
  value: unknown;
  /** The request threw. */
  failed?: boolean;
  /** The injector that was asked, where it is not the consumer's own. */
  injector?: unknown;
  /** It came through `inject`, rather than the injector's own `get`. */
  isInject?: boolean;
}

/** A signal, subject or observable in a provider's value. */
export interface Source {
  provider: Provider;
  path: string;
  /** The id of its last change, or 0. */
  change: number;
  /** That change, as the cause of a check. */
  causes: Cause[] | undefined;
  /** It holds a selector's result, rather than state of its own. */
  selection?: Selection;
  /** Names what is changing it. */
  action?: () => string;
  /** A signal that grows a computed for each key that is read of it, as a SignalStore's do. */
  deep?: object;
  /** For such a computed: the signal at the top. */
  parent?: Source;
}

/** A library's or Angular's. */
export function isLibrary({ facts }: Definition | Provider): boolean {
  return facts.origin === 'library' || facts.origin === 'framework';
}

export function valueOf({ holder, key }: Provider): unknown {
  return (holder as Record<number | string, unknown>)[key];
}
