// Follows what a template names, through getters and methods, to the fields behind it. None of them is called.
import { codeMarkOf } from '../../values/code-mark.ts';
import { fieldOf, sourceOf } from '../../values/fields.ts';
import { behindProxies } from '../../values/proxies.ts';
import { isObject, shapeOf, unwrap } from '../../values/shape.ts';
import { observableClassOf } from '../internals/rxjs.ts';
import { signalNodeOf } from '../internals/signals.ts';
import { methodsNamed } from '../naming/class-text.ts';
import { laterWritesOfService } from '../naming/late-writes.ts';
import { pathsInMethod } from '../naming/template-text.ts';
import { isLibrary, isSurelyLibrary } from '../records/entities.ts';
import type { Providers } from '../tree/providers.ts';
import type { Reached } from './template-reach.ts';

const MOST_PATHS = 300;
const MOST_STEPS = 8;

export interface TemplateRead {
  /** The keys that lead from the component to the value. */
  steps: string[];
  /** The last service on the way, and how many steps lead to it. A class's reads outlast that instance. */
  service?: { laterWrites: string[]; depth: number };
  /** For a service's field: `Prefs.size`. For a library's, the member that the app names: `Router.url`. */
  name?: string;
}

/** The value at the end of some steps. A signal or a subject on the way stands for what it holds. */
export function valueAfter(instance: unknown, steps: string[], length = steps.length): unknown {
  let value = instance;
  for (let index = 0; index < length; index++) value = unwrap(fieldOf(value, steps[index]!));
  return value;
}

function isBrowsersObject(value: unknown): boolean {
  if (!isObject(value)) return false;
  const object = behindProxies(value);
  // A cross-origin window is opaque, and throws on `instanceof`.
  if (shapeOf(object) === 'opaque') return Object.getPrototypeOf(object) !== Object.prototype;
  return [Location, History, Navigator, Screen, Storage, MediaQueryList].some(
    (type) => object instanceof type,
  );
}

/** Adds what it passes on the way to `reached`. */
export function readsBehind(
  instance: object,
  paths: string[][],
  providers: Providers,
  reached: Reached,
): TemplateRead[] {
  const queue: TemplateRead[] = paths.map((steps) => ({ steps }));
  const reads: TemplateRead[] = [];
  const seen = new Set<string>();
  for (const { steps, name: outerName } of queue) {
    if (seen.size >= MOST_PATHS || steps.length > MOST_STEPS || seen.has(steps.join())) continue;
    seen.add(steps.join());
    let holder: unknown = instance;
    let service: TemplateRead['service'];
    let name = outerName;
    let isLibrarys = name !== undefined;
    let isInPackage = false;
    let length = 0;
    for (const step of steps) {
      if (isBrowsersObject(holder)) {
        if (!isInPackage) reached.ofBrowser.add(steps.slice(0, length + 1).join('.'));
        break;
      }
      const held = fieldOf(holder, step);
      const shape = shapeOf(holder);
      const isFunction = typeof held === 'function' && !signalNodeOf(held);
      const inherited =
        held === undefined && shape === 'instance' && step !== 'constructor'
          ? methodsNamed(holder as object, step)
          : [];
      const methods = isFunction ? [held] : inherited;
      const before = steps.slice(0, length);
      for (const method of isInPackage ? [] : methods) {
        const code = codeMarkOf(method);
        if (code) reached.members.set(sourceOf(method), { name: [...before, step].join('.'), code });
      }
      for (const path of methods.flatMap(pathsInMethod))
        queue.push({ steps: [...before, ...path], name: isLibrarys ? name : undefined });
      if (methods.length > 0) length = 0;
      // What is read of a collection, such as its length or a method's result, may depend on all of it.
      if (methods.length > 0 || shape === 'array' || shape === 'map' || shape === 'set') break;
      length++;
      if (isObject(held) && observableClassOf(behindProxies(held))) {
        // An `async` pipe marks the view when a subject changes. A read of the subject's `value` does not.
        if (!/^(?:value|getValue)$/.test(steps[length] ?? '')) length = 0;
        break;
      }
      const provider = providers.ofValue(held);
      holder = unwrap(held);
      if (!provider?.consumer || !isObject(holder)) continue;
      service = { laterWrites: laterWritesOfService(behindProxies(holder)), depth: length };
      if (!isLibrarys) name = `${provider.facts.token}.${steps[length]}`;
      isLibrarys ||= isLibrary(provider);
      isInPackage ||= isSurelyLibrary(provider);
    }
    if (length > (service?.depth ?? 0)) reads.push({ steps: steps.slice(0, length), service, name });
  }
  return reads;
}
