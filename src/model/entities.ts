import type * as Events from '../protocol/events.ts';
import type { Change, Emission, Renders } from './activity.ts';
import type { RenderPattern } from './patterns.ts';

/** One stream's document. Every time in the model is in milliseconds since 1970. */
export interface PageDocument {
  stream: string;
  facts: Events.DocumentEvent;
  closed: boolean;
  /** By the ids that the stream uses. */
  entities: Map<number, Entity>;
  changes: Map<number, Change>;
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
  refusedChanges: number;
  changedPaths: Map<string, number>;
  recreatedPaths: Map<string, number>;
  changedInPlace: Set<string>;
  /** By path, what is memoised already, with the dependencies that have made it anew. */
  memos: Map<string, Map<string, Events.Dependency>>;
  isHeldInState: boolean;
  /** The prop of the providing component that its value comes from. */
  fromProp?: string;
  /** How often each set of general paths changed together. It holds the first few hundred sets. */
  changeSets: Map<string, { paths: string[]; count: number }>;
  emitted: Map<string, { count: number; payload: string | undefined }>;
  /** The renders that it caused. */
  renders: number;
  wasted: number;
  history: (Change | Emission)[];
  /** Its recorded value, as it was before `history[historyIndex]`. */
  recorded?: { rows: Events.ValueRow[]; historyIndex: number };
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
  unread: number;
  sameOutput: number;
  unknown: number;
  /** Undefined where no render was timed. */
  ms: number | undefined;
  lastRender: Renders | undefined;
  lastPattern: RenderPattern | null | undefined;
  /** How often each effect or lifecycle hook ran. */
  hooks: Map<string, number> | undefined;
}

export interface Subscription extends Declared<Events.SubscriptionEvent> {
  consumer: Consumer;
  provider: Provider | null;
  /** How often its consumer had rendered when it was made. */
  madeAfterRenders: number;
  /** It outlived its consumer. */
  leaked: boolean;
  /** At some time its consumer had another open one to the same observable. */
  hadTwin: boolean;
  selection: { runs: number | undefined; renders: number; result: string | undefined } | undefined;
}

export type Entity = App | Scope | Provider | Definition | Consumer | Subscription;
export type EntityOf<Type extends Entity['type']> = Extract<Entity, { type: Type }>;

export function lookUp<Type extends Entity['type']>(
  page: PageDocument,
  type: Type,
  localId: number | null | undefined,
): EntityOf<Type> | undefined {
  const entity = localId == null ? undefined : page.entities.get(localId);
  return entity?.type === type ? (entity as EntityOf<Type>) : undefined;
}

/** The known ones among `localIds`, in the stream of `near`. */
export function lookUpAll<Type extends Entity['type']>(
  near: Entity,
  type: Type,
  localIds: number[] = [],
): EntityOf<Type>[] {
  return localIds.flatMap((localId) => lookUp(near.document, type, localId) ?? []);
}

/** An event that is well formed but makes no sense, such as one that names an id that was never declared. */
export class SenselessEvent extends Error {}

export function mustFind<Type extends Entity['type']>(
  page: PageDocument,
  type: Type,
  localId: number,
): EntityOf<Type> {
  const entity = lookUp(page, type, localId);
  if (!entity) throw new SenselessEvent(`no ${type} has the id ${localId}`);
  return entity;
}

export function nameOf(consumer: Consumer): string {
  return consumer.definition.facts.name;
}

/** The component whose code or template has this one in it. */
export function ownerOf(consumer: Consumer): Consumer | null {
  return lookUp(consumer.document, 'consumer', consumer.facts.owner) ?? consumer.parent;
}

export function wastedOf(consumer: Consumer): number {
  return consumer.unread + consumer.sameOutput;
}

/** The node and all above it, nearest first. */
export function lineOf<Node extends { parent: Node | null }>(node: Node | null): Node[] {
  const line: Node[] = [];
  for (let current = node; current; current = current.parent) line.push(current);
  return line;
}
