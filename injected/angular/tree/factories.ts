import { factoryOfRecord, HYDRATE_METHOD, isMultiMember } from '../internals/environment-injectors.ts';
import { hostInFactoryCall, replaceNewFactories } from '../internals/node-injectors.ts';
import type { AnyFunction, EnvironmentInjector, InjectorRecord, LView, TView } from '../internals/types.ts';
import { isRootView, slotValue, tViewOf } from '../internals/views.ts';
import type { Consumer, ElementInjector, InjectorSlot } from '../records/entities.ts';
import { type Creation, running } from '../records/running-code.ts';
import { type Around, Live, THREW } from '../wrappers.ts';
import type { ElementInjectors } from './element-injectors.ts';
import type { EnvironmentInjectors } from './environment-injectors.ts';
import type { Injections } from './injections.ts';
import { consumerAt, type Instances } from './instances.ts';
import { wrapElementInject } from './lookups.ts';

const live = new Live<Factories>();

const SLOT_FACTORY: Around<Factories, Creation & { element: ElementInjector; slot: InjectorSlot }> = {
  enter({ elements, onRanIn }, factory, args) {
    const host = hostInFactoryCall(args);
    if (!host) return undefined;
    const view = host[0];
    if (isRootView(view)) wrapFactoriesOf(tViewOf(view));
    const element = elements.at(view, host[1]);
    const slot = element.plan.slots.find(({ index }) => slotValue(view, index) === factory);
    if (!slot) return undefined;
    // One constructor may interrupt another, by injecting a directive that does not exist yet.
    onRanIn(view, running.code.owner);
    const creation = {
      owner: consumerAt(element, slot),
      phase: 'constructor' as const,
      injections: [],
      element,
      slot,
    };
    return (running.code = creation);
  },
  leave({ instances, onRanIn }, { owner, injections, element, slot }, result) {
    onRanIn(element.view, owner);
    if (result === THREW) instances.failedInSlot(element, slot, injections);
    else instances.createdInSlot(element, slot, result, injections);
  },
};

const HYDRATE: Around<Factories, Creation & { injector: EnvironmentInjector; isMember: boolean }> = {
  enter({ environments }, self, [token, record]) {
    const injector = self as EnvironmentInjector;
    const isMember = isMultiMember(token);
    if (isMember && !factoryOfRecord(record as InjectorRecord)) return undefined;
    const provider = environments.providerFor(injector, isMember ? token.provide : token);
    provider?.adopt?.();
    if (!provider?.consumer || provider.facts.created) return undefined;
    const creation = {
      owner: provider.consumer,
      phase: 'constructor' as const,
      injections: [],
      injector,
      isMember,
    };
    return (running.code = creation);
  },
  leave(factories, { owner, injections, injector, isMember }, result) {
    // A multi provider's value exists only once all its members do.
    if (result === THREW || isMember) factories.injections.madeInConstructor(owner, injections, injector);
    else factories.instances.created(owner, result, injections, injector);
  },
};

export const wrapSlotFactory = (factory: AnyFunction): AnyFunction => live.wrap(factory, SLOT_FACTORY);

/** Wraps the factories of a template's directives and providers. False if the template has gained no slot. */
export const wrapFactoriesOf = (tView: TView): boolean =>
  replaceNewFactories(tView, wrapSlotFactory, wrapElementInject);

/** Sees each directive and service being created, through wrappers on the functions that create them. */
export class Factories {
  constructor(
    readonly environments: EnvironmentInjectors,
    readonly elements: ElementInjectors,
    readonly injections: Injections,
    readonly instances: Instances,
    /** Called when a constructor in this view starts or ends, with the consumer whose code ran until then. */
    readonly onRanIn: (view: LView, owner: Consumer | undefined) => void,
  ) {
    live.set(this);
  }

  watchClassOf(injector: EnvironmentInjector): void {
    live.wrapMethodUntilDetach(Object.getPrototypeOf(injector) as object, HYDRATE_METHOD, HYDRATE);
  }
}
