import { now } from '../../natives.ts';
import type { Stream } from '../../stream/stream.ts';
import { implementationOf, ownerFiberOf } from '../internals/components.ts';
import {
  alternateOf,
  asItWas,
  childOf,
  domElementOf,
  type Fiber,
  fiberOfNode,
  isHostComponent,
  outerFiberOf,
  parentOf,
  siblingOf,
} from '../internals/fiber.ts';
import type { Instance } from '../records.ts';
import type { Declarations } from './declarations.ts';
import { RemountReasons } from './remount-reasons.ts';
import { Remounts } from './remounts.ts';

export function outermostElements(component: Fiber): Element[] {
  const found: Element[] = [];
  const open = [childOf(component)];
  while (open.length > 0) {
    const fiber = open.pop();
    if (!fiber) continue;
    open.push(siblingOf(fiber));
    const element = domElementOf(fiber);
    if (!isHostComponent(fiber)) open.push(childOf(fiber));
    else if (element) found.push(element);
  }
  return found;
}

/** The mounted components, and those that the present commit has removed. */
export class Instances {
  /** Counts the commits of all roots. */
  commitNumber = 0;
  readonly reasons = new RemountReasons();
  private readonly byFiber = new Map<Fiber, Instance>();
  /** Made only when the panel asks, which is seldom. */
  private byId: Map<number, Instance> | undefined;
  private removed: Instance[] = [];
  private remounts: Remounts | undefined;

  constructor(
    private readonly stream: Stream,
    private readonly declarations: Declarations,
  ) {}

  of(fiber: Fiber): Instance | undefined {
    const known = this.byFiber.get(fiber);
    if (known) return known;
    const alternate = alternateOf(fiber);
    const instance = alternate ? this.byFiber.get(alternate) : undefined;
    if (instance) this.byFiber.set((instance.secondFiber = fiber), instance);
    return instance;
  }

  /** Returns the removed instance whose place it takes. */
  add(instance: Instance): Instance | undefined {
    instance.renderedIn = this.commitNumber;
    this.byFiber.set(instance.fiber, instance);
    this.byId?.set(instance.id, instance);
    const old =
      this.removed.length > 0
        ? (this.remounts ??= new Remounts(this.removed, this.reasons)).predecessorOf(instance)
        : undefined;
    const owner = ownerFiberOf(outerFiberOf(instance.fiber));
    this.declarations.consumer(instance, owner ? this.of(owner) : undefined, old);
    return old;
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
    if (instance.app.flags.clearsAtOnce && !instance.parent?.isRemoved)
      instance.fiber = asItWas(instance.fiber);
    this.removed.push(instance);
  }

  /** Says which components this commit has removed. Their clean-ups have run, apart from passive ones. */
  beginCommit(): void {
    this.commitNumber++;
    if (this.removed.length > 0) this.stream.removeAll(this.removed.map(({ id }) => id));
  }

  endCommit(): void {
    this.reasons.endCommit();
    if (this.removed.length === 0) return;
    this.removed = [];
    this.remounts = undefined;
  }

  clear(): void {
    this.byFiber.clear();
    this.byId = undefined;
  }

  at(node: Node): Instance | undefined {
    for (let near: Node | null = node; near; near = near.parentNode) {
      for (let fiber = fiberOfNode(near); fiber; fiber = parentOf(fiber)) {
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

  withId(id: number): Instance | undefined {
    this.byId ??= new Map(Array.from(this.byFiber.values(), (instance) => [instance.id, instance]));
    return this.byId.get(id);
  }
}
