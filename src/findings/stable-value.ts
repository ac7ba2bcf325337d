// How to keep a context's value and its functions the same, given what the code has memoised already.
import { isWasted } from '../model/activity.ts';
import { lookUp } from '../model/entities.ts';
import type { Provider, ProviderCause, RenderPattern } from '../model/records.ts';
import type { Dependency } from '../protocol/events.ts';
import { generalPath } from '../protocol/paths.ts';
import { listOf } from '../wording.ts';
import { refsFirst, STABLE_FUNCTION_HINT } from './stable-props.ts';

function dependencyAdvice(subject: string, dependencies: Dependency[]): string[] {
  const named = (kind: Dependency['kind']): string =>
    listOf(
      dependencies.filter((it) => it.kind === kind).map(({ name }) => name),
      Infinity,
    );
  const [changed, recreated] = [named('changed'), named('recreated')];
  const remedy =
    subject === 'The value'
      ? 'Depend only on what the value holds.'
      : 'Use an updater, as in setState((old) => …), or read it from a ref, and take it off the list.';
  return [
    ...(changed ? [`${subject} is memoised already, but its dependency ${changed} changes. ${remedy}`] : []),
    ...(recreated
      ? [
          `${subject} is memoised already, but its dependency ${recreated} is made anew on each render. Move that out of the component, or memoise it too.`,
        ]
      : []),
  ];
}

export function isValueMemoised({ memos }: Provider): boolean {
  return memos.has('');
}

export function valueAdvice({ memos }: Provider): string[] {
  return dependencyAdvice('The value', [...(memos.get('')?.values() ?? [])]);
}

const isOfListItem = (path: string): boolean => generalPath(path).includes('[*]');

/** `wanted` narrows it to the functions that matter to the fix. */
export function functionAdvice(
  provider: Provider,
  wanted: (path: string) => boolean = () => true,
): { plain: string[]; sentences: string[] } {
  const { recreatedPaths, memos } = provider;
  const functions = [...recreatedPaths.keys()].filter((path) => path !== '' && wanted(path));
  const bare = functions.filter((path) => !memos.has(path));
  const plain = bare.filter((path) => !isOfListItem(path));
  const ofItems = bare.filter(isOfListItem).map(generalPath);
  const sentences = functions.flatMap((path) =>
    dependencyAdvice(path, [...(memos.get(path)?.values() ?? [])]),
  );
  if (ofItems.length > 0)
    sentences.push(
      `${listOf(ofItems, Infinity)} is made for each item, where no hook can be called. Make the whole list in one useMemo.`,
    );
  const host = lookUp(provider.document, 'consumer', provider.scope.facts.host)?.definition;
  const cautions = bare.length > 0 ? [...(host ? refsFirst(host) : []), STABLE_FUNCTION_HINT] : [];
  return { plain, sentences: [...cautions, ...sentences] };
}

/**
 * Whether a render for a change that it did not read would go once the value is stable. A wasted one would. So would
 * one that showed something new, which makes the fix unsafe, unless a new function can have brought that.
 */
export function isSparedIfUnread({ verdict }: RenderPattern, { change }: ProviderCause): boolean {
  return isWasted(verdict) || (verdict === 'needed' && change?.facts.recreated === undefined);
}
