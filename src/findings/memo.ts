// What `memo` would spare a React component, and when it is safe.
import { groupBy } from '../group-by.ts';
import { isOnlyRecreatedProps, isWasted } from '../model/activity.ts';
import type { Model } from '../model/model.ts';
import { mayBeAppsOwn } from '../model/origins.ts';
import { frameworkOf } from '../model/patterns.ts';
import type { Cause, Definition, RenderPattern } from '../model/records.ts';
import { type Removes, type Saving, savingOf } from '../model/savings.ts';
import { listOf } from '../wording.ts';
import { namesIn } from './render-cost.ts';
import { recreatedPropsIn, stablePropsOf } from './stable-props.ts';

/** The parent rendered, and passed the same data. */
export function isPassedDown(cause: Cause): boolean {
  return cause.kind === 'parent' || isOnlyRecreatedProps(cause);
}

/** JSX makes new `children` on each render, so `memo` cannot stop a component that gets some. */
export function isStoppedByMemo(cause: Cause): boolean {
  return isPassedDown(cause) && !(cause.kind === 'props' && cause.names.includes('children'));
}

/** A function that showed something new has new data in its closure, and stays new however it is memoised. */
export const removedByMemo: Removes = ({ verdict }, cause) =>
  cause.kind === 'parent' || (isStoppedByMemo(cause) && isWasted(verdict));

export function patternsByDefinition(model: Model): Map<Definition, RenderPattern[]> {
  return groupBy(model.patterns.values(), ({ definition }) => definition);
}

/**
 * Takes all of one component's patterns. With equal props and no other cause, it has never shown anything new.
 * A doubt that comes only from a component beneath it that has a cause of its own is no danger, as that renders anyway.
 */
export function isSafeToMemoise(patterns: RenderPattern[]): boolean {
  const mayShowNews = ({ verdict }: RenderPattern): boolean => !isWasted(verdict);
  const open = new Set(
    patterns.filter((it) => mayShowNews(it) && it.causes.every(({ kind }) => kind === 'parent')),
  );
  for (const { verdict, followers } of open) {
    const beneath = followers.filter(mayShowNews);
    if (verdict === 'needed' || beneath.length === 0) return false;
    for (const follower of beneath) if (follower.causes.every(isPassedDown)) open.add(follower);
  }
  return true;
}

function memoAdvice(patterns: RenderPattern[]): string {
  if (patterns.length === 0) return '';
  const plain = patterns.filter(({ definition }) => !definition.facts.memoized);
  const props = recreatedPropsIn(patterns);
  const steps = [
    ...(plain.length > 0
      ? [plain.length === patterns.length ? 'use memo()' : `use memo() on ${namesIn(plain)}`]
      : []),
    ...(props.length > 0 ? [`keep ${listOf(props, 8)} stable`] : []),
  ];
  return ` The parent renders ${namesIn(patterns, 8)} as well, so also ${steps.join(', and ')}.${stablePropsOf(
    patterns,
  )
    .sentences.map((it) => ` ${it}`)
    .join('')}`;
}

/** A provider's fix, with `memo` for those of the app's components that their parent would go on rendering. */
export function savingWithMemo(
  candidates: RenderPattern[],
  removes: Removes,
  byDefinition: Map<Definition, RenderPattern[]>,
): { saving: Saving; secondChange: string } {
  const alone = savingOf(candidates, removes);
  const wantsMemo = (pattern: RenderPattern): boolean =>
    isWasted(pattern.verdict) &&
    frameworkOf(pattern) === 'react' &&
    mayBeAppsOwn(pattern.definition) &&
    pattern.causes.some((cause) => removes(pattern, cause)) &&
    pattern.causes.every((cause) => removes(pattern, cause) || isStoppedByMemo(cause)) &&
    isSafeToMemoise(byDefinition.get(pattern.definition)!);
  const left = candidates.filter((pattern) => !alone.patterns.has(pattern) && wantsMemo(pattern));
  if (left.length === 0) return { saving: alone, secondChange: '' };
  const memoised = new Set(left.map(({ definition }) => definition));
  const touched = new Set(candidates);
  const saving = savingOf(
    [...new Set([...candidates, ...[...memoised].flatMap((definition) => byDefinition.get(definition)!)])],
    (pattern, cause) =>
      (touched.has(pattern) && removes(pattern, cause)) ||
      (memoised.has(pattern.definition) && removedByMemo(pattern, cause)),
  );
  // One whose parent is spared too needs no `memo` of its own.
  const tops = left.filter(({ causes, sources }) =>
    causes.some(
      (cause, index) => isStoppedByMemo(cause) && !sources[index]!.some((it) => saving.patterns.has(it)),
    ),
  );
  return { saving, secondChange: memoAdvice(tops) };
}
