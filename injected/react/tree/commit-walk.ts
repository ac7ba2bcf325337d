import type { App } from '../apps.ts';
import { isInDevelopmentTool } from '../development-tools.ts';
import { didRender, type Fiber, type FiberRoot, isComponent, MEMO, PORTAL, PROVIDER } from '../internals.ts';
import type { Tracker } from '../tracker.ts';
import { ComponentRenders, type Update } from './component-renders.ts';
import { showsTheSame } from './host-output.ts';
import type { Instance } from './instances.ts';
import type { Provided } from './providers.ts';
import { compareProps, NEW_PROPS } from './render-cause.ts';
import { CHANGED, IN_DOUBT, type Output, SAME, strongest } from './verdict.ts';

/** One fiber whose children are being walked. */
class Visit {
  /** The next child, and the child that was in its place before, while the two are compared. */
  next: Fiber | null = null;
  old: Fiber | null = null;
  compares = false;
  /** What the fresh children have shown so far. */
  output: Output = SAME;
  /** The nearest render gave this fiber a new element. */
  isFresh = false;
  /** What it shows whatever its children do. */
  ownOutput: Output | undefined = undefined;
  /** The nearest component and the nearest provider for its children. */
  parent: Instance | null = null;
  scope: Provided | null = null;
  update: Update | undefined = undefined;
  hasMounted = false;
  /** It is a provider whose value has a new identity and the same data. */
  isRecreated = false;
}

/**
 * One commit. It goes down only where React did, so its cost follows what changed. On the way back up it works out
 * what came of each render. React can render a tree that is deeper than the call stack, so this keeps its own stack.
 */
export class CommitWalk {
  private readonly tracker: Tracker;
  private readonly app: App;
  /** The tree was there before we were: declare it, and count nothing. */
  private readonly isSnapshot: boolean;
  private readonly root: Fiber;
  private readonly renders: ComponentRenders;

  constructor(tracker: Tracker, app: App, { current }: FiberRoot, isSnapshot: boolean) {
    this.tracker = tracker;
    this.app = app;
    this.root = current;
    this.isSnapshot = isSnapshot;
    this.renders = new ComponentRenders(tracker, app, current, isSnapshot);
  }

  run(): void {
    const { declarations, instances, stores, listeners } = this.tracker;
    declarations.beginCommit(this.app);
    instances.beginCommit();
    this.walk();
    declarations.endCommit();
    instances.endCommit();
    stores.endCommit();
    listeners.endCommit();
    this.renders.endCommit();
  }

  private walk(): void {
    let visit = new Visit();
    // One visit for each depth, used again for each fiber there.
    const stack = [visit];
    this.openChildren(visit, this.root, false);
    for (let depth = 0; ;) {
      const fiber = visit.next;
      if (fiber !== null) {
        const outer = visit;
        outer.next = fiber.sibling;
        visit = stack[++depth] ??= new Visit();
        this.enter(visit, fiber, outer);
      } else if (depth === 0) return;
      else {
        const [{ isFresh }, output] = [visit, this.leave(visit)];
        visit = stack[--depth]!;
        if (isFresh && output > visit.output) visit.output = output;
      }
    }
  }

  private enter(visit: Visit, fiber: Fiber, outer: Visit): void {
    visit.isFresh = outer.compares && outer.output !== CHANGED && this.isFreshInPlace(fiber, outer);
    visit.next = visit.old = null;
    visit.output = SAME;
    visit.ownOutput = visit.update = undefined;
    visit.hasMounted = visit.isRecreated = false;
    visit.parent = outer.parent;
    visit.scope = outer.scope;
    const { tag } = fiber;
    if (isComponent(tag)) this.enterComponent(visit, fiber);
    else if (tag === PROVIDER) this.enterProvider(visit, fiber);
    else if (tag !== PORTAL || !isInDevelopmentTool((fiber.stateNode as FiberRoot).containerInfo)) {
      const isSame = !visit.isFresh || tag === MEMO || showsTheSame(fiber, fiber.alternate!);
      if (!isSame) visit.ownOutput = CHANGED;
      this.openChildren(visit, fiber, visit.isFresh && isSame);
    }
  }

  /** Whether it stands where it stood, with a new element. A child that came, went or moved is a change. */
  private isFreshInPlace(fiber: Fiber, outer: Visit): boolean {
    const { old } = outer;
    if (old === null || fiber.alternate !== old) {
      outer.output = CHANGED;
      return false;
    }
    if (fiber.ref !== old.ref) this.tracker.effects.noteRef(fiber.ref, old.ref, outer.parent);
    outer.old = old.sibling;
    return fiber.memoizedProps !== old.memoizedProps;
  }

  private openChildren(visit: Visit, { child, alternate }: Fiber, compares: boolean): void {
    if (alternate !== null && child === alternate.child && !this.isSnapshot) return;
    visit.next = child;
    visit.compares = compares;
    visit.old = compares ? alternate!.child : null;
  }

  private enterProvider(visit: Visit, fiber: Fiber): void {
    const { providers } = this.tracker;
    let provided = providers.of(fiber);
    if (provided === undefined) provided = providers.mount(fiber, this.app, visit.parent, visit.scope);
    const isNew = provided !== null && providers.update(provided, fiber, visit.parent);
    const hasNewData = isNew && provided!.change!.changed.length > 0;
    visit.scope = provided ?? visit.scope;
    if (hasNewData) visit.ownOutput = CHANGED;
    else visit.isRecreated = isNew;
    this.openChildren(visit, fiber, visit.isFresh && !hasNewData);
  }

  private enterComponent(visit: Visit, fiber: Fiber): void {
    const instance = this.tracker.instances.of(fiber);
    if (instance === undefined) {
      const mounted = this.renders.mount(fiber, visit.parent, visit.scope);
      visit.hasMounted = mounted !== undefined;
      visit.parent = mounted ?? visit.parent;
      return this.openChildren(visit, fiber, false);
    }
    // Suspense can hang an untouched tree, with its old flags, under a new fiber.
    if (instance.fiber === fiber) return;
    const previous = instance.fiber;
    instance.fiber = fiber;
    visit.parent = instance;
    if (didRender(fiber)) visit.update = this.renders.beginUpdate(instance, previous);
    else if (visit.isFresh && compareProps(previous.memoizedProps, fiber.memoizedProps).rank === NEW_PROPS)
      visit.ownOutput = CHANGED;
    this.openChildren(visit, fiber, visit.update !== undefined && fiber.alternate === previous);
  }

  private leave(visit: Visit): Output {
    const beneath = visit.old === null ? visit.output : CHANGED;
    if (visit.update) return this.renders.endUpdate(visit.update, beneath);
    if (visit.hasMounted) return this.renders.endMount(visit.parent!);
    if (visit.isRecreated && visit.scope!.mattered) return strongest(beneath, IN_DOUBT);
    return visit.ownOutput ?? beneath;
  }
}
