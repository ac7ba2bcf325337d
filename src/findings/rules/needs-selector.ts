import { groupBy } from '../../group-by.ts';
import { isWasted } from '../../model/activity.ts';
import type { Model } from '../../model/model.ts';
import { frameworkOf } from '../../model/patterns.ts';
import type { Consumer, Provider, RenderPattern } from '../../model/records.ts';
import { joinPaths, overlaps } from '../../protocol/paths.ts';
import { listOf, pathLabel, plural } from '../../wording.ts';
import type { Advice, Rule } from '../advice.ts';
import { narrowerAngularRead } from '../angular-store-advice.ts';
import { isFormsContext } from '../form-advice.ts';
import { identifierOf } from '../identifiers.ts';
import { isPassedDown, patternsByDefinition, savingWithMemo } from '../memo.ts';
import * as cost from '../render-cost.ts';
import { narrowerRead } from '../store-advice.ts';

const MANY_CONSUMERS = 10;
const NEARLY_ALL = 0.8;

function advice(
  provider: Provider,
  patterns: RenderPattern[],
  path: string,
): Pick<Advice, 'fix' | 'snippet'> {
  const names = cost.namesIn(patterns);
  if (provider.scope.app.facts.framework === 'angular') return narrowerAngularRead(provider, names, path);
  if (provider.facts.kind === 'store') return narrowerRead(provider, names, path);
  const selector = `${joinPaths('state', path)} === mine`;
  return {
    fix: `Provide a stable store in ${provider.facts.token}, and let ${names} select only the answer that it shows.`,
    snippet: `const store = useContext(${identifierOf(provider.facts.token)});\nconst isMine = useSyncExternalStore(store.subscribe, () => ${selector.replace('state', 'store.getState()')});`,
  };
}

/** One change can have many paths, of which the advice is about those that were read. */
function changedAndRead(patterns: RenderPattern[], consumers: Consumer[], providers: Provider[]): string[] {
  const subscriptions = consumers.flatMap((consumer) => consumer.subscriptions);
  const ofStore = subscriptions.filter(({ provider }) => provider && providers.includes(provider));
  const read = [...new Set(ofStore.flatMap(({ facts }) => facts.paths ?? ''))];
  const changed = cost.changedPathsIn(patterns);
  const both = changed.filter((path) => read.some((each) => overlaps(each, path)));
  return both.length > 0 ? both : changed;
}

/** Each component selects a part of its own from a store, so one that needs its renders says nothing of the others. */
function ofMostlySame(patterns: RenderPattern[]): RenderPattern[] {
  return [...groupBy(patterns, ({ definition }) => definition).values()].flatMap((group) => {
    const same = group.filter(({ verdict }) => verdict === 'same-output');
    return cost.rendersIn(same) >= NEARLY_ALL * cost.rendersIn(group) ? group : [];
  });
}

function advise(model: Model): Advice[] {
  const byDefinition = patternsByDefinition(model);
  // A render with another real cause would stay, and so would the check of a component that is always checked.
  const candidates = [...model.patterns.values()].filter(
    (pattern) =>
      pattern.causes.every(
        (cause) => cause.kind === 'provider' || cause.kind === 'selector' || isPassedDown(cause),
      ) &&
      (frameworkOf(pattern) === 'react' || pattern.definition.facts.memoized),
  );
  return cost
    .blameProviders(candidates, (cause) =>
      cause.kind === 'provider' ? !isFormsContext(cause.provider) : !cause.sameData,
    )
    .flatMap(({ provider, providers, patterns, isOfToken }): Advice | [] => {
      const allReading = patterns.filter(({ causes }) =>
        causes.some(
          (cause) =>
            isOfToken(cause) &&
            (cause.kind === 'selector' || (cause.read !== false && !cost.isNewIdentity(cause))),
        ),
      );
      const reading = provider.facts.kind === 'store' ? ofMostlySame(allReading) : allReading;
      const same = reading.filter(({ verdict }) => verdict === 'same-output');
      const consumers = cost.consumersIn(same);
      if (consumers.length < MANY_CONSUMERS || cost.rendersIn(same) < NEARLY_ALL * cost.rendersIn(reading))
        return [];
      // With a selector, those that are named no longer render for what they do not read either.
      const named = new Set(same.map(({ definition }) => definition));
      const { saving, secondChange } = savingWithMemo(
        patterns.filter(({ definition, verdict }) => named.has(definition) && isWasted(verdict)),
        (_, cause) => isOfToken(cause),
        byDefinition,
      );
      const paths = changedAndRead(same, consumers, providers);
      const toFix = provider.facts.kind === 'context' ? provider : same[0]!.definition;
      const remedy = advice(provider, same, paths[0] ?? '');
      return {
        subject: provider.facts.token,
        providers,
        consumers,
        message: `${plural(consumers.length, 'instance')} of ${cost.namesIn(same)} rendered when ${provider.facts.token} changed at ${listOf(paths.map(pathLabel))}. Only ${plural(cost.rendersIn(reading) - cost.rendersIn(same), 'render')} showed something new. The output stayed the same in ${cost.describeCost(saving)}.`,
        ...remedy,
        fix: remedy.fix + secondChange,
        source: toFix.facts.source,
        toFix,
        risk: cost.riskOfChangeInPlace(providers),
        cost: saving,
        restsOnAbsence: false,
      };
    });
}

export const needsSelector = { name: 'needs-selector', advise } as const satisfies Rule;
