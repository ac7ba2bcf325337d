import { fieldOf } from '../../values/fields.ts';
import type { ContextDependency, Fiber } from './fiber.ts';

const CONTEXT_TYPE = Symbol.for('react.context');
const VALUE_KEY = '_currentValue';
const { defineProperty, getOwnPropertyDescriptor } = Reflect;

export interface Context {
  [VALUE_KEY]?: unknown;
  displayName?: unknown;
}

export function isContext(value: unknown): value is Context {
  return fieldOf(value, '$$typeof') === CONTEXT_TYPE;
}

/** Such as the one behind `useFormStatus`, which React fills by itself. */
export const isReactsOwn = (context: Context): boolean => fieldOf(context, 'Provider') === null;

/** The context of a provider or of a `Consumer`. */
export function contextOf(fiber: Fiber): Context {
  const type = fiber.type as Context & { _context?: Context };
  return type._context ?? type;
}

/** React puts a provider's value into the context only while it renders beneath that provider. */
export function defaultValueOf(context: Context): unknown {
  return context[VALUE_KEY];
}

/** Calls back each time that React takes the context's value. Returns the function that stops this. */
export function watchValueOf(context: Context, taken: (value: unknown) => void): (() => void) | undefined {
  const original = getOwnPropertyDescriptor(context, VALUE_KEY);
  if (!original?.configurable || !('value' in original)) return undefined;
  let value: unknown = original.value;
  defineProperty(context, VALUE_KEY, {
    get() {
      taken(value);
      return value;
    },
    set(next: unknown) {
      value = next;
    },
  });
  return () => defineProperty(context, VALUE_KEY, { ...original, value });
}

function firstDependencyOf(fiber: Fiber): ContextDependency | null {
  return fiber.dependencies?.firstContext ?? fiber.contextDependencies?.first ?? null;
}

export function usesContext(fiber: Fiber): boolean {
  return firstDependencyOf(fiber) !== null;
}

/** The contexts that it read in its last render, each once. */
export function contextsUsedBy(fiber: Fiber): Context[] {
  const contexts: Context[] = [];
  for (let each = firstDependencyOf(fiber); each; each = each.next)
    if (!contexts.includes(each.context)) contexts.push(each.context);
  return contexts;
}

/** Takes what `attachToFiber` has added out of a fiber's contexts, which leaves them as React made them. */
export function detachFromFiber(fiber: Fiber, takeIfOurs: (attachment: object) => boolean): void {
  let kept: ContextDependency | null = null;
  for (let each = firstDependencyOf(fiber); each; each = each.next) {
    if (!takeIfOurs(each.context)) kept = each;
    else if (kept) kept.next = each.next;
    else if (fiber.dependencies) fiber.dependencies.firstContext = each.next;
    else fiber.contextDependencies!.first = each.next;
  }
}
