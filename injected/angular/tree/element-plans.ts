import { sourceOf } from '../../values/fields.ts';
import type { AngularBuild } from '../discovery/discovery.ts';
import { factoryOf, metadataOf } from '../internals/defs.ts';
import {
  componentSlotOf,
  directiveSlotsOf,
  type ListedProvider,
  listedProvidersOf,
} from '../internals/node-injectors.ts';
import { defInSlot } from '../internals/templates.ts';
import type { LView, TNode } from '../internals/types.ts';
import { isRootView, tViewOf } from '../internals/views.ts';
import {
  type Definition,
  type ElementPlan,
  type InjectorSlot,
  isLibrary,
  type ProviderPlan,
} from '../records/entities.ts';
import type { Definitions } from './definitions.ts';
import type { Providers } from './providers.ts';
import { recipeOf, sharedRecipe } from './recipes.ts';

const NO_PARAMETERS = /^[^{]*\{\s*return new ?\([^()]*\)(?:\(\))?;?\s*\}$/;

/** A provider belongs to the directive that lists it, whatever its token. */
function attribute(provider: ProviderPlan, listers: Definition[], development: boolean): void {
  const origins = listers.map(({ facts }) => facts.origin);
  const isUnclear = provider.presumed || provider.origin === undefined;
  if (listers.every(isLibrary)) {
    if (isUnclear || provider.origin === 'app')
      Object.assign(provider, { origin: origins[0], presumed: false });
  } else if (isUnclear && !(development && provider.presumed)) {
    const origin = origins.every((it) => it === 'app') ? 'app' : undefined;
    Object.assign(provider, { origin, presumed: false });
  }
}

/** Works out the slots of an element's injector, once for all views of a template. */
export class ElementPlans {
  private readonly plans = new WeakMap<TNode, ElementPlan>();

  constructor(
    private readonly build: AngularBuild,
    private readonly definitions: Definitions,
    private readonly providers: Providers,
    private readonly onDirective: (definition: Definition, isComponent: boolean) => void,
  ) {}

  of(view: LView, tNode: TNode): ElementPlan {
    let plan = this.plans.get(tNode);
    if (!plan) this.plans.set(tNode, (plan = this.plan(view, tNode)));
    return plan;
  }

  private plan(view: LView, tNode: TNode): ElementPlan {
    const slots = listedProvidersOf(tViewOf(view), tNode).map((listed) => this.providerSlot(listed));
    const hasProviders = slots.length > 0;
    const listers: Definition[] = [];
    for (const index of directiveSlotsOf(tNode)) {
      const def = defInSlot(tViewOf(view), index);
      const { type, listsProviders } = metadataOf(def);
      const definition = this.definitions.of(def);
      const isComponent = index === componentSlotOf(tNode);
      // Version 17 begins to create a dynamic component before we can wrap its `inject`.
      const takesParameters = isRootView(view) || !NO_PARAMETERS.test(sourceOf(factoryOf(type)));
      slots.push({
        index,
        token: type,
        isViewProvider: false,
        isComponent,
        takesParameters,
        definition,
        provider: undefined,
      });
      if (listsProviders) listers.push(definition);
      this.onDirective(definition, isComponent);
    }
    const slotsByToken = new Map<unknown, InjectorSlot[]>();
    for (const slot of slots) {
      slotsByToken.set(slot.token, [...(slotsByToken.get(slot.token) ?? []), slot]);
      if (slot.provider && listers.length > 0) attribute(slot.provider, listers, this.build.development);
    }
    const named =
      slots.find(({ isComponent }) => isComponent)?.definition ?? listers[0] ?? slots.at(-1)?.definition;
    return { name: named?.facts.name ?? 'Element', slots, slotsByToken, hasProviders };
  }

  private providerSlot({ index, token, isViewProvider, factory, multi }: ListedProvider): InjectorSlot {
    const recipe = multi
      ? sharedRecipe(multi.map((member) => recipeOf(token, member)))
      : recipeOf(token, factory);
    const provider = this.providers.plan(token, {
      recipe,
      multi: multi && true,
      view: isViewProvider || undefined,
    });
    return {
      index,
      token,
      isViewProvider,
      isComponent: false,
      takesParameters: true,
      definition: undefined,
      provider,
    };
  }
}
