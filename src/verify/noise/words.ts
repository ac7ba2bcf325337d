import { diffArrays } from 'diff';
import { IGNORED } from '../../protocol/screen.ts';

/** A word, an id, a number, a time or a date; or any other one character. */
const WORD = /(?:[\p{L}\p{N}_-]|(?<=\d)[:.,/](?=\d))+|[^]/gu;
const TIME = /(\d{1,2}):(\d\d)(?::(\d\d))?/;
const MOST_EDITS = 200;

/** How the clocks of two runs lay, in seconds. */
export interface Clocks {
  /** By how much the second run began later: by the page's clock, and by a server's. */
  leads: number[];
  /** How long the longer one had run. A time on its screen may be from any moment of that. */
  elapsed: number;
}

export const wordsOf = (text: string): string[] => text.match(WORD) ?? [];

/** The text with each word that has a digit taken out. */
export function shapeOf(text: string): string {
  return wordsOf(text)
    .map((word) => (/\d/.test(word) ? '\0' : word))
    .join('');
}

/** In a pattern, `IGNORED` stands for any text. */
export function fitsIgnored(pattern: string, text: string): boolean {
  const [first = '', ...parts] = pattern.split(IGNORED).map((part) => part.trim());
  const last = parts.pop();
  if (last === undefined || !text.startsWith(first)) return false;
  let at = first.length;
  for (const part of parts) {
    at = text.indexOf(part, at);
    if (at < 0) return false;
    at += part.length;
  }
  return text.slice(at).endsWith(last);
}

interface Edit {
  /** The position in the first text. */
  at: number;
  removed: string[];
  added: string[];
}

function editsOf(words: string[], others: string[]): Edit[] {
  if (words.length === others.length)
    return words.flatMap((word, at) =>
      word === others[at] ? [] : { at, removed: [word], added: [others[at]!] },
    );
  const stretches = diffArrays(words, others, { maxEditLength: MOST_EDITS });
  if (!stretches) return [{ at: 0, removed: words, added: others }];
  const edits: Edit[] = [{ at: 0, removed: [], added: [] }];
  let at = 0;
  for (const { added, removed, value } of stretches) {
    const edit = edits.at(-1)!;
    if (!added) at += value.length;
    if (added || removed) edit[added ? 'added' : 'removed'].push(...value);
    else edits.push({ at, removed: [], added: [] });
  }
  return edits.filter(({ removed, added }) => removed.length + added.length > 0);
}

/** The positions of the words of `text` that `other` does not have. A word that `other` adds is at a half. */
export function varyingWords(text: string, other: string): number[] {
  const words = wordsOf(text);
  const positions = editsOf(words, wordsOf(other)).flatMap(({ at, removed, added }) => [
    ...removed.map((_, index) => at + index),
    ...(added.length > removed.length ? [at + removed.length - 0.5] : []),
  ]);
  // Two random sentences share their spaces.
  const isBetween = (at: number): boolean => positions.includes(at - 1) && positions.includes(at + 1);
  return [...positions, ...words.flatMap((word, at) => (word === ' ' && isBetween(at) ? at : []))];
}

/** Whether one clock could have given both times. */
function isSameClock(before: string, after: string, { leads, elapsed }: Clocks): boolean {
  const [was, is] = [TIME.exec(before), TIME.exec(after)];
  if (!was || !is) return true;
  const [from, to] = [was, is].map(([, ...parts]) =>
    parts.reduce((sum, part) => (part === undefined ? sum : sum * 60 + Number(part)), 0),
  );
  // `10:05` may be hours and minutes, or minutes and seconds. A day may have 12 hours.
  const readings = is[3]
    ? [{ unit: 1, turn: 43_200 }]
    : [
        { unit: 60, turn: 43_200 },
        { unit: 1, turn: 3600 },
      ];
  return readings.some(({ unit, turn }) =>
    leads.some((lead) => {
      const off = Math.abs((to! - from!) * unit - lead) % turn;
      return Math.min(off, turn - off) <= unit + elapsed;
    }),
  );
}

/**
 * Whether two texts differ only in those words of the second. A time of day must also be as near as the runs' clocks
 * were: a fixed time that has become the present one varies too.
 */
export function differsOnlyIn(before: string, after: string, varying: number[], clocks: Clocks): boolean {
  const isNear = (at: number): boolean => varying.some((other) => Math.abs(other - at) === 0.5);
  return editsOf(wordsOf(after), wordsOf(before)).every(({ at, removed, added }) => {
    if (removed.length === 0) return isNear(at) && varying.some((other) => !Number.isInteger(other));
    return (
      removed.every((_, index) => varying.includes(at + index)) &&
      isSameClock(added.join(''), removed.join(''), clocks)
    );
  });
}
