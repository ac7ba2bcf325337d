import { eachViewOf, layoutOf } from '../checks/bindings.ts';
import {
  type ClassDefinition,
  factoryOf,
  isAsyncPipe,
  isTemplateNode,
  TVIEW,
  type View,
  type ViewTemplate,
} from '../internals.ts';
import { componentOfView } from '../page-elements.ts';
import { type Ask, Consumer } from '../records.ts';
import { type Frame, type Tap, tapOnce, THREW } from '../tap.ts';
import type { Tracker } from '../tracker.ts';
import { finishCreation } from './creation.ts';
import { loggedAsks } from './injection-log.ts';
import { recordLateAsk } from './injections.ts';

interface Creation extends Frame {
  owner: Consumer;
  asks: Ask[];
}

function creationTap(compiled: ClassDefinition): Tap<Creation> {
  return {
    enter(tracker) {
      const owner = new Consumer(tracker.consumers.definitionOf(compiled), undefined);
      const creation: Creation = { owner, phase: 'constructor', asks: [] };
      return (tracker.frame = creation);
    },
    leave(tracker, creation, result) {
      if (result !== THREW) return tracker.pipes.created(result, creation);
      creation.owner.place = tracker.frame.owner?.place;
      for (const ask of creation.asks) if (ask.failed) recordLateAsk(tracker, creation.owner, ask);
    },
  };
}

export function tapPipesOf({ pipeRegistry }: ViewTemplate): void {
  for (const compiled of pipeRegistry ?? []) {
    const factory = compiled.factory ?? factoryOf(compiled.type);
    if (factory) compiled.factory = tapOnce(factory, creationTap(compiled));
  }
}

/** Nothing tells a pipe's factory, or an `async` pipe's subscription, which view it is in. So we look afterwards. */
export class Pipes {
  private readonly tracker: Tracker;
  private readonly unplaced = new WeakMap<object, Creation>();
  private waiting = 0;

  constructor(tracker: Tracker) {
    this.tracker = tracker;
  }

  get hasWork(): boolean {
    return this.waiting > 0 || this.tracker.listens.hasUnclaimed;
  }

  created(pipe: unknown, creation: Creation): void {
    if (isAsyncPipe(pipe)) return;
    this.unplaced.set(pipe as object, creation);
    this.waiting++;
  }

  /** Looks through a component's view, and the embedded views in it. */
  claimIn(componentView: View): void {
    eachViewOf(componentView, (view) => this.visit(view, false));
  }

  /** Those left over were destroyed before their first check, or have had none yet. */
  giveUpWaiting(): void {
    this.waiting = 0;
  }

  adopt(views: Iterable<View>): void {
    const seen = new Set<View>();
    for (const registered of views) {
      eachViewOf(registered, (view) => !seen.has(view) && seen.add(view) && this.visit(view, true));
    }
  }

  private visit(view: View, isAdopted: boolean): void {
    for (const index of layoutOf(view[TVIEW]).pipes) {
      const pipe = view[index] as object | null;
      if (isAsyncPipe(pipe)) this.tracker.listens.claim(pipe, componentOfView(this.tracker, view), isAdopted);
      else if (pipe && (isAdopted || this.unplaced.has(pipe))) this.place(view, index, pipe);
    }
  }

  private place(view: View, index: number, pipe: object): void {
    const { tracker } = this;
    const { data } = view[TVIEW];
    const compiled = data[index] as ClassDefinition;
    // A pipe is created right after the node that it is used in.
    const node = data.slice(0, index).findLast(isTemplateNode) ?? null;
    const place = tracker.places.nearest(view, node);
    const creation = this.unplaced.get(pipe);
    this.unplaced.delete(pipe);
    const consumer = creation?.owner ?? new Consumer(tracker.consumers.definitionOf(compiled), undefined);
    consumer.place = place;
    const asks = tracker.discovery.development
      ? loggedAsks(tracker, view, compiled.type, node ?? undefined)
      : (creation?.asks ?? []);
    const distinct = asks.filter(
      (ask, position) => asks.findIndex(({ token }) => token === ask.token) === position,
    );
    finishCreation(tracker, consumer, pipe, distinct, { view, node, place, seesViewProviders: false });
    tracker.places.addPipe(view, consumer);
  }
}
