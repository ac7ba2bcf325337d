import type { Discovery } from '../discovery/discovery.ts';
import { replaceFactory } from '../internals/defs.ts';
import { loggedInjections } from '../internals/injection-log.ts';
import { defInSlot, importedPipesOf, isAsyncPipe, tNodeOfPipe } from '../internals/templates.ts';
import type { CompiledDef, LView, TView } from '../internals/types.ts';
import { tViewOf } from '../internals/views.ts';
import { Consumer } from '../records/entities.ts';
import { type Creation, running } from '../records/running-code.ts';
import { type Around, Live, THREW } from '../wrappers.ts';
import type { Definitions } from './definitions.ts';
import type { ElementInjectors } from './element-injectors.ts';
import type { Injections } from './injections.ts';
import type { Instances } from './instances.ts';

const live = new Live<Pipes>();

function aroundFactory(def: CompiledDef): Around<Pipes, Creation> {
  return {
    enter: (pipes) => (running.code = pipes.creating(def)),
    leave: (pipes, creation, result) =>
      result === THREW ? pipes.failed(creation) : pipes.created(result, creation),
  };
}

export function wrapPipeFactoriesOf(tView: TView): void {
  for (const def of importedPipesOf(tView))
    replaceFactory(def, (factory) => live.wrap(factory, aroundFactory(def)));
}

/** Angular does not tell a pipe's factory which view the pipe is for. So we look for new pipes after each pass. */
export class Pipes {
  /** A pipe has been created since the last pass ended. */
  hasNew = false;
  private readonly unplaced = new WeakMap<object, Creation>();

  constructor(
    private readonly discovery: Pick<Discovery, 'development' | 'injectionLogs'>,
    private readonly definitions: Definitions,
    private readonly elements: ElementInjectors,
    private readonly injections: Injections,
    private readonly instances: Instances,
  ) {
    live.set(this);
  }

  creating(def: CompiledDef): Creation {
    return { owner: new Consumer(this.definitions.of(def)), phase: 'constructor', injections: [] };
  }

  created(pipe: unknown, creation: Creation): void {
    if (isAsyncPipe(pipe)) return;
    this.unplaced.set(pipe as object, creation);
    this.hasNew = true;
  }

  failed({ owner, injections }: Creation): void {
    owner.element = running.code.owner?.element;
    for (const injection of injections) if (injection.failed) this.injections.madeLater(owner, injection);
  }

  /** Reports the pipe in this slot if it is new. `isAdopted` says that it was created before we watched. */
  found(view: LView, slot: number, pipe: object, isAdopted: boolean): void {
    const creation = this.unplaced.get(pipe);
    if (!creation && !isAdopted) return;
    this.unplaced.delete(pipe);
    const tNode = tNodeOfPipe(tViewOf(view), slot);
    const element = this.elements.nearest(view, tNode);
    const consumer = creation?.owner ?? new Consumer(this.definitions.of(defInSlot(tViewOf(view), slot)));
    consumer.element = element;
    const all = this.discovery.development
      ? loggedInjections(this.discovery.injectionLogs, view, consumer.definition!.type, tNode ?? undefined)
      : (creation?.injections ?? []);
    // Angular's log lists together all the instances of a pipe on one node.
    const distinct = all.filter(({ token }, index) => all.findIndex((it) => it.token === token) === index);
    this.instances.created(consumer, pipe, distinct, { view, tNode, element, seesViewProviders: false });
    this.elements.addPipe(view, consumer);
  }
}
