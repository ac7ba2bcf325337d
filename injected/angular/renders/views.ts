import { watchSet } from '../../wrappers/collection-trap.ts';
import { replaceFactory, tViewOfComponent } from '../internals/defs.ts';
import { hasDirectives } from '../internals/node-injectors.ts';
import { isBeingFilled, tNodesOf } from '../internals/templates.ts';
import type { CompiledDef, LView, ViewRegistry } from '../internals/types.ts';
import { isRootView, rendererFactoryOf, tViewOf } from '../internals/views.ts';
import type { ElementInjectors } from '../tree/element-injectors.ts';
import { wrapFactoriesOf, wrapSlotFactory } from '../tree/factories.ts';
import type { Instances } from '../tree/instances.ts';
import { type Around, fail, Live, onDetach } from '../wrappers.ts';
import type { DeferredWork } from './deferred-work.ts';
import type { Effects } from './effects.ts';
import { wrapOnChangesOf } from './hooks.ts';
import type { Passes } from './passes.ts';
import type { Templates } from './templates.ts';
import type { Verdicts } from './verdicts.ts';

const live = new Live<Views>();

/**
 * Two things happen before a view is registered, and both first ask for a renderer. A hot reload runs a new template
 * for an old instance. And version 17 creates a dynamic component, for which it passes no host element.
 */
const CREATE_RENDERER: Around<Views, void> = {
  enter({ templates }, _, [host, type]) {
    const def = type as CompiledDef | null | undefined;
    if (!def) return;
    if (host === null) return replaceFactory(def, wrapSlotFactory);
    const tView = tViewOfComponent(def);
    if (tView) templates.watch(tView, def);
  },
};

/** Finds each view, and puts the wrappers on what it is about to run. */
export class Views {
  constructor(
    private readonly elements: ElementInjectors,
    private readonly instances: Instances,
    private readonly effects: Effects,
    private readonly deferred: DeferredWork,
    private readonly verdicts: Verdicts,
    private readonly passes: Passes,
    readonly templates: Templates,
  ) {
    live.set(this);
  }

  /** Adopts the views that one copy of Angular has now, and from then on sees each one that it makes. */
  watchRegistry(registry: ViewRegistry): void {
    const registered = (_id: unknown, view: unknown): void => {
      try {
        this.registered(view as LView);
      } catch (error) {
        fail(error);
      }
    };
    onDetach(watchSet(registry, registered));
    for (const view of registry.values()) this.adopt(view);
    this.deferred.adoptPipes(registry);
    this.verdicts.takeBaselines();
  }

  watchIfRendererFactory(service: object): void {
    if ('createRenderer' in service) live.wrapMethodUntilDetach(service, 'createRenderer', CREATE_RENDERER);
  }

  /** Angular registers a view again and again while it creates it, and always before an element's directives. */
  private registered(view: LView): void {
    const tView = tViewOf(view);
    if (wrapFactoriesOf(tView) || isBeingFilled(tView)) wrapOnChangesOf(tView);
    if (isRootView(view)) this.passes.watchRendererFactory(rendererFactoryOf(view));
  }

  private adopt(view: LView): void {
    const tView = tViewOf(view);
    wrapFactoriesOf(tView);
    for (const tNode of tNodesOf(tView).filter(hasDirectives)) {
      const element = this.elements.at(view, tNode);
      for (const slot of element.plan.slots) this.instances.adoptSlot(element, slot);
      this.effects.findNewIn(view, undefined);
    }
    wrapOnChangesOf(tView);
    this.passes.watchRendererFactory(rendererFactoryOf(view));
  }
}
