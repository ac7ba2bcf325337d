import { sumOf } from '../group-by.ts';
import type { Provider } from '../model/entities.ts';
import { pathSteps } from '../protocol/paths.ts';
import { listOf, plural } from '../wording.ts';
import type { Rule } from './finding.ts';
import { identifierOf } from './identifiers.ts';
import * as cost from './render-cost.ts';

const KEYS_IN_SNIPPET = 6;

function snippetFor(provider: Provider): string {
  const known = [
    ...[...provider.subscriptions].flatMap(({ facts }) => facts.paths ?? []),
    ...provider.recreatedPaths.keys(),
    ...provider.changedPaths.keys(),
  ];
  const keys = [
    ...new Set(known.flatMap((path) => pathSteps(path)[0] ?? []).map((key) => identifierOf(key))),
  ];
  const list = keys.length === 0 || keys.length > KEYS_IN_SNIPPET ? '/* its fields */' : keys.join(', ');
  return `const value = useMemo(() => ({ ${list} }), [${list}]);\n<${identifierOf(provider.facts.token)}.Provider value={value}>`;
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
      severity: cost.severityOf(provider, patterns),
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
