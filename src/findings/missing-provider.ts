import { groupBy } from '../group-by.ts';
import { isAppsOwn, lookUpAll, nameOf, type Subscription } from '../model/entities.ts';
import { listOf } from '../wording.ts';
import type { Finding, Rule } from './finding.ts';
import { identifierOf } from './identifiers.ts';
import { tokenOf } from './subscription-groups.ts';

/** Libraries ask for contexts that may be absent all the time, so an empty value counts only in the app's own code. */
function isFault({ consumer, facts }: Subscription): boolean {
  if (facts.missing === 'failed') return true;
  const origin = facts.origin ?? consumer.definition.facts.origin;
  const isOwn = origin === 'app' || (origin === undefined && consumer.app.facts.build === 'development');
  return facts.missing === 'empty' && isOwn;
}

function describe(
  token: string,
  subscriptions: Subscription[],
): Pick<Finding, 'message' | 'fix' | 'snippet'> {
  const [{ consumer, facts }] = subscriptions as [Subscription];
  const names = listOf(subscriptions.map((subscription) => nameOf(subscription.consumer)));
  const identifier = identifierOf(token);
  if (facts.missing === 'failed') {
    const searched = lookUpAll(consumer, 'scope', facts.resolution?.searched).map(
      (scope) => scope.facts.name,
    );
    return {
      message: `${names} failed to inject ${token}.${searched.length > 0 ? ` Searched: ${searched.join(' → ')}.` : ''}`,
      fix: `List ${token} in the providers of ${names} or of something above, or inject it as optional.`,
      snippet: `providers: [${identifier}]`,
    };
  }
  const got = facts.missing === 'empty' ? 'its empty default' : 'its default value';
  return {
    message: `${names} read ${token} outside any provider, and got ${got}.`,
    fix: `Move ${names} under a provider of ${token}${facts.missing === 'empty' ? ', or give the context a real default' : ', unless the default is meant'}.`,
    snippet: `<${identifier}.Provider value={…}>\n  <${identifierOf(nameOf(consumer))} />\n</${identifier}.Provider>`,
  };
}

export const missingProvider: Rule = (model) => {
  // A provider that nests looks for an outer one of its own kind, and the outermost finds none.
  const hosted = new Set(
    [...model.providers].map(
      ({ scope, facts }) => `${scope.document.stream} ${scope.facts.host} ${facts.token}`,
    ),
  );
  const byToken = groupBy(model.subscriptions, (subscription) => {
    const { consumer, facts } = subscription;
    if (facts.missing === undefined || facts.missing === 'optional') return undefined;
    if (facts.missing === 'failed') return tokenOf(subscription);
    const isNesting = hosted.has(`${consumer.document.stream} ${facts.consumer} ${facts.token}`);
    const isOwn = facts.origin ? facts.origin === 'app' : isAppsOwn(consumer.definition);
    return !isNesting && isOwn ? tokenOf(subscription) : undefined;
  });
  return [...byToken].map(([token, all]) => {
    const faults = all.filter(isFault);
    const subscriptions = faults.length > 0 ? faults : all;
    const { consumer, facts } = subscriptions[0]!;
    return {
      rule: 'missing-provider',
      severity: faults.length > 0 ? 'warning' : 'info',
      subject: token,
      providers: [],
      consumers: [...new Set(subscriptions.map((subscription) => subscription.consumer))],
      avoidableRenders: null,
      ...describe(token, subscriptions),
      source: facts.source ?? consumer.definition.facts.source,
    };
  });
};
