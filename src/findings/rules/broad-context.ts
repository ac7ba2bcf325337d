import { groupBy } from '../../group-by.ts';
import type { Model } from '../../model/model.ts';
import { firstConsumerOf } from '../../model/patterns.ts';
import type { Provider, ProviderCause, RenderPattern } from '../../model/records.ts';
import { overlaps, pathSteps, stepKey } from '../../protocol/paths.ts';
import { listOf, pathLabel, plural } from '../../wording.ts';
import type { Advice, Rule } from '../advice.ts';
import { type Part, splitOf, splitUnitOf } from '../context-split.ts';
import { formAdvice, isFormsContext } from '../form-advice.ts';
import { capitalised, distinctIdentifiers } from '../identifiers.ts';
import { patternsByDefinition, savingWithMemo } from '../memo.ts';
import * as cost from '../render-cost.ts';
import { functionAdvice, isSparedIfUnread } from '../stable-value.ts';

const PARTS_IN_SNIPPET = 4;

const lastKeyOf = (path: string): string => stepKey(pathSteps(path).at(-1) ?? '');

function snippetFor(split: Part[]): string {
  const shown = split.slice(0, PARTS_IN_SNIPPET);
  const byLastKey = groupBy(
    shown.flatMap(({ paths }) => paths),
    lastKeyOf,
  );
  const nameOf = (path: string): string =>
    byLastKey.get(lastKeyOf(path))!.length > 1 ? path : lastKeyOf(path);
  const identifierFor = distinctIdentifiers();
  const parts = shown.map(({ paths, readers }) => {
    const keys = paths.map((path) => identifierFor(nameOf(path)));
    const context = `${capitalised(keys[0]!)}Context`;
    const value =
      keys.length === 1 ? keys[0] : `useMemo(() => ({ ${keys.join(', ')} }), [${keys.join(', ')}])`;
    return { context, value, readers };
  });
  return [
    ...parts.map(
      ({ context, readers }) =>
        `const ${context} = createContext(); // read by ${listOf(readers) || 'nobody'}`,
    ),
    '',
    ...parts.map(
      ({ context, value }, depth) => `${'  '.repeat(depth)}<${context}.Provider value={${value}}>`,
    ),
  ].join('\n');
}

function splitAdvice(provider: Provider, split: Part[], saving: string): string {
  const { token } = provider.facts;
  if (!canSplit(provider, split))
    return `Let each reader of ${token} select only its own part, through a store with selectors: ${saving}.`;
  const parts = listOf(
    split.map(({ paths }) => `{${listOf(paths.map(pathLabel), 8)}}`),
    8,
  );
  const isRead = (path: string): boolean => split.some(({ paths }) => paths.some((it) => overlaps(it, path)));
  const { plain, sentences } = functionAdvice(provider, isRead);
  const callbacks = plain.length > 0 ? [`Keep ${listOf(plain, 8)} stable with useCallback.`] : [];
  // The parts hold only what the recording read or changed, and other code may use more.
  const rest = 'Any field that is not named here goes into the last part.';
  return [`Split ${token} into ${parts}: ${saving}.`, rest, ...callbacks, ...sentences].join(' ');
}

function canSplit({ facts }: Provider, split: Part[]): boolean {
  return facts.kind === 'context' && split.length > 1;
}

/** Readers of different items of one list stay in one part, and go on rendering for each other. */
function sharesPart(pattern: RenderPattern, cause: ProviderCause): boolean {
  const changed = (cause.change?.facts.paths ?? []).map(({ path }) => splitUnitOf(path));
  const reads = firstConsumerOf(pattern).subscriptions.flatMap(
    ({ provider, facts }) => (provider === cause.provider && facts.paths) || [],
  );
  return reads.some((path) => changed.some((unit) => overlaps(splitUnitOf(path), unit)));
}

function splitContexts(model: Model): Advice[] {
  const byDefinition = patternsByDefinition(model);
  const isUnread = (cause: ProviderCause): boolean =>
    cause.kind === 'provider' && cause.read === false && !isFormsContext(cause.provider);
  return cost
    .blameProviders(model.patterns.values(), isUnread)
    .flatMap(({ provider, providers, patterns, isOfToken }): Advice | [] => {
      const unread = patterns.filter(
        ({ verdict, causes }) =>
          verdict === 'unread' &&
          causes.some((cause) => isOfToken(cause) && isUnread(cause) && !cost.isNewIdentity(cause)),
      );
      if (unread.length === 0) return [];
      const { token, source } = provider.facts;
      const split = splitOf(providers);
      // The parts are memoised, so a new identity with the same data goes too.
      const { saving, secondChange } = savingWithMemo(
        patterns,
        (pattern, cause) =>
          isOfToken(cause) &&
          isUnread(cause) &&
          isSparedIfUnread(pattern, cause) &&
          !(canSplit(provider, split) && sharesPart(pattern, cause)),
        byDefinition,
      );
      const spared = unread.filter((pattern) => saving.patterns.has(pattern));
      if (spared.length === 0) return [];
      const changed = listOf(cost.changedPathsIn(spared).map(pathLabel));
      return {
        subject: token,
        providers,
        consumers: cost.consumersIn(spared),
        message: `${token} changed at ${changed}, and ${cost.namesIn(spared)} rendered without reading what changed: ${cost.describeCost(saving)}.`,
        fix: splitAdvice(provider, split, plural(saving.renders, 'fewer render')) + secondChange,
        snippet: canSplit(provider, split) ? snippetFor(split) : undefined,
        split,
        source,
        toFix: provider,
        risk: cost.riskOfChangeInPlace(providers),
        cost: saving,
        restsOnAbsence: false,
      };
    });
}

const advise = (model: Model): Advice[] => [...splitContexts(model), ...formAdvice(model)];

export const broadContext = { name: 'broad-context', advise } as const satisfies Rule;
