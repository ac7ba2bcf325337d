import { fieldOf } from '../../values/fields.ts';
import { shapeOf } from '../../values/shape.ts';
import { isProxy } from '../../values/proxies.ts';
import { depsOf } from '../hook-slots.ts';
import {
  type Fiber,
  FRAGMENT,
  hasHooks,
  type Hook,
  isComponent,
  isHost,
  PORTAL,
  TEXT,
} from '../internals.ts';
import { propsOfElement } from '../same-data.ts';
import type { Step } from './trail.ts';

const MOST_LOOKS = 300;
const MOST_KEYS_OF_A_WRAPPER = 8;

let sought: unknown[] = [];
let found: number[] | undefined;
let room = 0;

function valueAt(root: unknown, step: Step): unknown {
  return step.parent ? fieldOf(valueAt(root, step.parent), step.key) : root;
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
  for (let fiber = parent.child; fiber && room-- > 0; fiber = fiber.sibling) {
    const { tag, memoizedProps: props } = fiber;
    if (tag !== TEXT && tag !== FRAGMENT && tag !== PORTAL) {
      for (const name in props) {
        const value = props[name];
        if (typeof value !== 'object' || value === given) continue;
        // The children of all but a component are fibers, which come next.
        look(value, name === 'children' ? Number(isComponent(tag)) : isHost(tag) ? 0 : 2);
      }
      if (given !== undefined && props?.children === given) continue;
    }
    if (!isComponent(tag)) lookAtOutput(fiber, given);
  }
}

function lookAtHooks(fiber: Fiber): void {
  for (let hook = fiber.memoizedState as Hook | null; hook; hook = hook.next) {
    const deps = depsOf(hook);
    if (deps) for (const dep of deps) look(dep, 0);
    else look(hook.queue ? hook.memoizedState : fieldOf(hook.memoizedState, 'current'), 0);
  }
}

/** The paths of those opened objects that the component also keeps, depends on, or passes to a child. */
export function pathsHandedOn(fiber: Fiber, value: unknown, opened: Step[]): string[] | undefined {
  sought = opened.map((step) => valueAt(value, step));
  room = MOST_LOOKS;
  if (hasHooks(fiber.tag)) lookAtHooks(fiber);
  lookAtOutput(fiber, fiber.memoizedProps.children);
  const paths = found?.map((index) => opened[index]!.path);
  sought = [];
  found = undefined;
  return paths;
}
