// What `memo` would spare a React component, and when it is safe.
import { isOnlyRecreatedProps, isWasted } from '../model/activity.ts';
import { ownerOf } from '../model/entities.ts';
import type { Model } from '../model/model.ts';
import { mayBeAppsOwn } from '../model/origins.ts';
import { firstConsumerOf } from '../model/patterns.ts';
import type { Cause, Consumer, Definition, RenderPattern } from '../model/records.ts';
import { causesWhere, savingOf } from '../model/savings.ts';
import { byComponent } from './render-cost.ts';
import type { Rewrite } from './rewrite.ts';
import { THRESHOLDS } from './thresholds.ts';

/** The parent rendered, and passed the same data. */
export function isPassedDown(cause: Cause): boolean {
  return cause.kind === 'parent' || isOnlyRecreatedProps(cause);
}

/** JSX makes new `children` on each render, so `memo` cannot stop a component that gets some. */
export function hasNewChildren(cause: Cause): boolean {
  return cause.kind === 'props' && cause.names.includes('children');
}

export function isStoppedByMemo(cause: Cause): boolean {
  return isPassedDown(cause) && !hasNewChildren(cause);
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

/**
 * A helper such as a table's `flexRender` hands a cell the library's own row, which the app can neither keep the same
 * nor trust to be replaced when it changes. The cell passes that on to its child.
 */
export function getsLibrarysObjects(pattern: RenderPattern): boolean {
  const isPlacedByHelper = (consumer: Consumer | null): boolean => {
    const owner = consumer?.definition.facts.placedByLibrary && ownerOf(consumer);
    return !!owner && mayBeAppsOwn(owner.definition);
  };
  const consumer = firstConsumerOf(pattern);
  return isPlacedByHelper(consumer) || isPlacedByHelper(ownerOf(consumer));
}

/** Keeps the elements of these renders the same, and leaves out those of any component that `memo` could freeze. */
export function keepingElements(owner: Definition, parts: RenderPattern[], { patterns }: Model): Rewrite {
  const namesOf = (some: RenderPattern[]): string[] => [
    ...new Set(some.map(({ definition }) => definition.facts.name)),
  ];
  const showsNews = ({ verdict, causes }: RenderPattern): boolean =>
    verdict === 'needed' && causes.length > 0 && causes.every(({ kind }) => kind === 'parent');
  const savedBy = (some: RenderPattern[]): number =>
    savingOf({ removes: causesWhere(some, isPassedDown) }).renders;
  const wasted = parts.filter(({ verdict }) => isWasted(verdict));
  const least = THRESHOLDS.keptPartShare * savedBy(wasted);
  return {
    kind: 'keep-elements',
    component: owner.facts,
    parts: namesOf(
      byComponent(wasted)
        .filter((own) => savedBy(own) >= least)
        .flat(),
    ),
    unsafe: namesOf([...patterns.values()].filter((it) => showsNews(it) && mayBeAppsOwn(it.definition))),
  };
}
