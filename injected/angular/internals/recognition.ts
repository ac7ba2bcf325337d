// The few private shapes by which Angular is first found. They are part of the boot script.
import { type EnvironmentInjector, ID, type LView, TVIEW } from './types.ts';

export const CONTEXT_PROPERTY = '__ngContext__';
export const VERSION_ATTRIBUTE = 'ng-version';
export const SET_PROFILER = 'ɵsetProfiler';

export const isLView = (value: unknown): value is LView =>
  Array.isArray(value) && typeof value[TVIEW] === 'object' && value[TVIEW] !== null;

export const viewIdOf = (view: LView): number => view[ID];

export const isEnvironmentInjector = (value: unknown): value is EnvironmentInjector =>
  Object.hasOwn(value ?? 0, '_ngOnDestroyHooks') &&
  Object.getOwnPropertyDescriptor(value, 'records')?.value instanceof Map;

export const isInjectorAlive = (injector: EnvironmentInjector | undefined): boolean =>
  injector?._destroyed === false;

/** Older versions lay their views out differently. */
export function isUnsupported(version: string | null): boolean {
  const major = parseInt(version ?? '');
  return major > 0 && major < 17;
}
