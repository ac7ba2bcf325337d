import { isObject, ownValue } from '../../values/shape.ts';
import { InjectFlag } from './environment-injectors.ts';
import type { Injection, InjectionLog, TNode } from './types.ts';

/** What a development build has noted of the injections of one class or factory, in one injector or element. */
export function loggedInjections(
  logs: InjectionLog[],
  where: object,
  token: unknown,
  tNode?: TNode,
): Injection[] {
  for (const log of logs) {
    const logged = log.get(where)?.get(token as object);
    if (logged)
      return tNode ? logged.filter(({ injectedIn }) => injectedIn?.tNode === tNode) : logged.slice();
  }
  return [];
}

interface Parameter {
  type?: unknown;
  decorators?: { type: { prototype: { ngMetadataName?: string } }; args?: unknown[] }[];
}

/**
 * A constructor parameter that fails within the element injectors leaves no trace. A development build lists
 * the parameters, and the one after those that were given is the one that failed.
 */
export function failedParameter(type: unknown, given: number): Injection | undefined {
  const list = isObject(type) && ownValue(type, 'ctorParameters');
  const parameter = typeof list === 'function' ? (list() as Parameter[] | null)?.[given] : undefined;
  if (!parameter) return undefined;
  const injection: Injection = { token: parameter.type, flags: 0, value: undefined, failed: true };
  for (const { type: decorator, args } of parameter.decorators ?? []) {
    const name = decorator.prototype.ngMetadataName ?? '';
    if (name === 'Inject') injection.token = args?.[0];
    else injection.flags |= InjectFlag[name as keyof typeof InjectFlag] ?? 0;
  }
  return injection;
}
