import { diffArrays } from 'diff';
import { IGNORED } from '../protocol/screen.ts';

/** A number, a time or a date. */
const NUMBER = /\d(?:[\d:.,/-]*\d)?/g;
/** Two screens that differ in more lines than this count as wholly different, which keeps the diff quick. */
const MOST_EDITS = 2000;

/** The text with its numbers taken out. */
export function shapeOf(text: string): string {
  return text.replace(NUMBER, '\0');
}

/** The positions of the numbers in which two texts of one shape differ. */
export function differingNumbers(a: string, b: string): number[] {
  const others = b.match(NUMBER) ?? [];
  return (a.match(NUMBER) ?? []).flatMap((number, index) => (number === others[index] ? [] : index));
}

export function withoutNumbers(text: string, positions: Set<number>): string {
  let index = 0;
  return text.replace(NUMBER, (number) => (positions.has(index++) ? IGNORED : number));
}

/** In a pattern, `IGNORED` stands for any text. */
export function fits(pattern: string, text: string): boolean {
  const [first = '', ...parts] = pattern.split(IGNORED).map((part) => part.trim());
  const last = parts.pop();
  if (last === undefined || !text.startsWith(first)) return pattern === text;
  let at = first.length;
  for (const part of parts) {
    at = text.indexOf(part, at);
    if (at < 0) return false;
    at += part.length;
  }
  return text.slice(at).endsWith(last);
}

export interface Hunk<Line> {
  removed: Line[];
  added: Line[];
}

/** The stretches in which two lists of lines differ in their text. */
export function hunksOf<Line extends { text: string }>(before: Line[], after: Line[]): Hunk<Line>[] {
  const comparator = (a: Line, b: Line): boolean => a.text === b.text;
  const changes = diffArrays(before, after, { comparator, maxEditLength: MOST_EDITS });
  if (!changes) return [{ removed: before, added: after }];
  const hunks: Hunk<Line>[] = [{ removed: [], added: [] }];
  for (const { added, removed, value } of changes) {
    if (added || removed) hunks.at(-1)![added ? 'added' : 'removed'].push(...value);
    else hunks.push({ removed: [], added: [] });
  }
  return hunks.filter(({ removed, added }) => removed.length + added.length > 0);
}
