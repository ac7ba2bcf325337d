import { groupBy } from '../group-by.ts';
import type { Provider } from '../model/entities.ts';
import { pathSteps, stepKey } from '../protocol/paths.ts';
import { listOf, pathLabel, plural } from '../wording.ts';
import { type Part, splitOf } from './context-split.ts';
import type { Rule } from './finding.ts';
import { capitalised, distinctIdentifiers } from './identifiers.ts';
import * as cost from './render-cost.ts';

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
  const { token, kind } = provider.facts;
  if (kind !== 'context' || split.length < 2) {
    return `Let each reader of ${token} select only its own part, through a store with selectors: ${saving}.`;
  }
  const parts = listOf(split.map(({ paths }) => `{${listOf(paths.map(pathLabel))}}`));
  const functions = [...provider.recreatedPaths.keys()];
  const callbacks = functions.length > 0 ? ` Keep ${listOf(functions)} stable with useCallback.` : '';
  return `Split ${token} into ${parts}: ${saving}.${callbacks}`;
}

export const broadContext: Rule = (model) => {
  const unread = [...model.patterns.values()].filter(({ verdict }) => verdict === 'unread');
  return cost
    .blameProviders(
      unread,
      (cause) => cause.kind === 'provider' && cause.read === false && !cost.isNewIdentity(cause),
    )
    .map((blamed) => {
      const { patterns, providers } = cost.unzipBlamed(blamed);
      const { provider } = blamed[0];
      const { token, source, kind } = provider.facts;
      const total = cost.costOf(patterns);
      const split = splitOf(providers);
      const changed = listOf(patterns.flatMap(({ changedPaths }) => [...changedPaths].map(pathLabel)));
      const saving = plural(total.avoidableRenders, 'fewer render');
      return {
        rule: 'broad-context',
        ...cost.standingOf(provider, patterns),
        subject: token,
        providers,
        ...total,
        message: `${token} changed at ${changed}, and ${cost.namesIn(patterns)} rendered without reading what changed: ${cost.describeCost(patterns)}.`,
        fix: splitAdvice(provider, split, saving) + cost.memoAdvice(patterns),
        snippet: kind === 'context' && split.length > 1 ? snippetFor(split) : undefined,
        split,
        source,
      };
    });
};
