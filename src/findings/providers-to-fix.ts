import type { Model } from '../model/model.ts';
import type { ProviderCause, RenderPattern } from '../model/records.ts';
import { type Blamed, blameProviders } from './render-cost.ts';
import { isMadeInEachRender } from './rules/recreated-store.ts';

/**
 * A library that keeps its state in a context makes that value itself, even where the app wrote the provider's element.
 * A store that is thrown away in each render has that fault to mend first.
 */
function isValueTheApps({ kind, provider }: ProviderCause): boolean {
  const { store, token } = provider.facts;
  const isLibrarys =
    kind === 'provider' && provider.scope.app.facts.framework === 'react' && store !== undefined;
  return !isLibrarys && token !== 'HookFormContext' && !isMadeInEachRender(provider);
}

/** For the rules whose fix changes how a provider makes its value. */
export function blameValues(
  { patterns }: Model,
  isToBlame: (cause: ProviderCause, pattern: RenderPattern) => boolean,
): Blamed[] {
  return blameProviders(
    patterns.values(),
    (cause, pattern) => isToBlame(cause, pattern) && isValueTheApps(cause),
  );
}
