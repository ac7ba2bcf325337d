import {
  alternateOf,
  childOf,
  didRender,
  type Fiber,
  isComponent,
  isContextProvider,
  isMemoWrapper,
  isSuspense,
  keyOf,
  portalContainerOf,
  propsOf,
  refOf,
  siblingOf,
} from '../internals/fiber.ts';
import { isInDevelopmentTool } from '../naming/development-tools.ts';
import type { Instance, Provider } from '../records.ts';
import type { ProviderValues } from '../state/provider-values.ts';
import type { Instances } from '../tree/instances.ts';
import type { Providers } from '../tree/providers.ts';
import type { Update } from './causes.ts';
import type { EffectOutputs } from './effect-output.ts';
import type { Fallbacks } from './fallbacks.ts';
import { showsTheSame } from './host-output.ts';
import { compareProps, NEW_PROPS } from './props-change.ts';
import type { RemountedComponents } from './remounted-components.ts';
import type { Commit, RenderCounter } from './render-counter.ts';
import { CHANGED, IN_DOUBT, type Output, SAME, strongest } from './verdicts.ts';

/** One fiber whose children are being walked. */
class Visit {
  /** The next child, and the child that was in its place before, while the two are compared. */
  next: Fiber | null = null;
  old: Fiber | null = null;
  compares = false;
  /** What the children with new elements have shown so far. */
  output: Output = SAME;
  /** The nearest render gave this fiber a new element. */
  hasNewElement = false;
  /** What it shows whatever its children do. */
  ownOutput: Output | undefined = undefined;
  /** The nearest component and the nearest provider for its children. */
  parent: Instance | null = null;
  scope: Provider | null = null;
  update: Update | undefined = undefined;
  hasMounted = false;
  /** It is a provider whose value has a new identity and the same data. */
  isRecreated = false;
}

/**
 * Walks one commit. It goes down only where React did, so its cost follows what changed. On the way back up it works out
 * what came of each render. React can render a tree that is deeper than the call stack, so this keeps its own stack.
 */
export class CommitWalk {
  private commit!: Commit;

  constructor(
    private readonly instances: Instances,
    private readonly providers: Providers,
    private readonly values: ProviderValues,
    private readonly renders: RenderCounter,
    private readonly effects: EffectOutputs,
    private readonly fallbacks: Fallbacks,
    private readonly remounts: RemountedComponents,
  ) {}

  run(commit: Commit, root: Fiber): void {
    this.commit = commit;
    let visit = new Visit();
    // One visit for each depth, used again for each fiber there.
    const stack = [visit];
    this.openChildren(visit, root, false);
    for (let depth = 0; ;) {
      const fiber = visit.next;
      if (fiber !== null) {
        const outer = visit;
        outer.next = siblingOf(fiber);
        visit = stack[++depth] ??= new Visit();
        this.enter(visit, fiber, outer);
      } else if (depth === 0) return;
      else {
        const { hasNewElement } = visit;
        const output = this.leave(visit);
        visit = stack[--depth]!;
        if (hasNewElement && output > visit.output) visit.output = output;
      }
    }
  }

  private enter(visit: Visit, fiber: Fiber, outer: Visit): void {
    visit.hasNewElement =
      outer.compares && outer.output !== CHANGED && this.hasNewElementInPlace(fiber, outer);
    visit.next = visit.old = null;
    visit.output = SAME;
    visit.ownOutput = visit.update = undefined;
    visit.hasMounted = visit.isRecreated = false;
    visit.parent = outer.parent;
    visit.scope = outer.scope;
    if (isComponent(fiber)) this.enterComponent(visit, fiber);
    else if (isContextProvider(fiber)) this.enterProvider(visit, fiber);
    else if (!isInDevelopmentTool(portalContainerOf(fiber))) {
      if (isSuspense(fiber) && !this.commit.isSnapshot)
        this.fallbacks.boundary(fiber, this.commit.app, visit.parent);
      const isSame = !visit.hasNewElement || isMemoWrapper(fiber) || showsTheSame(fiber, alternateOf(fiber)!);
      if (!isSame) visit.ownOutput = CHANGED;
      this.openChildren(visit, fiber, visit.hasNewElement && isSame);
    }
  }

  /** Whether it stands where it stood, with a new element. A child that came, went or moved is a change. */
  private hasNewElementInPlace(fiber: Fiber, outer: Visit): boolean {
    const { old } = outer;
    if (old === null || alternateOf(fiber) !== old) {
      if (old !== null && keyOf(fiber) !== null) this.remounts.replacedElements(old, fiber, outer.parent);
      outer.output = CHANGED;
      return false;
    }
    if (refOf(fiber) !== refOf(old)) this.effects.noteRef(refOf(fiber), refOf(old), outer.parent);
    outer.old = siblingOf(old);
    return propsOf(fiber) !== propsOf(old);
  }

  private openChildren(visit: Visit, fiber: Fiber, compares: boolean): void {
    const child = childOf(fiber);
    const alternate = alternateOf(fiber);
    // React shares the children between both fibers where it has skipped them.
    if (alternate !== null && child === childOf(alternate) && !this.commit.isSnapshot) return;
    visit.next = child;
    visit.compares = compares;
    visit.old = compares ? childOf(alternate!) : null;
  }

  private enterProvider(visit: Visit, fiber: Fiber): void {
    let provider = this.providers.of(fiber);
    if (provider === undefined)
      provider = this.values.mount(fiber, this.commit.app, visit.parent, visit.scope);
    const isNew = provider !== null && this.values.update(provider, fiber, visit.parent);
    const hasNewData = isNew && provider!.change!.changed.length > 0;
    visit.scope = provider ?? visit.scope;
    if (hasNewData) visit.ownOutput = CHANGED;
    else visit.isRecreated = isNew;
    this.openChildren(visit, fiber, visit.hasNewElement && !hasNewData);
  }

  private enterComponent(visit: Visit, fiber: Fiber): void {
    const instance = this.instances.of(fiber);
    if (instance === undefined) {
      const mounted = this.renders.mount(this.commit, fiber, visit.parent, visit.scope);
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
    else if (visit.hasNewElement && compareProps(propsOf(previous), propsOf(fiber)).rank === NEW_PROPS)
      visit.ownOutput = CHANGED;
    this.openChildren(visit, fiber, visit.update !== undefined && alternateOf(fiber) === previous);
  }

  private leave(visit: Visit): Output {
    const beneath = visit.old === null ? visit.output : CHANGED;
    if (visit.update) return this.renders.endUpdate(this.commit, visit.update, beneath);
    if (visit.hasMounted) return this.renders.endMount(this.commit, visit.parent!);
    if (visit.isRecreated && visit.scope!.wasNeeded) return strongest(beneath, IN_DOUBT);
    return visit.ownOutput ?? beneath;
  }
}
