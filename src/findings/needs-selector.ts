import { sumOf } from '../group-by.ts';
import type { Provider } from '../model/entities.ts';
import type { RenderPattern } from '../model/patterns.ts';
import { joinPaths } from '../protocol/paths.ts';
import { listOf, pathLabel, plural } from '../wording.ts';
import type { Finding, Rule } from './finding.ts';
import { identifierOf } from './identifiers.ts';
import * as cost from './render-cost.ts';

const MANY_CONSUMERS = 10;
const NEARLY_ALL = 0.8;

function advice(
  provider: Provider,
  patterns: RenderPattern[],
  path: string,
): Pick<Finding, 'fix' | 'snippet'> {
  const names = cost.namesIn(patterns);
  if (provider.scope.app.facts.framework === 'angular') {
    return {
      fix: `Let the template of ${names} read a computed() of just what it shows, so that it is checked only when that changes.`,
      snippet: `readonly isMine = computed(() => this.${joinPaths('service', path)}() === this.id());`,
    };
  }
  const selector = `${joinPaths('state', path)} === mine`;
  if (provider.facts.kind === 'store') {
    return {
      fix: `Narrow the selector of ${names} to the answer that it shows, such as a boolean.`,
      snippet: `const isMine = useSelector((state) => ${selector});`,
    };
  }
  return {
    fix: `Provide a stable store in ${provider.facts.token}, and let ${names} select only the answer that it shows.${cost.memoAdvice(patterns)}`,
    snippet: `const store = useContext(${identifierOf(provider.facts.token)});\nconst isMine = useSyncExternalStore(store.subscribe, () => ${selector.replace('state', 'store.getState()')});`,
  };
}

export const needsSelector: Rule = (model) => {
  // A render with another real cause would stay, and so would the check of a component that is always checked.
  const candidates = [...model.patterns.values()].filter(
    ({ causes, definition, consumers: [first] }) =>
      causes.every(
        (cause) => cause.kind === 'provider' || cause.kind === 'selector' || cost.isStoppedByMemo(cause),
      ) &&
      (first?.app.facts.framework === 'react' || definition.facts.memoized),
  );
  return cost
    .blameProviders(candidates, (cause) =>
      cause.kind === 'selector' ? !cause.sameData : cause.read !== false && !cost.isNewIdentity(cause),
    )
    .flatMap((blamed): Finding | [] => {
      const { patterns: all, providers } = cost.unzipBlamed(blamed);
      const patterns = all.filter(({ verdict }) => verdict === 'same-output');
      const total = cost.costOf(patterns);
      const same = sumOf(patterns, ({ renders }) => renders);
      const renders = sumOf(all, (pattern) => pattern.renders);
      if (total.consumers.length < MANY_CONSUMERS || same < NEARLY_ALL * renders) return [];
      const { provider } = blamed[0];
      const paths = patterns.flatMap(({ changedPaths }) => [...changedPaths]);
      const toFix = provider.facts.kind === 'context' ? provider : patterns[0]!.definition;
      return {
        rule: 'needs-selector',
        ...cost.standingOf(toFix),
        subject: provider.facts.token,
        providers,
        ...total,
        message: `${plural(total.consumers.length, 'instance')} of ${cost.namesIn(patterns)} rendered when ${provider.facts.token} changed at ${listOf(paths.map(pathLabel))}. Only ${plural(renders - same, 'render')} showed something new. The output stayed the same in ${cost.describeCost(patterns)}.`,
        ...advice(provider, patterns, paths[0] ?? ''),
        source: toFix.facts.source,
      };
    });
};
