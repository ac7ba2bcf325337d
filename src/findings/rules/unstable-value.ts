import { sumOf } from '../../group-by.ts';
import { hasProvider } from '../../model/activity.ts';
import { ownerOf } from '../../model/entities.ts';
import type { Model } from '../../model/model.ts';
import { mayBeAppsOwn } from '../../model/origins.ts';
import { firstConsumerOf } from '../../model/patterns.ts';
import type { Provider, RenderPattern } from '../../model/records.ts';
import { pathSteps, stepKey } from '../../protocol/paths.ts';
import { listOf, plural } from '../../wording.ts';
import type { Advice, Rule } from '../advice.ts';
import { isFormsContext } from '../form-advice.ts';
import { distinctIdentifiers, identifierOf } from '../identifiers.ts';
import { patternsByDefinition, savingWithMemo } from '../memo.ts';
import * as cost from '../render-cost.ts';
import { recreatedPropsIn, refsFirst } from '../stable-props.ts';
import { functionAdvice, isSparedIfUnread, isValueMemoised, valueAdvice } from '../stable-value.ts';

const KEYS_IN_SNIPPET = 6;

/** The value as code, in its own shape and with its own keys, and what it depends on. */
function literalOf(steps: string[], identifierFor: (name: string) => string): [string, string] {
  if (steps.some((step) => /^\[[\d*]/.test(step))) return ['[/* its items */]', '/* its items */'];
  if (steps.some((step) => step.startsWith('get(')))
    return ['new Map(/* its entries */)', '/* its entries */'];
  if (
    steps.length === 0 ||
    steps.length > KEYS_IN_SNIPPET ||
    steps.some((step) => step.startsWith('[Symbol('))
  )
    return ['({ /* its fields */ })', '/* its fields */'];
  const names = steps.map((step) => identifierFor(stepKey(step)));
  const fields = steps.map((step, index) =>
    step === names[index] ? step : `${step.replace(/^\[(.*)\]$/s, '$1')}: ${names[index]}`,
  );
  return [`({ ${fields.join(', ')} })`, names.join(', ')];
}

function snippetFor(provider: Provider): string {
  const known = [
    ...[...provider.subscriptions].flatMap(({ facts }) => facts.paths ?? []),
    ...provider.recreatedPaths.keys(),
    ...provider.changedPaths.keys(),
  ];
  const steps = [...new Set(known.flatMap((path) => pathSteps(path)[0] ?? []))];
  const identifierFor = distinctIdentifiers();
  const [literal, dependencies] = literalOf(steps, identifierFor);
  const value = identifierFor('value');
  return `const ${value} = useMemo(() => ${literal}, [${dependencies}]);\n<${identifierOf(provider.facts.token)}.Provider value={${value}}>`;
}

function fixInProvider(provider: Provider): Pick<Advice, 'fix' | 'snippet'> {
  const { token, kind } = provider.facts;
  if (kind !== 'context')
    return {
      fix: `Keep the old object when the data of ${token} has not changed, or give its signal an "equal" function.`,
    };
  const { plain, sentences } = functionAdvice(provider);
  const host = provider.scope.facts.name;
  if (isValueMemoised(provider)) {
    const wrap = plain.length > 0 ? [`Wrap ${listOf(plain, 8)} in useCallback.`] : [];
    return { fix: [`In ${host}:`, ...valueAdvice(provider), ...wrap, ...sentences].join(' ') };
  }
  if (provider.isHeldInState)
    return {
      fix: `In ${host}, the value is a state. Do not set a copy of it when its data has not changed.`,
    };
  const callbacks = plain.length > 0 ? `, and ${listOf(plain, 8)} in useCallback` : '';
  return {
    fix: [`In ${host}, wrap the value in useMemo${callbacks}.`, ...sentences].join(' '),
    snippet: snippetFor(provider),
  };
}

/** A value that is a prop, or that a library memoises, is new only for new props. Follows those up to the app's component. */
function fixInOwner(
  provider: Provider,
  patterns: RenderPattern[],
): Pick<Advice, 'fix' | 'toFix' | 'source'> | undefined {
  if (provider.fromProp === undefined && (mayBeAppsOwn(provider) || !isValueMemoised(provider)))
    return undefined;
  const costliest = patterns.reduce((a, b) => (b.renders > a.renders ? b : a));
  let above =
    costliest.sources[
      costliest.causes.findIndex(
        (cause) => hasProvider(cause) && cause.provider.facts.tokenId === provider.facts.tokenId,
      )
    ]?.[0];
  for (; above?.causes.length === 1; above = above.sources[0]!.at(-1)) {
    const props = recreatedPropsIn([above]).filter((name) => name !== 'children');
    const owner = ownerOf(firstConsumerOf(above))?.definition;
    if (props.length === 0) return undefined;
    if (!owner || !mayBeAppsOwn(owner)) continue;
    const isHost = above.definition.facts.name === provider.scope.facts.name;
    const stable = (isHost && provider.fromProp) || listOf(props, 8);
    const fix = `In ${owner.facts.name}, keep ${stable} of <${above.definition.facts.name}> stable: move it out of the component, or wrap it in useMemo.`;
    return {
      fix: [fix, ...(owner.facts.renderCode ? refsFirst(owner) : [])].join(' '),
      toFix: owner,
      source: owner.facts.source,
    };
  }
  return undefined;
}

function advise(model: Model): Advice[] {
  const byDefinition = patternsByDefinition(model);
  return cost
    .blameProviders(
      model.patterns.values(),
      (cause) => cost.isNewIdentity(cause) && !isFormsContext(cause.provider),
    )
    .map(({ provider, providers, patterns, isOfToken }) => {
      const { saving, secondChange } = savingWithMemo(
        patterns,
        (pattern, cause) => isOfToken(cause) && cost.isNewIdentity(cause) && isSparedIfUnread(pattern, cause),
        byDefinition,
      );
      const spared = patterns.filter((pattern) => saving.patterns.has(pattern));
      const { token, source } = provider.facts;
      const times = sumOf(providers, ({ identityChanges }) => identityChanges);
      const remedy = fixInOwner(provider, patterns) ?? fixInProvider(provider);
      return {
        subject: token,
        providers,
        consumers: cost.consumersIn(spared),
        message: `${token} got a new value with the same data ${plural(times, 'time')}, and ${cost.namesIn(spared)} rendered for it: ${cost.describeCost(saving)}.`,
        source,
        toFix: provider,
        risk: cost.riskOfChangeInPlace(providers),
        cost: saving,
        restsOnAbsence: false,
        ...remedy,
        fix: remedy.fix + secondChange,
      };
    });
}

export const unstableValue = { name: 'unstable-value', advise } as const satisfies Rule;
