import { isObject, ownValue } from '../../values/shape.ts';
import { InjectFlag, type TemplateNode } from '../internals.ts';
import type { Ask } from '../records.ts';
import type { Tracker } from '../tracker.ts';

/** What a development build has noted of the injections of one class or factory, in one injector or element. */
export function loggedAsks(
  { discovery }: Tracker,
  where: object,
  token: unknown,
  node?: TemplateNode,
): Ask[] {
  for (const log of discovery.injectionLogs) {
    const logged = log.get(where)?.get(token as object);
    if (logged) return node ? logged.filter(({ injectedIn }) => injectedIn?.tNode === node) : logged.slice();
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
export function failedParameter(type: unknown, given: number): Ask | undefined {
  const list = isObject(type) && ownValue(type, 'ctorParameters');
  const parameter = typeof list === 'function' ? (list() as Parameter[] | null)?.[given] : undefined;
  if (!parameter) return undefined;
  const ask: Ask = { token: parameter.type, flags: 0, value: undefined, failed: true };
  for (const { type: decorator, args } of parameter.decorators ?? []) {
    const name = decorator.prototype.ngMetadataName ?? '';
    if (name === 'Inject') ask.token = args?.[0];
    else ask.flags |= InjectFlag[name as keyof typeof InjectFlag] ?? 0;
  }
  return ask;
}
