import { groupBy } from '../group-by.ts';
import { lookUpAll, nameOf, type Subscription } from '../model/entities.ts';
import { attributionOf, isAppsOwn } from '../model/origins.ts';
import { listOf } from '../wording.ts';
import type { Finding, Rule } from './finding.ts';
import { identifierOf } from './identifiers.ts';
import { tokenOf } from './subscription-groups.ts';

function isFault({ facts }: Subscription): boolean {
  return facts.missing === 'failed' || facts.missing === 'empty';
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
    // Libraries ask for contexts that may be absent all the time, so this counts only in the app's own code.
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
      ...attributionOf(facts.origin ? { facts } : consumer.definition),
      subject: token,
      providers: [],
      consumers: [...new Set(subscriptions.map((subscription) => subscription.consumer))],
      avoidableRenders: null,
      ...describe(token, subscriptions),
      source: facts.source ?? consumer.definition.facts.source,
    };
  });
};
