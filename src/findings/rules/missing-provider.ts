import { groupBy } from '../../group-by.ts';
import { lookUpAll, nameOf } from '../../model/entities.ts';
import type { Model } from '../../model/model.ts';
import { isAppsOwn } from '../../model/origins.ts';
import { hostThatMisses } from '../../model/reads.ts';
import type { Subscription } from '../../model/records.ts';
import { listOf } from '../../wording.ts';
import type { Advice, Rule } from '../advice.ts';
import { identifierOf } from '../identifiers.ts';
import { tokenOf } from '../subscription-groups.ts';
import { readsOfCopies } from './duplicate-context.ts';
import { tokenKeyOf } from './shadowed-provider.ts';

/** `provided` are the tokens that have a provider somewhere. */
function isFault({ facts, document: page }: Subscription, provided: Set<string>): boolean {
  if (facts.missing !== 'empty') return facts.missing === 'failed';
  // A reader that did not fail is taken to cope, unless its text shows no test.
  // `createContext()` chooses no default. Where others get a provider, a guard only hides that this one is misplaced.
  return (
    facts.handled === false ||
    (facts.hasNoDefault === true && provided.has(`${page.stream} ${facts.tokenId}`))
  );
}

/** A component cannot read the provider that it renders itself. That is a mistake unless it passes a value on to others. */
function readsAboveOwnProvider(model: Model): Advice[] {
  const unused = [...groupBy(model.providers, tokenKeyOf).values()].filter((same) =>
    same.every(({ subscriptions }) => subscriptions.size === 0),
  );
  return unused.flatMap((providers): Advice | [] => {
    const [provider] = providers;
    const host = hostThatMisses(provider);
    if (!host || !isAppsOwn(provider)) return [];
    const [{ token }, name] = [provider.facts, nameOf(host)];
    return {
      subject: token,
      providers,
      consumers: [host],
      message: `${name} reads ${token} above its own provider, so it gets the default value. Nothing beneath the provider reads it.`,
      fix: `Read ${token} in a child of ${name}, inside the provider, or use the value that ${name} provides directly.`,
      source: host.definition.facts.source,
      target: host.definition,
      cost: providers.some(({ changes, identityChanges }) => changes > identityChanges) ? 'fault' : 'none',
      restsOnAbsence: true,
    };
  });
}

function describe(token: string, subscriptions: Subscription[]): Pick<Advice, 'message' | 'fix' | 'snippet'> {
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
    fix: `Move ${names} under a provider of ${token}${facts.missing === 'empty' && !facts.handled ? ', or give the context a real default' : ', unless the default is meant'}.`,
    snippet: `<${identifier}.Provider value={…}>\n  <${identifierOf(nameOf(consumer))} />\n</${identifier}.Provider>`,
  };
}

function advise(model: Model): Advice[] {
  // A provider that nests looks for an outer one of its own kind, and the outermost finds none.
  const hosted = new Set(
    [...model.providers].flatMap(({ scope, facts }) =>
      [facts.token, facts.tokenId].map((token) => `${scope.document.stream} ${scope.facts.host} ${token}`),
    ),
  );
  const ofCopies = new Set(readsOfCopies(model).map(({ subscription }) => subscription));
  const byToken = groupBy(model.subscriptions, (subscription) => {
    const { consumer, facts } = subscription;
    if (facts.missing === undefined || facts.missing === 'optional' || ofCopies.has(subscription))
      return undefined;
    if (facts.missing === 'failed') return tokenOf(subscription);
    const isNesting = hosted.has(
      `${consumer.document.stream} ${facts.consumer} ${facts.tokenId ?? facts.token}`,
    );
    // Libraries ask for contexts that may be absent all the time, so this counts only in the app's own code.
    const isOwn = facts.origin ? facts.origin === 'app' : isAppsOwn(consumer.definition);
    return !isNesting && isOwn ? tokenOf(subscription) : undefined;
  });
  const provided = new Set([...model.providers].map(tokenKeyOf));
  const missing = [...byToken].map(([token, all]): Advice => {
    const faults = all.filter((subscription) => isFault(subscription, provided));
    const subscriptions = faults.length > 0 ? faults : all;
    const { consumer, facts } = subscriptions[0]!;
    return {
      subject: token,
      providers: [],
      consumers: [...new Set(subscriptions.map((subscription) => subscription.consumer))],
      target: facts.origin ? { facts } : consumer.definition,
      cost: faults.length > 0 ? 'fault' : 'none',
      restsOnAbsence: false,
      ...describe(token, subscriptions),
      source: facts.source ?? consumer.definition.facts.source,
    };
  });
  return [...missing, ...readsAboveOwnProvider(model)];
}

export const missingProvider = { name: 'missing-provider', advise } as const satisfies Rule;
