import type { Context } from '../internals/contexts.ts';
import { childOf, type Fiber, hasProps, isComponent, propsOf, refOf, siblingOf } from '../internals/fiber.ts';
import type { Definition, Instance } from '../records.ts';

const MOST_FIBERS = 50;
const MOST_WAITING = 5000;

/** Whether this render made a function that could read the value later: an effect, a callback or a handler. */
function makesClosures(fiber: Fiber, { holdsClosures }: Definition): boolean {
  if (holdsClosures) return true;
  const given = Object.values(propsOf(fiber));
  const open = [childOf(fiber)];
  for (let index = 0; index < open.length; index++) {
    const child = open[index];
    if (!child) continue;
    if (index > MOST_FIBERS) return true;
    const props = propsOf(child);
    const values = hasProps(child) ? Object.values(props ?? {}) : [];
    if (
      values.some((value) => typeof value === 'function' && value !== refOf(child) && !given.includes(value))
    )
      return true;
    open.push(siblingOf(child));
    if (!isComponent(child) && props?.children !== propsOf(fiber).children) open.push(childOf(child));
  }
  return false;
}

/**
 * A render that read no property usually has unknown reads: it may use the value in ways that we cannot see.
 * It is known to read nothing only if it made no function that could read later, and other instances of the
 * same component have shown that their way of reading is one that we do see.
 */
export class ConsumersWithoutReads {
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
