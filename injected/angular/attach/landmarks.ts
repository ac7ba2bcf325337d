// The few of Angular's private shapes by which it is first found. They are part of the boot script.
import type { EnvironmentInjector, View } from '../internals.ts';

export const TVIEW = 1;
export const ID = 19;
export const CONTEXT_PROPERTY = '__ngContext__';
export const VERSION_ATTRIBUTE = 'ng-version';

export const isView = (value: unknown): value is View =>
  Array.isArray(value) && typeof value[TVIEW] === 'object' && value[TVIEW] !== null;

export const isEnvironmentInjector = (value: unknown): value is EnvironmentInjector =>
  Object.hasOwn(value ?? 0, '_ngOnDestroyHooks') &&
  Object.getOwnPropertyDescriptor(value, 'records')?.value instanceof Map;

/** Older versions lay their views out differently. */
export function isUnsupported(version: string | null): boolean {
  const major = parseInt(version ?? '');
  return major > 0 && major < 17;
}
