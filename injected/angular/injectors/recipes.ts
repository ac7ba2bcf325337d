import type { ProviderEvent } from '../../../src/protocol/events.ts';
import { type AnyFunction, factoryOf, injectableOf } from '../internals.ts';
import { sourceOf } from '../../values/fields.ts';
import { untapped } from '../tap.ts';

export type Recipe = ProviderEvent['recipe'];

/** Angular's own small closure for a provider names its recipe, and no minifier renames a property. */
const RECIPE_IN_CLOSURE = /^(?:\([\w$, ]*\)|[\w$]+) ?=>[^{;]*?\.(useFactory|useExisting|useValue)\b/;

/** Read off the function that Angular made from the provider, since it keeps nothing else. */
export function recipeOf(token: unknown, tappedFactory: AnyFunction | undefined): Recipe {
  if (!tappedFactory) return 'useValue';
  const factory = untapped(tappedFactory);
  const named = RECIPE_IN_CLOSURE.exec(sourceOf(factory))?.[1];
  if (named) return named as Recipe;
  if (factory === factoryOf(token)) return 'class';
  return factory === injectableOf(token)?.factory ? 'useFactory' : 'useClass';
}

/** A multi provider has a recipe only if all its members agree. */
export function sharedRecipe(recipes: Recipe[]): Recipe {
  return recipes.every((recipe) => recipe === recipes[0]) ? recipes[0] : undefined;
}
