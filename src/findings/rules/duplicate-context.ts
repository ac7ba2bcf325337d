import { groupBy } from '../../group-by.ts';
import { describeSource } from '../../model/describe.ts';
import { lookUpAll, nameOf, selfAndAncestors } from '../../model/entities.ts';
import type { Model } from '../../model/model.ts';
import { isInPackage } from '../../model/origins.ts';
import type { Provider, Subscription } from '../../model/records.ts';
import type { Attribution, SourceLocation } from '../../protocol/events.ts';
import { listOf } from '../../wording.ts';
import type { Advice, Rule } from '../advice.ts';
import { tokenKeyOf } from './shadowed-provider.ts';

type Copy = Attribution & { source?: SourceLocation };

/** A bundler numbers the second variable of one name. A minifier's name, or one that describes the value, says nothing. */
const stemOf = (token = ''): string | undefined =>
  /^.{0,3}$| context$|^InjectionToken ?$/.test(token) ? undefined : token.replace(/[$_]?\d+$/, '');
const pathOf = ({ source }: Copy): string => source?.url.replace(/[?#].*/, '') ?? '';

/** Which copy of its package a file is in: the folder, and whether it is the CommonJS build. */
function installationOf(copy: Copy): string {
  const path = pathOf(copy);
  const folder =
    path.slice(path.indexOf('node_modules/'), path.lastIndexOf(`${copy.package}/`)) + copy.package;
  return /[./]cjs\b|\/commonjs\//.test(path) ? `${folder} (CommonJS)` : folder;
}

/** Two libraries may each have a `ThemeContext`, and one factory may make many contexts of one name. */
function areCopies(provider: Provider, reader: Copy, isUnused: boolean): boolean {
  const { facts } = provider;
  if (isInPackage(facts) !== isInPackage(reader)) return false;
  if (isInPackage(facts)) {
    const areInstalled = [facts, reader].every((copy) =>
      pathOf(copy).includes(`node_modules/${facts.package}/`),
    );
    return areInstalled && installationOf(facts) !== installationOf(reader);
  }
  const [own, other] = [pathOf(facts), pathOf(reader)];
  const [file, otherFile] = [own, other].map((path) => path.split('/').at(-1)!);
  return isUnused || (own !== other && file === otherFile && !file!.startsWith('index.'));
}

function readerOf({ facts, consumer }: Subscription): Copy {
  return facts.source ? facts : consumer.definition.facts;
}

function placeOf(copy: Copy, other: Copy): string {
  if (isInPackage(copy) && copy.source) return installationOf(copy);
  if (!copy.source) return 'a file that has no source map';
  const isSameName =
    other.source &&
    describeSource({ ...other.source, line: 0 }) === describeSource({ ...copy.source, line: 0 });
  return isSameName && pathOf(copy) !== pathOf(other)
    ? `${pathOf(copy).replace(/^\w+:\/\/[^/]*\//, '')}:${copy.source.line}`
    : describeSource(copy.source);
}

/** Each read that missed a provider above it, as that provides another copy of its token. */
export function readsOfCopies(model: Model): { subscription: Subscription; provider: Provider }[] {
  const missing = [...model.subscriptions].filter(
    ({ facts }) =>
      facts.missing && facts.missing !== 'optional' && facts.tokenId !== undefined && !facts.afterHotReload,
  );
  if (missing.length === 0) return [];
  const byName = groupBy(model.providers, ({ facts }) => stemOf(facts.token));
  const used = new Set(
    [...model.providers].flatMap((it) => (it.subscriptions.size > 0 ? tokenKeyOf(it) : [])),
  );
  return missing.flatMap((subscription) => {
    const { facts, consumer } = subscription;
    const namesakes = (byName.get(stemOf(facts.token) ?? '') ?? []).filter(
      (it) =>
        it.facts.tokenId !== facts.tokenId &&
        areCopies(it, readerOf(subscription), !used.has(tokenKeyOf(it))),
    );
    if (namesakes.length === 0) return [];
    const above = new Set([
      ...selfAndAncestors(consumer.scope),
      ...lookUpAll(consumer, 'scope', facts.resolution?.searched),
    ]);
    const provider = namesakes.find(({ scope }) => above.has(scope));
    return provider ? { subscription, provider } : [];
  });
}

function advise(model: Model): Advice[] {
  return [...groupBy(readsOfCopies(model), ({ provider }) => provider.facts.token)].map(
    ([token, same]): Advice => {
      const [{ provider, subscription }] = same;
      const [provided, read] = [provider.facts, readerOf(subscription)];
      const consumers = [...new Set(same.map((it) => it.subscription.consumer))];
      const outcome =
        subscription.facts.missing === 'failed' ? 'the injection failed' : 'got its default value';
      return {
        subject: token,
        providers: [...new Set(same.map((it) => it.provider))],
        consumers,
        message: `${listOf(consumers.map(nameOf))} asked for ${token} inside its provider in ${provider.scope.facts.name}, but for a second copy of it, and ${outcome}. One copy is provided in ${placeOf(provided, read)}, and the other is read in ${placeOf(read, provided)}.`,
        fix: isInPackage(provided)
          ? `Make the app load one copy of ${provided.package}. "npm ls ${provided.package}" shows who brings in each. Align their versions, or have the bundler resolve both to one. Another provider would not help.`
          : `Make both import ${token} from one module, by one path, and see that the bundler includes that module once. Another provider would not help.`,
        snippet: isInPackage(provided) ? `resolve: { dedupe: ['${provided.package}'] }` : undefined,
        source: isInPackage(read) ? subscription.consumer.definition.facts.source : read.source,
        // Which packages are installed is the app's choice.
        target: { facts: { origin: provided.origin && 'app' } },
        cost: 'fault',
        restsOnAbsence: false,
      };
    },
  );
}

export const duplicateContext = { name: 'duplicate-context', advise } as const satisfies Rule;
