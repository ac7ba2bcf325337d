import type { Cause } from '../../../src/protocol/events.ts';
import { now } from '../../natives.ts';
import { CommitRenders } from '../../stream/commit.ts';
import type { App } from '../apps.ts';
import { didRender, type Fiber } from '../internals.ts';
import { takeMarks, takenNotes } from '../render-note.ts';
import { hasEffects, hasRepeatingEffect } from '../running-effects.ts';
import type { Tracker } from '../tracker.ts';
import { causesOf, readsChangeInPlace, readsRecreatedFunction } from './context-reads.ts';
import { hasCanvas } from './host-output.ts';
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

/** What is known of a render before its children have been compared. */
export interface Update {
  instance: Instance;
  previous: Fiber;
  causes: Cause[];
  props: why.PropsChange | undefined;
  /** Its state, its props or a path that it reads has changed in data. */
  hasNewData: boolean;
  /** It would have rendered without its parent. */
  hasOwnCause: boolean;
  isByProvider: boolean;
  readsChangeInPlace: boolean;
  /** Where its effects and those beneath it begin among the undecided ones. */
  firstEffect: number;
}

function joined(causes: Cause[], more: Cause[] | undefined): Cause[] {
  if (more === undefined) return causes;
  return causes.length === 0 ? more : causes.concat(more);
}

/** The renders of one commit, each with its causes and its verdict. */
export class ComponentRenders {
  private readonly tracker: Tracker;
  private readonly app: App;
  private readonly root: Fiber;
  private readonly isSnapshot: boolean;
  private readonly isTimed: boolean;
  private readonly renders = new CommitRenders();
  private readonly time = now();

  constructor(tracker: Tracker, app: App, root: Fiber, isSnapshot: boolean) {
    this.tracker = tracker;
    this.app = app;
    this.root = root;
    this.isSnapshot = isSnapshot;
    this.isTimed =
      tracker.stream.recording && app.build !== 'production' && (root.mode & app.dialect.timed) !== 0;
  }

  /** Undefined for a component that is not counted. */
  mount(fiber: Fiber, parent: Instance | null, scope: Provided | null): Instance | undefined {
    const { stream, definitions, instances, reads, selections } = this.tracker;
    const trail = takeMarks(fiber);
    // Outside concurrent mode, React commits a component that suspended before it has ever rendered.
    if (!this.isSnapshot && !didRender(fiber)) return undefined;
    const definition = definitions.of(fiber);
    if (definition.isDevelopmentTool) return undefined;
    const instance = new Instance(stream.nextId(), this.app, fiber, definition, parent, scope);
    instances.add(instance);
    reads.update(instance, fiber, trail);
    selections.update(instance, false);
    this.copyHeldValues(instance);
    this.resolveNotes(instance);
    if (!this.isSnapshot) this.renders.add(instance.id, 'mount', NO_CAUSES, this.durationOf(fiber));
    return instance;
  }

  endMount(instance: Instance): Output {
    if (instance.definition.lifecycle?.mount) this.recordMethod(instance, 'componentDidMount');
    return CHANGED;
  }

  beginUpdate(instance: Instance, previous: Fiber): Update {
    const { definitions, reads, selections, effects, fastRefresh } = this.tracker;
    const { fiber } = instance;
    const isReloaded = fiber.type !== previous.type;
    if (isReloaded) instance.definition = definitions.of(fiber, instance.definition);
    reads.update(instance, fiber, takeMarks(fiber));
    const props =
      fiber.memoizedProps === previous.memoizedProps
        ? undefined
        : why.compareProps(previous.memoizedProps, fiber.memoizedProps);
    let causes = NO_CAUSES;
    let isInPlace = false;
    for (const read of instance.reads) {
      if (read.provided === null || read.version === read.provided.version) continue;
      causes = joined(causes, causesOf(read));
      isInPlace ||= readsChangeInPlace(read);
      read.version = read.provided.version;
    }
    const isByProvider = causes.length > 0;
    causes = joined(causes, selections.update(instance, props !== undefined || isByProvider));
    causes = joined(causes, why.stateCausesOf(instance, fiber, previous));
    const hasOwnCause = causes.length > 0;
    // Equal props are no cause for a memoised component.
    if (props && (props.rank !== why.EQUAL_PROPS || !instance.definition.isMemoized))
      causes = joined(causes, props.causes);
    if (isReloaded || fastRefresh.isRunning) causes = why.BY_HOT_RELOAD;
    else if (causes.length === 0) causes = why.otherCausesOf(fiber);
    this.resolveNotes(instance);
    instance.causes = causes;
    return {
      instance,
      previous,
      causes,
      props,
      hasNewData: bringNewData(causes),
      hasOwnCause,
      isByProvider,
      readsChangeInPlace: isInPlace,
      firstEffect: effects.undecided.length,
    };
  }

  /** `beneath` is what its elements showed. Returns what the render says of the parent's. */
  endUpdate(update: Update, beneath: Output): Output {
    const { instance, previous, causes, props, hasNewData, firstEffect } = update;
    const { effects } = this.tracker;
    instance.causes = undefined;
    // A stale memo can hide a change in place from the elements.
    const isUnsure = instance.fiber.alternate !== previous || update.readsChangeInPlace;
    const elements = isUnsure ? strongest(beneath, IN_DOUBT) : beneath;
    let output = elements;
    if (output !== CHANGED && (hasEffects(instance.fiber) || instance.newRefs))
      output = strongest(output, effects.of(update));
    instance.newRefs = undefined;
    this.copyHeldValues(instance);
    this.addRender(instance, output, causes, firstEffect);
    if (instance.definition.lifecycle?.update) this.recordMethod(instance, 'componentDidUpdate');

    // An effect that ran for the component's own new data would have run whatever its parent did.
    const passedUp = hasNewData ? elements : output;
    if (passedUp >= IN_DOUBT && update.isByProvider) {
      for (const read of instance.reads)
        if (read.provided && (!hasNewData || readsRecreatedFunction(read))) read.provided.mattered = true;
    }
    const forParent = props ? outputForParent(props, passedUp, update.hasOwnCause) : SAME;
    if (forParent !== IF_APPS_EFFECT && effects.undecided.length > firstEffect)
      effects.undecided.length = firstEffect;
    return forParent;
  }

  endCommit(): void {
    const { stream, effects, copies } = this.tracker;
    takenNotes.length = effects.undecided.length = 0;
    copies.endCommit();
    const duration = this.isTimed ? Math.max(0, this.root.actualDuration ?? 0) : undefined;
    stream.commit(this.app.id, this.renders, duration, this.time);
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
    if (!definition.lifecycle?.update && !definition.setsRefs && !hasRepeatingEffect(fiber, this.app.dialect))
      return;
    const values = reads.map(({ provided }) => (provided?.sighting.isStore ? undefined : provided?.value));
    instance.held = this.tracker.copies.heldBy(fiber, values, definition.namesCanvas && hasCanvas(fiber));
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
