// Sees each request to an injector, through wrappers on `get` and `inject`.
import { flagsOf } from '../internals/environment-injectors.ts';
import { isNodeInjector } from '../internals/node-injectors.ts';
import type { EnvironmentInjector, Injection, NodeInjector } from '../internals/types.ts';
import { running, type RunningCode } from '../records/running-code.ts';
import { type Around, sharedWrappers, THREW, wrapAround } from '../wrappers.ts';
import { type Injections, live } from './injections.ts';

const SEARCHING: RunningCode = { owner: undefined, phase: 'unknown', searching: true };

/** `describe` reads the request from the arguments of a function that looks a token up. */
function aroundLookup(
  describe: (self: unknown, args: unknown[]) => Injection,
): Around<Injections, Injection> {
  return {
    enter(_, self, args) {
      if (running.code.searching) return undefined;
      running.code = SEARCHING;
      return describe(self, args);
    },
    leave(injections, injection, result) {
      if (result === THREW) injection.failed = true;
      else injection.value = result;
      const { code } = running;
      if (code.injections) code.injections.push(injection);
      else if (injection.isInject) injections.madeInContext(code.owner, injection);
      else injections.madeLater(code.owner, injection);
    },
  };
}

const INJECT = aroundLookup((_, [token, flags]) => ({
  token,
  flags: Number(flags ?? 0),
  value: undefined,
}));

const GET = aroundLookup((injector, [token, , options]) => ({
  token,
  flags: flagsOf(options),
  value: undefined,
  injector,
  // `inject` passes its flags as a number.
  isInject: typeof options === 'number',
}));

const ENVIRONMENT_GET: Around<Injections, Injection> = {
  ...GET,
  enter(injections, injector, args) {
    // A new injector asks itself for its initializers, so this finds every one.
    if (!running.code.searching) injections.environments.scopeOf(injector as EnvironmentInjector);
    return GET.enter(injections, injector, args);
  },
};

/** Wraps the function behind `inject` while an element's directive or provider is being created. */
export const wrapElementInject = sharedWrappers((inject) => wrapAround(live, inject, INJECT));

/** Wraps `get` for all injectors of this one's class. */
export function watchLookupsOf(injector: EnvironmentInjector | NodeInjector): void {
  const around = isNodeInjector(injector) ? GET : ENVIRONMENT_GET;
  live.wrapMethodUntilDetach(Object.getPrototypeOf(injector) as object, 'get', around);
}
