// How to keep a context's value and its functions the same, given what the code has memoised already.
import { isWasted } from '../model/activity.ts';
import { lookUp } from '../model/entities.ts';
import type { Provider, ProviderCause, RenderPattern } from '../model/records.ts';
import type { Dependency } from '../protocol/events.ts';
import { generalPath } from '../protocol/paths.ts';
import { listOf } from '../wording.ts';
import { refsFirst, STABLE_FUNCTION_HINT } from './stable-props.ts';

/** A dependency that the code uses is never to be dropped. */
function remedyFor(subject: string, { name, use }: Dependency): string {
  if (use === 'sets')
    return `Use an updater, as in setState((old) => …). Once ${subject} does not use ${name}, take that off the list.`;
  if (subject === 'The value' && use !== 'reads')
    return `Work out what the value holds before the useMemo, and depend on that.`;
  return use === 'none'
    ? `It does not use ${name}, so take that off the list.`
    : `It needs ${name}, so it must change with that.`;
}

function dependencyAdvice(subject: string, dependencies: Dependency[]): string[] {
  const recreated = listOf(
    dependencies.filter(({ kind }) => kind === 'recreated').map(({ name }) => name),
    Infinity,
  );
  return [
    ...dependencies
      .filter(({ kind }) => kind === 'changed')
      .map(
        (it) =>
          `${subject} is memoised already, but its dependency ${it.name} changes. ${remedyFor(subject, it)}`,
      ),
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
