import type { Read } from '../../reads/read-log.ts';
import { fieldOf } from '../../values/fields.ts';
import { isProxy } from '../../values/proxies.ts';
import { shapeOf } from '../../values/shape.ts';
import { propsOfElement } from '../../values/elements.ts';
import {
  childOf,
  type Fiber,
  hasProps,
  isComponent,
  isHostComponent,
  propsOf,
  siblingOf,
} from '../internals/fiber.ts';
import { depsOf, firstHookOf, isStateHook, nextHook, valueOfHook } from '../internals/hooks.ts';

const MOST_LOOKS = 300;
const MOST_KEYS_OF_A_WRAPPER = 8;

let sought: unknown[] = [];
let found: number[] | undefined;
let room = 0;

function valueAt(root: unknown, read: Read): unknown {
  return read.parent ? fieldOf(valueAt(root, read.parent), read.key) : root;
}

/** `depth` is how many plain objects and arrays around it are still looked into. */
function look(value: unknown, depth: number): void {
  if (typeof value !== 'object' || value === null || room-- <= 0) return;
  const index = sought.indexOf(value);
  if (index >= 0) return void (found ??= []).push(index);
  if (depth === 0 || isProxy(value)) return;
  const props = propsOfElement(value);
  if (props) {
    for (const name in props) look(props[name], depth);
    return;
  }
  const shape = shapeOf(value);
  if (shape === 'array') {
    const length = Math.min((value as unknown[]).length, MOST_KEYS_OF_A_WRAPPER);
    for (let item = 0; item < length; item++) look(fieldOf(value, item), depth);
  } else if (shape === 'plain' && depth > 1) {
    const keys = Object.keys(value);
    if (keys.length <= MOST_KEYS_OF_A_WRAPPER) for (const key of keys) look(fieldOf(value, key), 0);
  }
}

/** `given` is the component's own children, which it did not write. */
function lookAtOutput(parent: Fiber, given: unknown): void {
  for (let fiber = childOf(parent); fiber && room-- > 0; fiber = siblingOf(fiber)) {
    if (hasProps(fiber)) {
      const props = propsOf(fiber);
      for (const name in props) {
        const value = props[name];
        if (typeof value !== 'object' || value === given) continue;
        // The children of all but a component are fibers, which come next.
        look(value, name === 'children' ? Number(isComponent(fiber)) : isHostComponent(fiber) ? 0 : 2);
      }
      if (given !== undefined && props?.children === given) continue;
    }
    if (!isComponent(fiber)) lookAtOutput(fiber, given);
  }
}

function lookAtHooks(fiber: Fiber): void {
  for (let hook = firstHookOf(fiber); hook; hook = nextHook(hook)) {
    const deps = depsOf(hook);
    if (deps) for (const dep of deps) look(dep, 0);
    else look(isStateHook(hook) ? valueOfHook(hook) : fieldOf(valueOfHook(hook), 'current'), 0);
  }
}

/**
 * A component that reads `user.name` may also pass `user` to a child, keep it or depend on it. Then any change
 * of `user` matters to it. Returns the paths of such objects, among the `opened` ones that it looked into.
 */
export function pathsPassedOn(fiber: Fiber, value: unknown, opened: Read[]): string[] | undefined {
  sought = opened.map((read) => valueAt(value, read));
  room = MOST_LOOKS;
  lookAtHooks(fiber);
  lookAtOutput(fiber, propsOf(fiber).children);
  const paths = found?.map((index) => opened[index]!.path);
  sought = [];
  found = undefined;
  return paths;
}
