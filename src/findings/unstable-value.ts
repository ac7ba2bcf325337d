import { sumOf } from '../group-by.ts';
import type { Provider } from '../model/entities.ts';
import { pathSteps, stepKey } from '../protocol/paths.ts';
import { listOf, plural } from '../wording.ts';
import type { Rule } from './finding.ts';
import { distinctIdentifiers, identifierOf } from './identifiers.ts';
import * as cost from './render-cost.ts';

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

export const unstableValue: Rule = (model) => {
  const candidates = [...model.patterns.values()].filter(({ causes }) =>
    causes.every((cause) => cost.isNewIdentity(cause) || cost.isStoppedByMemo(cause)),
  );
  return cost.blameProviders(candidates, cost.isNewIdentity).map((blamed) => {
    const { patterns, providers } = cost.unzipBlamed(blamed);
    const { provider } = blamed[0];
    const { token, source, kind } = provider.facts;
    const total = cost.costOf(patterns);
    const functions = [...provider.recreatedPaths.keys()].filter((path) => path !== '');
    const callbacks = functions.length > 0 ? `, and ${listOf(functions)} in useCallback` : '';
    const times = sumOf(providers, ({ identityChanges }) => identityChanges);
    return {
      rule: 'unstable-value',
      ...cost.standingOf(provider, patterns),
      subject: token,
      providers,
      ...total,
      message: `${token} got a new value with the same data ${plural(times, 'time')}, and ${cost.namesIn(patterns)} rendered for it: ${cost.describeCost(patterns)}.`,
      fix:
        kind === 'context'
          ? `In ${provider.scope.facts.name}, wrap the value in useMemo${callbacks}.${cost.memoAdvice(patterns)}`
          : `Keep the old object when the data of ${token} has not changed, or give its signal an "equal" function.`,
      snippet: kind === 'context' ? snippetFor(provider) : undefined,
      source,
    };
  });
};
