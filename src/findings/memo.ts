// What `memo` would spare a React component, and when it is safe.
import { isOnlyRecreatedProps, isWasted } from '../model/activity.ts';
import { ownerOf } from '../model/entities.ts';
import { mayBeAppsOwn } from '../model/origins.ts';
import { firstConsumerOf } from '../model/patterns.ts';
import type { Cause, Consumer, RenderPattern } from '../model/records.ts';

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
