// What the views of one template share (`TView`): the template function, and what each slot is for.
import { fieldOf, sourceOf } from '../../values/fields.ts';
import { hasField } from './defs.ts';
import { type AnyFunction, type CompiledDef, type LView, type TNode, type TView, TVIEW } from './types.ts';

/** The bit in a template function's first argument that asks it to update bindings, not to create nodes. */
const UPDATE_FLAG = 2;
/** The `loadingState` of a `@defer` block. */
const LOADED = 2;

/** Which slots of a template's views hold what. */
export interface SlotLayout {
  /** The template's own bindings, and the host bindings of its directives. */
  bindings: number[];
  /** Each directive's host bindings, by the directive's slot. */
  hostBindings: Map<number, number[]>;
  pipes: number[];
  asyncPipes: number[];
}

const layouts = new WeakMap<TView, SlotLayout>();

const isTNode = (value: unknown): value is TNode => hasField(value, 'directiveStart');
const isPipeDef = (value: unknown): value is CompiledDef => hasField(value, 'pure');
const range = (from: number, length: number): number[] =>
  Array.from({ length }, (_, offset) => from + offset);

export const isUpdateRun = (flags: unknown): boolean => ((flags as number) & UPDATE_FLAG) !== 0;
/** Angular fills a `TView` while it creates the template's first view. */
export const isBeingFilled = (tView: TView): boolean => tView.firstCreatePass;
export const templateFunctionOf = (tView: TView): AnyFunction | null => tView.template;

export function setTemplateFunction(tView: TView, template: AnyFunction): void {
  tView.template = template;
}

export const tNodesOf = ({ data, bindingStartIndex }: TView): TNode[] =>
  data.slice(0, bindingStartIndex).filter(isTNode);

/** The templates directly inside this one, as far as they exist yet. */
export const embeddedTemplatesOf = (tView: TView): TView[] =>
  tNodesOf(tView).flatMap((tNode) => tNode.tView ?? []);

/**
 * On each check Angular runs a function of its own, which calls `ngOnChanges` only if an input changed.
 * These are the ones that have not been given a `call` of their own yet.
 */
export function onChangesCallersOf({ preOrderCheckHooks }: TView): AnyFunction[] {
  return (preOrderCheckHooks ?? []).filter(
    (hook): hook is AnyFunction =>
      typeof hook === 'function' && !Object.hasOwn(hook, 'call') && /\.ngOnChanges\(/.test(sourceOf(hook)),
  );
}

function hostBindingsOf({ hostBindingOpCodes, data }: TView): Map<number, number[]> {
  const slots = new Map<number, number[]>();
  const codes = (hostBindingOpCodes ?? []) as number[];
  // A negative code selects an element. The others come in threes: directive, first binding, function.
  for (let index = 0; index < codes.length; index += codes[index]! < 0 ? 1 : 3) {
    const directive = codes[index]!;
    if (directive >= 0)
      slots.set(directive, range(codes[index + 1]!, (data[directive] as CompiledDef).hostVars ?? 0));
  }
  return slots;
}

export function layoutOf(tView: TView): SlotLayout {
  let layout = layouts.get(tView);
  if (layout) return layout;
  const { data, bindingStartIndex, expandoStartIndex } = tView;
  const hostBindings = hostBindingsOf(tView);
  const bindings = [
    ...range(bindingStartIndex, expandoStartIndex - bindingStartIndex),
    ...[...hostBindings.values()].flat(),
  ];
  layout = { bindings, hostBindings, pipes: [], asyncPipes: [] };
  for (const [index, entry] of data.slice(0, bindingStartIndex).entries()) {
    if (!isPipeDef(entry)) continue;
    layout.pipes.push(index);
    if (entry.name === 'async') layout.asyncPipes.push(index);
  }
  if (!tView.firstCreatePass) layouts.set(tView, layout);
  return layout;
}

export const isHostBinding = (view: LView, slot: number): boolean => slot >= view[TVIEW].expandoStartIndex;

/**
 * The DOM property that is bound to this value, and how many bindings before `slot` have the same name.
 * Angular notes no name for a directive's input.
 */
export function boundPropertyOf(view: LView, slot: number, value: unknown): [string, number] | undefined {
  const { data, bindingStartIndex } = view[TVIEW];
  const name = data[view.indexOf(value, bindingStartIndex)];
  if (typeof name !== 'string' || !/^[\w$.-]+$/.test(name)) return undefined;
  return [name, data.slice(bindingStartIndex, slot).filter((other) => other === name).length];
}

/** That of a DOM property, which only a development build notes. Empty for any other binding. */
export function nameOfBinding(view: LView, slot: number): string {
  const name = view[TVIEW].data[slot];
  return typeof name === 'string' ? /^[\w$.-]*/.exec(name)![0] : '';
}

/** A node's static attributes come first in `attrs`. A number then begins each other kind of name. */
export function bindsProperty({ attrs }: TNode, name: string): boolean {
  const marker = attrs?.findIndex((entry) => typeof entry === 'number') ?? -1;
  return marker !== -1 && attrs!.includes(name, marker);
}

/** The compiled code counts slots from the template's first node, which follows the view's own fields. */
export const slotNumberInCode = (tView: TView, slot: number): number => slot - (tView.firstChild?.index ?? 0);

/** The components and directives of all its branches. With hot reload or just in time, also the imported but unused. */
export const usableDirectivesOf = (tView: TView): CompiledDef[] => tView.directiveRegistry ?? [];
/** The function that updates a directive's host bindings, as part of the template that holds the directive. */
export const hostBindingsFunctionOf = (def: CompiledDef): unknown =>
  def.hostVars ? def.hostBindings : undefined;

/** Whether it has a `@defer` block whose components have not been loaded. */
export const hasUnloadedBlock = ({ data }: TView): boolean =>
  data.some((entry) => fieldOf(entry, 'dependencyResolverFn') && fieldOf(entry, 'loadingState') !== LOADED);

export const importedPipesOf = (tView: TView): CompiledDef[] => tView.pipeRegistry ?? [];
export const usedPipesOf = (tView: TView): CompiledDef[] => tView.data.filter(isPipeDef);
/** The definition of the directive or pipe in this slot. */
export const defInSlot = (tView: TView, slot: number): CompiledDef => tView.data[slot] as CompiledDef;
/** A pipe's slot comes right after the node that it is used in. */
export const tNodeOfPipe = (tView: TView, slot: number): TNode | null =>
  tView.data.slice(0, slot).findLast(isTNode) ?? null;

interface AsyncPipe {
  _subscription: object | null;
  _obj: object | null;
}

export const isAsyncPipe = (value: unknown): boolean =>
  hasField(value, '_subscription') && hasField(value, '_latestValue');
export const asyncPipeArgument = (pipe: unknown): object | null | undefined =>
  (pipe as AsyncPipe | null)?._obj;
export const asyncPipeSubscription = (pipe: unknown): object | null => (pipe as AsyncPipe)._subscription;
export const asyncPipeValue = (pipe: unknown): unknown => fieldOf(pipe, '_latestValue');
