import type { Fields } from '../../protocol/screen.ts';
import type { DifferenceKind } from '../difference.ts';
import type { Node } from './element-tree.ts';

export const SIDES = ['left', 'top', 'width', 'height'] as const;

/** One fact in which two screens differ, before anything is said of whether it counts. */
export interface Change {
  kind: DifferenceKind;
  /** `presence` is an element that only one screen has, and `ignored` one that matches `--ignore`. */
  of: 'text' | 'state' | 'style' | 'presence' | 'ignored' | 'box' | 'tile' | 'focus' | 'address' | 'title';
  /** Which state, property, side, tile or part of the address. */
  name: string;
  old?: Node;
  next?: Node;
  before: string | null;
  after: string | null;
}

/** The same for two changes that lead, from two other runs, to one fact of one screen. */
export function keyOfChange({ of, name, next, before }: Change): string {
  const isGone = !next && (of === 'text' || of === 'presence');
  return `${of} ${name} ${isGone ? `gone ${before}` : next?.index}`;
}

export function fieldOf(fields: Fields, name: string): string | null {
  return Object.hasOwn(fields, name) ? fields[name]! : null;
}

export function changedFields(olds: Fields, news: Fields): Pick<Change, 'name' | 'before' | 'after'>[] {
  return Object.keys({ ...olds, ...news })
    .map((name) => ({ name, before: fieldOf(olds, name), after: fieldOf(news, name) }))
    .filter(({ before, after }) => before !== after);
}
