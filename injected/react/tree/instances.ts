import type { Cause } from '../../../src/protocol/events.ts';
import { now } from '../../natives.ts';
import type { Stream } from '../../stream/stream.ts';
import type { App } from '../apps.ts';
import { FIBER_KEY, type Fiber, isHost, outerFiberOf } from '../internals.ts';
import type { Trail } from '../reads/trail.ts';
import type { Bindings } from '../stores/selections.ts';
import type { ContextRead } from './context-reads.ts';
import type { Declarations } from './declarations.ts';
import { type Definition, implementationOf } from './definitions.ts';
import type { HeldValues } from './held-values.ts';
import type { Provided } from './providers.ts';
import { Vacancies } from './vacancies.ts';

const NO_READS: ContextRead[] = [];

/** One mounted component. */
export class Instance {
  readonly id: number;
  readonly app: App;
  readonly parent: Instance | null;
  readonly scope: Provided | null;
  /** React keeps two fibers for a component and takes turns. */
  readonly firstFiber: Fiber;
  secondFiber: Fiber | undefined = undefined;
  readonly key: string | null;
  /** Its place among its siblings when it mounted. */
  readonly index: number;
  /** The one on the screen. */
  fiber: Fiber;
  definition: Definition;
  reads = NO_READS;
  trail: Trail | undefined = undefined;
  bindings: Bindings | undefined = undefined;
  held: HeldValues | undefined = undefined;
  /** The subscriptions of its open listeners. */
  listeners: Set<number> | undefined = undefined;
  /** Why it rendered, while the commit's walk is beneath it. */
  causes: Cause[] | undefined = undefined;
  /** The ref callbacks that this render made anew. Null stands for a ref that was switched for another. */
  newRefs: unknown[] | undefined = undefined;

  isRemoved = false;

  constructor(
    id: number,
    app: App,
    fiber: Fiber,
    definition: Definition,
    parent: Instance | null,
    scope: Provided | null,
  ) {
    this.id = id;
    this.app = app;
    this.parent = parent;
    this.scope = scope;
    this.firstFiber = this.fiber = fiber;
    this.definition = definition;
    const outer = outerFiberOf(fiber);
    this.key = outer.key;
    this.index = outer.index;
  }
}

function outermostElements({ child }: Fiber): Element[] {
  const found: Element[] = [];
  const open = [child];
  while (open.length > 0) {
    const fiber = open.pop();
    if (!fiber) continue;
    open.push(fiber.sibling);
    if (!isHost(fiber.tag)) open.push(fiber.child);
    else if (fiber.stateNode instanceof Element) found.push(fiber.stateNode);
  }
  return found;
}

/** The mounted components, and those that the present commit has removed. */
export class Instances {
  private readonly stream: Stream;
  private readonly declarations: Declarations;
  private readonly byFiber = new Map<Fiber, Instance>();
  /** Made only when the panel asks, which is seldom. */
  private byId: Map<number, Instance> | undefined;
  private removed: Instance[] = [];
  private vacancies: Vacancies | undefined;

  constructor(stream: Stream, declarations: Declarations) {
    this.stream = stream;
    this.declarations = declarations;
  }

  of(fiber: Fiber): Instance | undefined {
    const known = this.byFiber.get(fiber);
    if (known || !fiber.alternate) return known;
    const instance = this.byFiber.get(fiber.alternate);
    if (instance) this.byFiber.set((instance.secondFiber = fiber), instance);
    return instance;
  }

  add(instance: Instance): void {
    this.byFiber.set(instance.fiber, instance);
    this.byId?.set(instance.id, instance);
    const old =
      this.removed.length > 0 ? (this.vacancies ??= new Vacancies(this.removed)).fill(instance) : undefined;
    const owner = outerFiberOf(instance.fiber)._debugOwner;
    this.declarations.consumer(instance, owner ? this.of(owner) : undefined, old);
  }

  remove(instance: Instance): void {
    const { stream } = this;
    if (stream.recording && instance.definition.lifecycle?.unmount) {
      stream.emit({ type: 'lifecycle', consumer: instance.id, name: 'componentWillUnmount', time: now() });
    }
    instance.isRemoved = true;
    this.byFiber.delete(instance.firstFiber);
    if (instance.secondFiber) this.byFiber.delete(instance.secondFiber);
    this.byId?.delete(instance.id);
    this.removed.push(instance);
  }

  /** Says which components this commit has removed. Their clean-ups have run, apart from passive ones. */
  beginCommit(): void {
    if (this.removed.length > 0) this.stream.removeAll(this.removed.map(({ id }) => id));
  }

  endCommit(): void {
    if (this.removed.length === 0) return;
    this.removed = [];
    this.vacancies = undefined;
  }

  clear(): void {
    this.byFiber.clear();
    this.byId = undefined;
  }

  at(node: Node): Instance | undefined {
    for (let near: Node | null = node; near; near = near.parentNode) {
      const key = Object.keys(near).find((name) => FIBER_KEY.test(name));
      if (key === undefined) continue;
      for (let fiber = Reflect.get(near, key) as Fiber | null; fiber; fiber = fiber.return) {
        const instance = this.of(fiber);
        if (instance) return instance;
      }
    }
    return undefined;
  }

  elementsOf(id: number): Element[] {
    const instance = this.withId(id);
    return instance ? outermostElements(instance.fiber) : [];
  }

  implementationOf(id: number): unknown {
    const instance = this.withId(id);
    return instance && implementationOf(instance.fiber);
  }

  private withId(id: number): Instance | undefined {
    this.byId ??= new Map(Array.from(this.byFiber.values(), (instance) => [instance.id, instance]));
    return this.byId.get(id);
  }
}
