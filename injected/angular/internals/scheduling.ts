// The services that decide when a pass runs: `NgZone` with zone.js, Angular's own scheduler, and `ApplicationRef`.
import type { PassStart } from '../../../src/protocol/events.ts';
import { ownValue } from '../../values/shape.ts';

/** What starts a pass, without its line. */
export type Starter = Pick<PassStart, 'kind' | 'name'>;

/** A timer, a listener or a microtask, as zone.js keeps it. */
export interface ZoneTask {
  type: 'microTask' | 'macroTask' | 'eventTask';
  /** Such as `setInterval`, `XMLHttpRequest.send` or `HTMLDocument.addEventListener:mousemove`. */
  source: string;
}

/** Why the scheduler was notified. These numbers are the same from version 18 on, and 17 passes none. */
const DIRTY_SIGNAL_READER = 0;
const SET_INPUT = 1;
const MARK_FOR_CHECK = 4;
const TEMPLATE_LISTENER = 5;
/** Early releases of 19 give this number another meaning, and there the app does not have this flag with it. */
const ROOT_EFFECT = 12;
const HAS_DIRTY_ROOT_EFFECTS = 16;

const BY_SIGNAL: Starter = { kind: 'signal', name: 'signal' };
const BY_EFFECT: Starter = { kind: 'signal', name: 'effect' };
const BY_SET_INPUT: Starter = { kind: 'call', name: 'setInput' };
const BY_MARK: Starter = { kind: 'call', name: 'markForCheck' };
export const BY_XHR: Starter = { kind: 'request', name: 'XMLHttpRequest' };

/** The zone in which the app runs, if this service is an `NgZone` that has one. */
export function innerZoneOf(service: object): object | undefined {
  return Object.hasOwn(service, 'onMicrotaskEmpty') ? (ownValue(service, '_inner') as object) : undefined;
}

/** False from the moment that code enters the zone until the passes for that code have run. */
export const isStable = (ngZone: object): boolean => ownValue(ngZone, 'isStable') !== false;

export const coalescesEvents = (ngZone: object): boolean =>
  ['Event', 'Run'].some((kind) => ownValue(ngZone, `shouldCoalesce${kind}ChangeDetection`) === true);

export const isScheduler = (service: object): boolean => Object.hasOwn(service, 'pendingRenderTaskId');
export const isApplication = (service: object): boolean => Object.hasOwn(service, '_runningTick');
export const isTicking = (application: object): boolean => ownValue(application, '_runningTick') === true;

export function hasScheduledPass(scheduler: object): boolean {
  return (scheduler as { pendingRenderTaskId: unknown }).pendingRenderTaskId !== null;
}

export const isFromTemplateListener = (reason: unknown): boolean => reason === TEMPLATE_LISTENER;

/** Call it after the scheduler's `notify`. Undefined for Angular's own reasons, such as a render hook. */
export function starterOfNotice(scheduler: object, reason: unknown): Starter | undefined {
  if (reason === DIRTY_SIGNAL_READER) return BY_SIGNAL;
  if (reason === SET_INPUT) return BY_SET_INPUT;
  if (reason === MARK_FOR_CHECK) return BY_MARK;
  const { dirtyFlags = 0 } = (scheduler as { appRef: { dirtyFlags?: number } }).appRef;
  return reason === ROOT_EFFECT && dirtyFlags & HAS_DIRTY_ROOT_EFFECTS ? BY_EFFECT : undefined;
}

export function starterOfTask({ type, source }: ZoneTask): Starter {
  if (type === 'microTask') return { kind: 'promise', name: source };
  if (source.startsWith('XMLHttpRequest')) return BY_XHR;
  if (type === 'eventTask') return { kind: 'event', name: source.slice(source.indexOf(':') + 1).trim() };
  if (source === 'fetch') return { kind: 'request', name: source };
  if (source.endsWith('AnimationFrame')) return { kind: 'frame', name: source };
  return { kind: /^set[A-Z]/.test(source) ? 'timer' : 'call', name: source };
}

export const runsOnce = ({ type, source }: ZoneTask): boolean =>
  type !== 'eventTask' && source !== 'setInterval';

export const listensToElement = ({ type, source }: ZoneTask): boolean =>
  type === 'eventTask' && source.includes('Element.') && !source.startsWith('HTMLBodyElement');
