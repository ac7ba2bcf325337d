// What the rules that count renders share.
import { groupBy, type NonEmpty, sumOf } from '../group-by.ts';
import { hasProvider } from '../model/activity.ts';
import { identityOf } from '../model/identity.ts';
import type {
  Cause,
  Consumer,
  Provider,
  ProviderCause,
  RenderPattern,
  Subscription,
} from '../model/records.ts';
import { type Saving, timeInBrackets } from '../model/savings.ts';
import { listOf, pathLabel, plural } from '../wording.ts';

/** The renders that one token caused in one way. Its instances are one cause. */
export interface Blamed {
  provider: Provider;
  providers: Provider[];
  patterns: NonEmpty<RenderPattern>;
  /** Whether a cause is of this token. */
  isOfToken: (cause: Cause) => cause is ProviderCause;
}

export function consumersIn(patterns: RenderPattern[]): Consumer[] {
  return [...new Set(patterns.flatMap(({ consumers }) => [...consumers.keys()]))];
}

export function rendersIn(patterns: Iterable<RenderPattern>): number {
  return sumOf(patterns, ({ renders }) => renders);
}

export function changedPathsIn(patterns: RenderPattern[]): string[] {
  return [...new Set(patterns.flatMap(({ changedPaths }) => [...(changedPaths ?? [])]))];
}

/** `12 renders and 4 more further down (3.1 ms)`. */
export function describeCost(saving: Saving, noun = 'render'): string {
  const { direct, renders } = saving;
  const dragged = renders - rendersIn(direct);
  const below = dragged > 0 ? ` and ${plural(dragged, 'more', 'more')} further down` : '';
  return `${plural(rendersIn(direct), noun)}${below}${timeInBrackets(saving)}`;
}

export function namesIn(patterns: RenderPattern[], most?: number): string {
  const byName = [...groupBy(patterns, ({ definition }) => definition.facts.name)];
  return listOf(
    byName.sort((a, b) => rendersIn(b[1]) - rendersIn(a[1])).map(([name]) => name),
    most,
  );
}

/** The patterns of each component, on whichever page. */
export function byComponent(patterns: Iterable<RenderPattern>): NonEmpty<RenderPattern>[] {
  return [...groupBy(patterns, ({ definition }) => identityOf(definition)).values()];
}

export function blameProviders(
  patterns: Iterable<RenderPattern>,
  isToBlame: (cause: ProviderCause, pattern: RenderPattern) => boolean,
): Blamed[] {
  const pairs = [...patterns].flatMap((pattern) =>
    pattern.causes
      .filter(hasProvider)
      .flatMap((cause) => (isToBlame(cause, pattern) ? { pattern, provider: cause.provider } : [])),
  );
  return [...groupBy(pairs, ({ provider }) => identityOf(provider))].map(([identity, same]) => {
    const blamed = [...new Set(same.map(({ pattern }) => pattern))] as NonEmpty<RenderPattern>;
    const providers = new Set(blamed.flatMap((pattern) => [...pattern.providers!]));
    return {
      provider: same[0].provider,
      providers: [...providers].filter((provider) => identityOf(provider) === identity),
      patterns: blamed,
      isOfToken: (cause): cause is ProviderCause =>
        hasProvider(cause) && identityOf(cause.provider) === identity,
    };
  });
}

export function savedOf(patterns: Iterable<RenderPattern>, saving: Saving): RenderPattern[] {
  return [...patterns].filter((pattern) => saving.patterns.has(pattern));
}

/** Any fix that relies on identity would hide a change in place from those who read it. */
export function riskOfChangeInPlace(providers: Provider[]): string | null {
  const paths = providers.flatMap(({ changedInPlace }) => [...changedInPlace]);
  if (paths.length === 0) return null;
  return `${providers[0]!.facts.token} is changed in place at ${listOf(paths.map(pathLabel))}, so its readers would freeze. Replace that with a copy whenever it changes.`;
}

/** The one that caused the most renders. */
export function costliestOf(subscriptions: Subscription[]): Subscription | undefined {
  return subscriptions.toSorted((a, b) => (b.selection?.renders ?? 0) - (a.selection?.renders ?? 0))[0];
}
