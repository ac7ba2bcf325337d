import { ownValue } from '../../values/shape.ts';
import { signalNodeOf } from '../internals/signals.ts';
import { codeOf, methodsNamed } from '../naming/class-text.ts';

/** `this.points`, `this.#points`, `super.draw`, or a bare `this`. */
const MEMBER = /\b(?:this|super)\b(?:\s*\??\.\s*(#?[\w$]+))?/g;

export interface HookFields {
  /** Undefined where the hook hands `this` on, so that it may read any field. */
  names: string[] | undefined;
  usesPrivate: boolean;
}

/** The fields that a lifecycle hook names, itself or in the methods that it calls. No minifier renames them. */
export function fieldsOfHook(instance: object, hook: string): HookFields {
  const members = new Set([hook]);
  const names: string[] = [];
  let usesAll = false;
  for (const name of members) {
    const field = ownValue(instance, name);
    const code = typeof field === 'function' && !signalNodeOf(field) ? [field] : methodsNamed(instance, name);
    if (code.length === 0) names.push(name);
    for (const [, member] of code.map(codeOf).join('\n').matchAll(MEMBER)) {
      if (member === undefined) usesAll = true;
      else members.add(member);
    }
  }
  return { names: usesAll ? undefined : names, usesPrivate: names.some((name) => name.startsWith('#')) };
}
