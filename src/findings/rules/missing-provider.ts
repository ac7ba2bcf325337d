import { groupBy } from '../../group-by.ts';
import { lookUp, lookUpAll, nameOf } from '../../model/entities.ts';
import type { Model } from '../../model/model.ts';
import { isAppsOwn } from '../../model/origins.ts';
import { hostThatMisses } from '../../model/reads.ts';
import type { Provider, Subscription } from '../../model/records.ts';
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

type Words = Pick<Advice, 'message' | 'fix' | 'snippet' | 'fixKind' | 'edits'> &
  Partial<Pick<Advice, 'providers'>>;

/** Where an instance was alive off the search's path, a new entry in `providers` would make a second, with no state. */
function withLiveInstance(
  { consumer, facts, elsewhere = [] }: Subscription,
  token: string,
  failure: string,
): Words | undefined {
  const maker = lookUp(consumer.document, 'consumer', facts.madeBy);
  const isMakers = (it: Provider): boolean =>
    !!maker &&
    (it.scope.facts.host === maker.facts.id || maker.subscriptions.some(({ provider }) => provider === it));
  const offPath = elsewhere.filter(({ scope }) => !facts.resolution?.searched.includes(scope.facts.id));
  const [name, makers] = [nameOf(consumer), offPath.find(isMakers)];
  const second = `Listing ${token} in ${name} would make a second instance, with none of that state.`;
  if (makers) {
    const fix = `In ${nameOf(maker!)}, pass its viewContainerRef or its injector where it opens or creates ${name}. ${second}`;
    return {
      providers: [makers],
      message: `${failure} ${token} is provided by ${makers.scope.facts.name}${makers.scope.facts.host === maker!.facts.id ? ', which' : `. ${nameOf(maker!)} has it, and`} had ${name} made, but is not on that path.`,
      fixKind: 'pass-injector',
      fix,
      edits: [{ source: maker!.definition.facts.source, text: fix }],
      snippet: `dialog.open(${identifierOf(name)}, { viewContainerRef: this.viewContainerRef });`,
    };
  }
  if (offPath.length === 0) return undefined;
  const places = listOf(offPath.map(({ scope }) => scope.facts.name));
  return {
    providers: offPath,
    message: `${failure} It is provided by ${places}, which is not on that path.`,
    fixKind: 'pass-injector',
    fix: `To share the ${token} of ${places}, move its provider above both, or pass that injector where ${name} is opened as a dialog or created. ${second} Do that only if it is meant to have its own.`,
  };
}

function describe(token: string, subscriptions: Subscription[]): Words {
  const [{ consumer, facts }] = subscriptions as [Subscription];
  const names = listOf(subscriptions.map((subscription) => nameOf(subscription.consumer)));
  const identifier = identifierOf(token);
  if (facts.missing === 'failed') {
    const searched = lookUpAll(consumer, 'scope', facts.resolution?.searched).map(
      (scope) => scope.facts.name,
    );
    const message = `${names} failed to inject ${token}.${searched.length > 0 ? ` Searched: ${searched.join(' → ')}.` : ''}`;
    return (
      withLiveInstance(subscriptions[0]!, token, message) ?? {
        message,
        fix: `List ${token} in the providers of ${names} or of something above, or inject it as optional.`,
        snippet: `providers: [${identifier}]`,
      }
    );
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
