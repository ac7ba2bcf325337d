import { type Context, type Fiber, FRAGMENT, isComponent, PORTAL, TEXT } from '../internals.ts';
import type { Definition } from './definitions.ts';
import type { Instance } from './instances.ts';

const MOST_FIBERS = 50;
const MOST_WAITING = 5000;

/** Whether this render made a function that could read the value later: an effect, a callback or a handler. */
function makesClosures(fiber: Fiber, { holdsClosures }: Definition): boolean {
  if (holdsClosures) return true;
  const given = Object.values(fiber.memoizedProps);
  const open = [fiber.child];
  for (let index = 0; index < open.length; index++) {
    const child = open[index];
    if (!child) continue;
    if (index > MOST_FIBERS) return true;
    const { tag, memoizedProps: props } = child;
    const values = tag === TEXT || tag === FRAGMENT || tag === PORTAL ? [] : Object.values(props ?? {});
    if (values.some((value) => typeof value === 'function' && value !== child.ref && !given.includes(value)))
      return true;
    open.push(child.sibling);
    if (!isComponent(tag) && props?.children !== fiber.memoizedProps.children) open.push(child.child);
  }
  return false;
}

/**
 * A render that read no property usually has unknown reads: it may use the value in ways that we cannot see.
 * It is known to read nothing only if it made no function that could read later, and other instances of the
 * same component have shown that their way of reading is one that we do see.
 */
export class SilentReaders {
  /** For each component and context: true once reads were seen, and until then the instances that wait for that. */
  private readonly known = new WeakMap<Definition, WeakMap<Context, true | WeakRef<Instance>[]>>();

  /** Returns the instances that waited for this. */
  sawReads(definition: Definition, context: Context): Instance[] | undefined {
    const byContext = this.of(definition);
    const waiting = byContext.get(context);
    if (waiting === true) return undefined;
    byContext.set(context, true);
    return waiting?.flatMap((reference) => reference.deref() ?? []);
  }

  readsNothing(instance: Instance, context: Context): boolean {
    const { definition, fiber } = instance;
    if (makesClosures(fiber, definition)) return false;
    const byContext = this.of(definition);
    const waiting = byContext.get(context) ?? [];
    if (waiting === true) return true;
    if (waiting.length < MOST_WAITING) waiting.push(new WeakRef(instance));
    byContext.set(context, waiting);
    return false;
  }

  private of(definition: Definition): WeakMap<Context, true | WeakRef<Instance>[]> {
    let byContext = this.known.get(definition);
    if (!byContext) this.known.set(definition, (byContext = new WeakMap()));
    return byContext;
  }
}
