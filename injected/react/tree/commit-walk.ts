import type { Cause } from '../../../src/protocol/events.ts';
import { now } from '../../natives.ts';
import { CommitRenders } from '../../stream/commit.ts';
import type { App } from '../apps.ts';
import { isInDevelopmentTool } from '../development-tools.ts';
import { didRender, type Fiber, type FiberRoot, isComponent, MEMO, PORTAL, PROVIDER } from '../internals.ts';
import { takeMarks, takenNotes } from '../render-note.ts';
import type { Tracker } from '../tracker.ts';
import { causesOf, readsChangeInPlace, readsRecreatedFunction } from './context-reads.ts';
import { hasCanvas, showsTheSame } from './host-output.ts';
import { Instance } from './instances.ts';
import type { Provided } from './providers.ts';
import * as why from './render-cause.ts';
import {
  bringNewData,
  CHANGED,
  IF_APPS_EFFECT,
  IN_DOUBT,
  type Output,
  outputForParent,
  SAME,
  strongest,
  verdictOf,
} from './verdict.ts';

const NO_CAUSES: Cause[] = [];

function joined(causes: Cause[], more: Cause[] | undefined): Cause[] {
  if (more === undefined) return causes;
  return causes.length === 0 ? more : causes.concat(more);
}

/**
 * One commit. It goes down only where React did, so its cost follows what changed. On the way back up it
 * works out what came of each render. A fiber is `fresh` where the nearest render gave it a new element.
 */
export class CommitWalk {
  private readonly tracker: Tracker;
  private readonly app: App;
  /** The tree was there before we were: declare it, and count nothing. */
  private readonly isSnapshot: boolean;
  private readonly renders = new CommitRenders();
  private readonly time = now();
  private isTimed = false;
  private parent: Instance | null = null;
  private scope: Provided | null = null;

  constructor(tracker: Tracker, app: App, isSnapshot: boolean) {
    this.tracker = tracker;
    this.app = app;
    this.isSnapshot = isSnapshot;
  }

  run({ current }: FiberRoot): void {
    const { stream, declarations, instances, stores, listeners } = this.tracker;
    this.isTimed =
      stream.recording && this.app.build !== 'production' && (current.mode & this.app.dialect.timed) !== 0;
    declarations.beginCommit(this.app);
    instances.beginCommit();
    this.children(current, false);
    takenNotes.length = this.tracker.effects.undecided.length = 0;
    this.tracker.copies.endCommit();
    declarations.endCommit();
    instances.endCommit();
    stores.endCommit();
    listeners.endCommit();
    const duration = this.isTimed ? Math.max(0, current.actualDuration ?? 0) : undefined;
    stream.commit(this.app.id, this.renders, duration, this.time);
  }

  private children(parent: Fiber, compares: boolean): Output {
    const previous = parent.alternate;
    if (previous !== null && parent.child === previous.child && !this.isSnapshot) return SAME;
    let output: Output = SAME;
    let old = compares ? previous!.child : null;
    for (let fiber = parent.child; fiber !== null; fiber = fiber.sibling) {
      let isFresh = false;
      if (compares && output !== CHANGED) {
        if (old === null || fiber.alternate !== old) output = CHANGED;
        else {
          isFresh = fiber.memoizedProps !== old.memoizedProps;
          if (fiber.ref !== old.ref) this.tracker.effects.noteRef(fiber.ref, old.ref, this.parent);
          old = old.sibling;
        }
      }
      const { tag } = fiber;
      const own = isComponent(tag)
        ? this.component(fiber, isFresh)
        : tag === PROVIDER
          ? this.provider(fiber, isFresh)
          : this.other(fiber, isFresh);
      if (isFresh && own > output) output = own;
    }
    return old === null ? output : CHANGED;
  }

  private other(fiber: Fiber, isFresh: boolean): Output {
    if (fiber.tag === PORTAL && isInDevelopmentTool((fiber.stateNode as FiberRoot).containerInfo))
      return SAME;
    const isSame = !isFresh || fiber.tag === MEMO || showsTheSame(fiber, fiber.alternate!);
    const output = this.children(fiber, isFresh && isSame);
    return isSame ? output : CHANGED;
  }

  private provider(fiber: Fiber, isFresh: boolean): Output {
    const { providers } = this.tracker;
    const { scope, parent } = this;
    let provided = providers.of(fiber);
    if (provided === undefined) provided = providers.mount(fiber, this.app, parent, scope);
    const isNew = provided !== null && providers.update(provided, fiber, parent);
    const hasNewData = isNew && provided!.change!.changed.length > 0;
    this.scope = provided ?? scope;
    const output = this.children(fiber, isFresh && !hasNewData);
    this.scope = scope;
    if (hasNewData) return CHANGED;
    return isNew && provided!.mattered && output < IN_DOUBT ? IN_DOUBT : output;
  }

  private component(fiber: Fiber, isFresh: boolean): Output {
    const instance = this.tracker.instances.of(fiber);
    if (instance === undefined) return this.mount(fiber);
    // Suspense can hang an untouched tree, with its old flags, under a new fiber.
    if (instance.fiber === fiber) return SAME;
    const previous = instance.fiber;
    instance.fiber = fiber;
    if (didRender(fiber)) return this.update(instance, fiber, previous);
    this.beneath(instance, fiber, false);
    return isFresh && why.compareProps(previous.memoizedProps, fiber.memoizedProps).rank === why.NEW_PROPS
      ? CHANGED
      : SAME;
  }

  private beneath(instance: Instance, fiber: Fiber, compares: boolean): Output {
    const { parent } = this;
    this.parent = instance;
    const output = this.children(fiber, compares);
    this.parent = parent;
    return output;
  }

  private mount(fiber: Fiber): Output {
    const { stream, definitions, instances, reads, selections } = this.tracker;
    const trail = takeMarks(fiber);
    // Outside concurrent mode, React commits a component that suspended before it has ever rendered.
    if (!this.isSnapshot && !didRender(fiber)) return this.children(fiber, false);
    const definition = definitions.of(fiber, this.app.dialect);
    if (definition.isDevelopmentTool) return this.children(fiber, false);
    const instance = new Instance(stream.nextId(), this.app, fiber, definition, this.parent, this.scope);
    instances.add(instance);
    reads.update(instance, fiber, trail);
    selections.update(instance, false);
    this.copyHeldValues(instance);
    this.resolveNotes(instance);
    if (!this.isSnapshot) this.renders.add(instance.id, 'mount', NO_CAUSES, this.durationOf(fiber));
    this.beneath(instance, fiber, false);
    if (instance.definition.lifecycle?.mount) this.recordMethod(instance, 'componentDidMount');
    return CHANGED;
  }

  private update(instance: Instance, fiber: Fiber, previous: Fiber): Output {
    const { reads, selections, effects } = this.tracker;
    const isReloaded = fiber.type !== previous.type;
    if (isReloaded)
      instance.definition = this.tracker.definitions.of(fiber, this.app.dialect, instance.definition);
    reads.update(instance, fiber, takeMarks(fiber));
    const props =
      fiber.memoizedProps === previous.memoizedProps
        ? undefined
        : why.compareProps(previous.memoizedProps, fiber.memoizedProps);
    let causes = NO_CAUSES;
    let isChangedInPlace = false;
    for (const read of instance.reads) {
      if (read.provided === null || read.version === read.provided.version) continue;
      causes = joined(causes, causesOf(read));
      isChangedInPlace ||= readsChangeInPlace(read);
      read.version = read.provided.version;
    }
    const byProviders = causes;
    causes = joined(causes, selections.update(instance, props !== undefined || causes.length > 0));
    causes = joined(causes, why.stateCausesOf(instance, fiber, previous));
    const hasOwnCause = causes.length > 0;
    // Equal props are no cause for a memoised component.
    if (props && (props.rank !== why.EQUAL_PROPS || !instance.definition.isMemoized))
      causes = joined(causes, props.causes);
    if (isReloaded || this.tracker.fastRefresh.isRunning) causes = why.BY_HOT_RELOAD;
    else if (causes.length === 0) causes = why.otherCausesOf(fiber);
    this.resolveNotes(instance);

    const { undecided } = effects;
    const firstEffect = undecided.length;
    instance.causes = causes;
    const beneath = this.beneath(instance, fiber, fiber.alternate === previous);
    instance.causes = undefined;
    // What a stale memo hides of a value that was changed in place, the elements do not show.
    const elements =
      fiber.alternate !== previous ? IN_DOUBT : isChangedInPlace ? strongest(beneath, IN_DOUBT) : beneath;
    const hasNewData = bringNewData(causes);
    let output = elements;
    if (output !== CHANGED && (instance.definition.hasEffects || instance.newRefs))
      output = strongest(output, effects.of({ instance, previous, causes, hasNewData }));
    instance.newRefs = undefined;
    this.copyHeldValues(instance);
    this.addRender(instance, output, causes, firstEffect);
    if (instance.definition.lifecycle?.update) this.recordMethod(instance, 'componentDidUpdate');

    // An effect that ran for the component's own new data would have run whatever its parent did.
    const passedUp = hasNewData ? elements : output;
    if (passedUp >= IN_DOUBT && byProviders.length > 0)
      for (const read of instance.reads)
        if (read.provided && (!hasNewData || readsRecreatedFunction(read))) read.provided.mattered = true;
    const forParent = props ? outputForParent(props, passedUp, hasOwnCause) : SAME;
    if (forParent !== IF_APPS_EFFECT && undecided.length > firstEffect) undecided.length = firstEffect;
    return forParent;
  }

  private addRender({ id, fiber }: Instance, output: Output, causes: Cause[], firstEffect: number): void {
    const [verdict, duration] = [verdictOf(output, causes), this.durationOf(fiber)];
    if (output !== IF_APPS_EFFECT) return this.renders.add(id, verdict, causes, duration);
    const effects = [...new Set(this.tracker.effects.undecided.slice(firstEffect))];
    this.renders.addUndecided(id, { effects, otherwise: verdict }, causes, duration);
  }

  /** Only an effect can show a write that the elements do not, so other components need no copy. */
  private copyHeldValues(instance: Instance): void {
    const { definition, fiber, reads } = instance;
    if (!definition.hasRepeatingEffect && !definition.setsRefs) return;
    const values = reads.map(({ provided }) => (provided?.sighting.isStore ? undefined : provided?.value));
    instance.held = this.tracker.copies.heldBy(
      fiber,
      values,
      definition.source.includes('canvas') && hasCanvas(fiber),
    );
  }

  private resolveNotes(instance: Instance): void {
    for (let index = 0; index < takenNotes.length; index++) takenNotes[index]!.resolve(instance);
  }

  private durationOf(fiber: Fiber): number | undefined {
    return this.isTimed ? fiber.selfBaseDuration : undefined;
  }

  /** It ran just before this walk, and how long it took is not known. */
  private recordMethod({ id }: Instance, name: string): void {
    const { stream } = this.tracker;
    if (stream.recording && !this.isSnapshot)
      stream.emit({ type: 'lifecycle', consumer: id, name, time: this.time });
  }
}
