// Angular keeps no record of the function that it runs in an injection context, so only the stack can name it.
import type { Origin, SourceLocation } from '../../../src/protocol/events.ts';
import { captureStack } from '../../values/capture-stack.ts';
import { hasMethods } from '../../values/fields.ts';
import { framesOf, type StackFrame } from '../../values/stack.ts';

const MOST_FRAMES = 30;
/** `injectInjectorOnly`, `ɵɵinject` and `inject`, whatever a minifier calls them. */
const FRAMES_OF_INJECT = 3;
const OPENS_CONTEXT = /^(?:runInInjectionContext|runInContext|resolveInjectorInitializers)\d*$/;
const CREATES_INSTANCE = /_Factory\d*$|^(?:hydrate|getNodeInjectable)$/;
/** Where `ng serve` puts the packages that it has bundled ahead, with Vite and with webpack. */
const DEPENDENCY = /\/vite\/deps\/|\/vendor\.js/;

/** A guard, resolver, interceptor, initializer or other function that called `inject`. */
export interface InjectCaller {
  name: string | undefined;
  position: SourceLocation | undefined;
  origin: Origin | undefined;
}

const isNamed = ({ name }: StackFrame): boolean => /^[\w$]+$/.test(name);

/** The frames from Angular's `inject` outwards. */
function framesFromInject(development: boolean): StackFrame[] {
  const frames = framesOf(captureStack(MOST_FRAMES));
  const ours = frames[0]?.location?.url;
  // From version 20, `inject` goes through the injector's `retrieve`.
  const first = frames.findIndex(({ name, location }) => location?.url !== ours && name !== 'retrieve');
  const outer = first === -1 ? [] : frames.slice(first + FRAMES_OF_INJECT - 1);
  // Two other callers also pass flags as a number: a `NodeInjector`'s `get`, and Angular's own `ɵɵinject`.
  const name = outer[0]?.name ?? '';
  const isInject = development ? /^inject\d*$/.test(name) : name !== 'get';
  return isInject ? outer : [];
}

/** Undefined where the call is the doing of `owner`, the component or service whose code is on the stack. */
export function callerOfInject(owner: unknown, development: boolean): InjectCaller | undefined {
  const [inject, ...frames] = framesFromInject(development);
  const [caller] = frames;
  if (!inject || !caller) return undefined;
  // In a minified build, the next frames are taken to be `runInInjectionContext` and its caller.
  const end = development
    ? frames.findIndex(({ name }) => OPENS_CONTEXT.test(name) || CREATES_INSTANCE.test(name))
    : 1;
  if (CREATES_INSTANCE.test(frames[end]?.name ?? '')) return undefined;
  const opener = end === -1 ? undefined : frames[end + 1];
  if (opener && isNamed(opener) && hasMethods(owner, opener.name)) return undefined;
  // A guard may inject through a helper. Angular calls the guard through a function with no name.
  const named = development ? frames.slice(0, Math.max(end, 1)).findLast(isNamed) : undefined;
  const position = (named ?? caller).location;
  const tellsOrigin = position && DEPENDENCY.test(inject.location?.url ?? '');
  return {
    name: named?.name,
    position,
    origin: tellsOrigin ? (DEPENDENCY.test(position.url) ? 'library' : 'app') : undefined,
  };
}
