import { sourceOf } from '../../values/fields.ts';
import { tapHooksOf, tapInputSetters } from '../checks/hooks.ts';
import {
  type ClassDefinition,
  factoryOf,
  PROVIDER_INDEX_BITS,
  type SlotFactory,
  type TemplateNode,
  type ViewTemplate,
  ViewType,
} from '../internals.ts';
import { type Definition, isLibrary } from '../records.ts';
import type { Tracker } from '../tracker.ts';
import { planProvider, type ProviderPlan } from './providers.ts';
import { recipeOf, sharedRecipe } from './recipes.ts';

/** One slot of an element's injector: an entry of `providers` or `viewProviders`, or a directive. */
export interface Slot {
  index: number;
  token: unknown;
  view: boolean;
  isComponent: boolean;
  /** Its factory may inject in a way that only Angular's own log shows. */
  takesParameters: boolean;
  /** A directive has a definition. It gets a provider's plan only once something injects it. */
  definition: Definition | undefined;
  provider: ProviderPlan | undefined;
}

/** What all instances of one element of a template share. */
export interface NodePlan {
  name: string;
  slots: Slot[];
  slotsByToken: Map<unknown, Slot[]>;
  hasProviders: boolean;
}

const NO_PARAMETERS = /^[^{]*\{\s*return new ?\([^()]*\)(?:\(\))?;?\s*\}$/;

function providerSlot(tracker: Tracker, template: ViewTemplate, index: number, view: boolean): Slot {
  const token = template.data[index];
  const { factory, multi } = template.blueprint[index] as SlotFactory;
  const recipe = multi
    ? sharedRecipe(multi.map((member) => recipeOf(token, member)))
    : recipeOf(token, factory);
  const provider = planProvider(tracker, token, { recipe, multi: multi && true, view: view || undefined });
  return { index, token, view, isComponent: false, takesParameters: true, definition: undefined, provider };
}

/** A provider belongs to whoever listed it, whatever its token. */
function attribute(provider: ProviderPlan, listers: Definition[], development: boolean): void {
  const origins = listers.map(({ facts }) => facts.origin);
  const isUnclear = provider.presumed || provider.origin === undefined;
  if (origins.every((origin) => origin === 'library' || origin === 'framework')) {
    if (isUnclear || provider.origin === 'app')
      Object.assign(provider, { origin: origins[0], presumed: false });
  } else if (isUnclear && !(development && provider.presumed)) {
    Object.assign(provider, {
      origin: origins.every((origin) => origin === 'app') ? 'app' : undefined,
      presumed: false,
    });
  }
}

export function planNode(tracker: Tracker, template: ViewTemplate, node: TemplateNode): NodePlan {
  const first = node.providerIndexes & ((1 << PROVIDER_INDEX_BITS) - 1);
  const viewCount = node.providerIndexes >> PROVIDER_INDEX_BITS;
  const slots: Slot[] = [];
  const listers: Definition[] = [];
  for (let index = first; index < node.directiveStart; index++) {
    slots.push(providerSlot(tracker, template, index, index < first + viewCount));
  }
  for (let index = node.directiveStart; index < node.directiveEnd; index++) {
    const compiled = template.data[index] as ClassDefinition;
    const definition = tracker.consumers.definitionOf(compiled);
    const isComponent = index === node.directiveStart + node.componentOffset;
    // Version 17 starts on a dynamic component before we can tap its `inject`.
    const takesParameters =
      template.type === ViewType.root || !NO_PARAMETERS.test(sourceOf(factoryOf(compiled.type)));
    slots.push({
      index,
      token: compiled.type,
      view: false,
      isComponent,
      takesParameters,
      definition,
      provider: undefined,
    });
    if (compiled.providersResolver || compiled.viewProvidersResolver) listers.push(definition);
    tapHooksOf(compiled.type);
    if (isComponent && !isLibrary(definition)) tapInputSetters(compiled.type, definition.inputs);
  }
  const slotsByToken = new Map<unknown, Slot[]>();
  for (const slot of slots) {
    slotsByToken.set(slot.token, [...(slotsByToken.get(slot.token) ?? []), slot]);
    if (slot.provider && listers.length > 0) attribute(slot.provider, listers, tracker.discovery.development);
  }
  const named =
    slots.find(({ isComponent }) => isComponent)?.definition ?? listers[0] ?? slots.at(-1)?.definition;
  return {
    name: named?.facts.name ?? 'Element',
    slots,
    slotsByToken,
    hasProviders: first < node.directiveStart,
  };
}
