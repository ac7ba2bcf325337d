import type { ProviderEvent } from '../../../src/protocol/events.ts';
import { sourceOf } from '../../values/fields.ts';
import { factoryOf, injectableOf } from '../internals/defs.ts';
import type { AnyFunction } from '../internals/types.ts';
import { originalOf } from '../wrappers.ts';

export type Recipe = ProviderEvent['recipe'];

/** Angular's own small closure for a provider names its recipe, and no minifier renames a property. */
const RECIPE_IN_CLOSURE = /^(?:\([\w$, ]*\)|[\w$]+) ?=>[^{;]*?\.(useFactory|useExisting|useValue)\b/;

/** Angular drops the provider object, and keeps only the factory that it made from it. So we read that. */
export function recipeOf(token: unknown, stored: AnyFunction | undefined): Recipe {
  if (!stored) return 'useValue';
  const factory = originalOf(stored);
  const named = RECIPE_IN_CLOSURE.exec(sourceOf(factory))?.[1];
  if (named) return named as Recipe;
  if (factory === factoryOf(token)) return 'class';
  return factory === injectableOf(token)?.factory ? 'useFactory' : 'useClass';
}

/** A multi provider has a recipe only if all its members agree. */
export function sharedRecipe(recipes: Recipe[]): Recipe {
  return recipes.every((recipe) => recipe === recipes[0]) ? recipes[0] : undefined;
}
