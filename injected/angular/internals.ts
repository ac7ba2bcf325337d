// Angular's private shapes and numbers, as far as we use them. They hold from version 17 on.
import { behindProxies } from '../values/proxies.ts';
import { isObject, ownValue } from '../values/shape.ts';
import { ID, TVIEW } from './attach/landmarks.ts';

export * from './attach/landmarks.ts';

export type AnyFunction = (this: unknown, ...args: unknown[]) => unknown;

/** Slots of a view. */
export const HOST = 0;
export const FLAGS = 2;
export const PARENT = 3;
export const NEXT = 4;
export const T_HOST = 5;
export const CONTEXT = 8;
export const INJECTOR = 9;
export const ENVIRONMENT = 10;
export const CHILD_HEAD = 12;
export const DECLARATION_VIEW = 14;
export const DECLARATION_COMPONENT_VIEW = 15;
export const EMBEDDED_VIEW_INJECTOR = 20;
export const ON_DESTROY_HOOKS = 21;
/** The view's effects from version 19, and its signal consumer before. */
const EFFECTS = 23;
const SIGNAL_CONSUMER = 24;

/** Slots of a container. */
export const MOVED_VIEWS = 9;
export const FIRST_CONTAINED_VIEW = 10;

export const ViewFlag = { firstPass: 8, dirty: 64, destroyed: 256 } as const;
export const ViewType = { root: 0, component: 1, embedded: 2 } as const;
export const NodeType = { element: 2, anyDomNode: 3 } as const;
export const InjectFlag = { Host: 1, Self: 2, SkipSelf: 4, Optional: 8 } as const;
export const ProfilerEvent = { listenerStart: 6, listenerEnd: 7 } as const;
export const UPDATE_PASS = 2;
/** `providerIndexes` holds the first provider's slot in its low bits, and the number of view providers above. */
export const PROVIDER_INDEX_BITS = 20;

export const SIMPLE_CHANGES_PROPERTY = '__ngSimpleChanges__';

export interface View extends Array<unknown> {
  [TVIEW]: ViewTemplate;
  [FLAGS]: number;
  [T_HOST]: TemplateNode | null;
  [ENVIRONMENT]: { rendererFactory: object };
  [DECLARATION_VIEW]: View | null;
  [DECLARATION_COMPONENT_VIEW]: View;
  [ID]: number;
  [ON_DESTROY_HOOKS]: (() => void)[] | null;
}

/** Angular's `TView`: what the views of one template share. */
export interface ViewTemplate {
  type: number;
  template: AnyFunction | null;
  blueprint: unknown[];
  firstChild: TemplateNode | null;
  data: unknown[];
  bindingStartIndex: number;
  expandoStartIndex: number;
  firstCreatePass: boolean;
  hostBindingOpCodes: unknown[] | null;
  preOrderCheckHooks: unknown[] | null;
  pipeRegistry: ClassDefinition[] | null;
}

/** Angular's `TNode`. */
export interface TemplateNode {
  type: number;
  index: number;
  parent: TemplateNode | null;
  /** Its static attributes, and the names of its bindings. */
  attrs: unknown[] | null;
  tView: ViewTemplate | null;
  providerIndexes: number;
  directiveStart: number;
  directiveEnd: number;
  componentOffset: number;
}

/** The compiled definition of a component, directive or pipe. */
export interface ClassDefinition {
  type: AnyFunction;
  factory: AnyFunction | null;
  /** Only a pipe has `name` and `pure`, and only a component has `template`. */
  name?: string;
  pure?: boolean;
  template?: unknown;
  tView?: ViewTemplate | null;
  onPush?: boolean;
  selectors?: unknown[][];
  inputs?: Record<string, string | [string, ...unknown[]]>;
  hostVars?: number;
  providersResolver?: unknown;
  viewProvidersResolver?: unknown;
  debugInfo?: { className: string; filePath?: string; lineNumber?: number } | null;
}

/** Stands in a view's slot until the directive or provider is created. */
export interface SlotFactory {
  factory: AnyFunction;
  injectImpl: AnyFunction | null;
  resolving: boolean;
  multi?: AnyFunction[];
}

export interface InjectorRecord {
  factory: AnyFunction | undefined;
  value: unknown;
  multi: unknown[] | undefined;
}

export interface EnvironmentInjector {
  records: Map<unknown, InjectorRecord | null>;
  scopes: Set<string>;
  parent: unknown;
  source: string | null;
  _destroyed: boolean;
  _onDestroyHooks: (() => void)[];
}

export interface ElementInjector {
  _lView: View;
  _tNode: TemplateNode | null;
}

export interface ChainedInjector {
  injector: unknown;
  parentInjector: unknown;
}

/** What a development build notes of each injection, by injector or view, then by the token that injects. */
export type InjectionLog = WeakMap<object, WeakMap<object, LoggedInjection[]>>;

export interface LoggedInjection {
  token: unknown;
  value: unknown;
  flags: number;
  injectedIn?: { tNode: TemplateNode };
}

export interface AsyncPipe {
  _subscription: object | null;
  _obj: object | null;
}

/** Versions up to 19 keep producers in arrays, and later ones in a linked list. */
export interface SignalNode {
  version: number;
  value?: unknown;
  equal?: AnyFunction;
  computation?: unknown;
  applyValueToInputSignal?: unknown;
  fn?: AnyFunction | null;
  hasRun?: boolean;
  injector?: unknown;
  lView?: View;
  producerNode?: SignalNode[];
  producerLastReadVersion?: number[];
  producers?: ProducerLink;
}

export interface ProducerLink {
  producer: SignalNode;
  lastReadVersion: number;
  nextProducer: ProducerLink | undefined;
}

const has = (value: unknown, key: string): boolean =>
  isObject(value) && Object.hasOwn(behindProxies(value), key);

export const isContainer = (value: unknown): value is unknown[] =>
  Array.isArray(value) && value[TVIEW] === true;
export const isTemplateNode = (value: unknown): value is TemplateNode => has(value, 'directiveStart');
export const isPipeDefinition = (value: unknown): value is ClassDefinition => has(value, 'pure');
export const isSlotFactory = (value: unknown): value is SlotFactory => has(value, 'canSeeViewProviders');
export const isElementInjector = (value: unknown): value is ElementInjector =>
  has(value, '_tNode') && has(value, '_lView');
export const isChainedInjector = (value: unknown): value is ChainedInjector =>
  has(value, 'parentInjector') && has(value, 'injector');
export const isAsyncPipe = (value: unknown): value is AsyncPipe =>
  has(value, '_subscription') && has(value, '_latestValue');

/** `ElementRef`, `DestroyRef`, `Injector` and the like, which Angular makes up on the spot. */
export function isBuiltInToken(token: unknown): boolean {
  if (!isObject(token)) return false;
  const mark = ownValue(token, '__NG_ELEMENT_ID__');
  return typeof mark === 'function' || mark === -1;
}

export function classDefinitionOf(type: unknown): ClassDefinition | undefined {
  if (typeof type !== 'function') return undefined;
  const key = ['ɵcmp', 'ɵdir', 'ɵpipe'].find((name) => Object.hasOwn(type, name));
  return key === undefined ? undefined : (Reflect.get(type, key) as ClassDefinition);
}

export const isModuleClass = (token: unknown): boolean => has(token, 'ɵinj');

export const providersOfModule = (module: unknown): unknown =>
  isModuleClass(module) ? (module as { ɵinj: { providers?: unknown } }).ɵinj.providers : undefined;

/** Both may be getters, with which Angular compiles just in time. */
export function factoryOf(token: unknown): AnyFunction | undefined {
  return has(token, 'ɵfac') ? (token as { ɵfac: AnyFunction }).ɵfac : undefined;
}

export function injectableOf(token: unknown): { providedIn: unknown; factory: unknown } | undefined {
  return has(token, 'ɵprov') ? (token as { ɵprov: ReturnType<typeof injectableOf> }).ɵprov : undefined;
}

/** The description of an `InjectionToken`. */
export function descriptionOf(token: unknown): string | undefined {
  const description = isObject(token) && ownValue(token, '_desc');
  return typeof description === 'string' ? description : undefined;
}

/** The component whose template this view comes from. The view around a dynamic component comes from none. */
export function declaringInstanceOf(view: View): unknown {
  const declaring = view[DECLARATION_COMPONENT_VIEW];
  return declaring[TVIEW].type === ViewType.root ? undefined : declaring[CONTEXT];
}

/** The view that this one lies in, which is checked before it. */
export function parentViewOf(view: View): View | null {
  const parent = view[PARENT];
  return (isContainer(parent) ? parent[PARENT] : parent) as View | null;
}

/** The same as `declaringInstanceOf`, but a dynamic component belongs to the template that it was inserted in. */
export function owningInstanceOf(start: View): unknown {
  let view: View | null = start;
  while (view && view[TVIEW].type === ViewType.root) view = parentViewOf(view);
  return view ? declaringInstanceOf(view) : undefined;
}

/** A `ChangeDetectorRef`, `TemplateRef`, `ViewContainerRef`, `DestroyRef` or element injector. */
export const holdsView = (value: object): boolean =>
  has(value, '_lView') || has(value, '_declarationLView') || has(value, '_hostLView');

export function componentViewAt(view: View, node: TemplateNode): View {
  const slot = view[node.index];
  return (isContainer(slot) ? slot[HOST] : slot) as View;
}

export function domNodeAt(view: View, index: number): unknown {
  let slot = view[index];
  while (Array.isArray(slot)) slot = slot[HOST];
  return slot;
}

export function signalConsumerOf(view: View): SignalNode | undefined {
  const later = view[SIGNAL_CONSUMER] as SignalNode | null;
  if (later?.lView === view) return later;
  const earlier = view[EFFECTS] as SignalNode | null;
  return earlier?.lView === view ? earlier : undefined;
}

export function effectsOf(view: View): Set<SignalNode> | undefined {
  return view[EFFECTS] instanceof Set ? (view[EFFECTS] as Set<SignalNode>) : undefined;
}
