// Angular's private shapes, as far as we use them. They hold from version 17 on. Only the files in this folder
// look inside them. The boot script uses this file, so it imports nothing.

export type AnyFunction = (this: unknown, ...args: unknown[]) => unknown;

/** Slots of an `LView`. An `LContainer` has `HOST`, `PARENT` and `NEXT` in the same places. */
export const HOST = 0;
export const TVIEW = 1;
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
export const ID = 19;
export const EMBEDDED_VIEW_INJECTOR = 20;
export const ON_DESTROY_HOOKS = 21;

/** One instance of a template: its DOM nodes, directives, providers and bound values, each in a slot. */
export interface LView extends Array<unknown> {
  [TVIEW]: TView;
  [FLAGS]: number;
  [T_HOST]: TNode | null;
  [ENVIRONMENT]: { rendererFactory: object };
  [DECLARATION_VIEW]: LView | null;
  [DECLARATION_COMPONENT_VIEW]: LView;
  [ID]: number;
  [ON_DESTROY_HOOKS]: (() => void)[] | null;
}

/** Each copy of Angular keeps its views by id. */
export type ViewRegistry = Map<number, LView>;

/** What the views of one template share. `data` describes each slot of those views. */
export interface TView {
  type: number;
  template: AnyFunction | null;
  blueprint: unknown[];
  firstChild: TNode | null;
  data: unknown[];
  bindingStartIndex: number;
  expandoStartIndex: number;
  firstCreatePass: boolean;
  hostBindingOpCodes: unknown[] | null;
  preOrderCheckHooks: unknown[] | null;
  directiveRegistry: CompiledDef[] | null;
  pipeRegistry: CompiledDef[] | null;
}

/** One node of a template. */
export interface TNode {
  type: number;
  index: number;
  parent: TNode | null;
  next: TNode | null;
  /** Its static attributes, and the names of its bindings. */
  attrs: unknown[] | null;
  tView: TView | null;
  providerIndexes: number;
  directiveStart: number;
  directiveEnd: number;
  componentOffset: number;
}

/** The `ɵcmp`, `ɵdir` or `ɵpipe` of a class. */
export interface CompiledDef {
  type: AnyFunction;
  factory: AnyFunction | null;
  /** Only a pipe has `name` and `pure`, and only a component has `template`. */
  name?: string;
  pure?: boolean;
  template?: unknown;
  tView?: TView | null;
  onPush?: boolean;
  selectors?: unknown[][];
  inputs?: Record<string, string | [string, ...unknown[]]>;
  hostVars?: number;
  hostBindings?: unknown;
  providersResolver?: unknown;
  viewProvidersResolver?: unknown;
  debugInfo?: { className: string; filePath?: string; lineNumber?: number } | null;
}

/** Stands in a view's slot until the directive or provider is created. */
export interface NodeInjectorFactory {
  factory: AnyFunction;
  injectImpl: AnyFunction | null;
  multi?: AnyFunction[];
}

export interface InjectorRecord {
  factory: AnyFunction | undefined;
  value: unknown;
  multi: unknown[] | undefined;
}

/** Angular's `R3Injector`. */
export interface EnvironmentInjector {
  records: Map<unknown, InjectorRecord | null>;
  scopes: Set<string>;
  parent: unknown;
  source: string | null;
  _destroyed: boolean;
  _onDestroyHooks: (() => void)[];
}

/** What a directive gets from `inject(Injector)`. */
export interface NodeInjector {
  _lView: LView;
  _tNode: TNode | null;
}

/** One request to an injector. */
export interface Injection {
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

/** What a development build notes of each injection, by injector or view, then by the token that injects. */
export type InjectionLog = WeakMap<
  object,
  WeakMap<object, (Injection & { injectedIn?: { tNode: TNode } })[]>
>;

/** A node of the signal graph: a signal, a computed, an effect or a template. */
export interface SignalNode {
  version: number;
  debugName?: string;
  value?: unknown;
  equal?: AnyFunction;
  computation?: AnyFunction;
  applyValueToInputSignal?: unknown;
  fn?: AnyFunction | null;
  hasRun?: boolean;
  injector?: unknown;
  lView?: LView;
  /** Versions up to 19 keep producers in these two arrays, and later ones in the linked list below. */
  producerNode?: SignalNode[];
  producerLastReadVersion?: number[];
  producers?: ProducerLink;
}

interface ProducerLink {
  producer: SignalNode;
  lastReadVersion: number;
  nextProducer: ProducerLink | undefined;
}
