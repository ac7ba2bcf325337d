import { type OriginalFile, type Place, placeIn } from './place.ts';

/** Fewer characters than this in common, such as `export const `, do not show that two lines are the same one. */
const LEAST_IN_COMMON = 15;

function lengthInCommon(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

/** Where a place has got to in the edited text of its file. Undefined if its line is gone. */
export function movedPlace({ file, location }: Place, edited: OriginalFile): Place | undefined {
  const [oldLines, lines] = [file!, edited].map(({ content }) => content.text.split('\n')) as [
    string[],
    string[],
  ];
  const line = oldLines[location.line - 1] ?? '';
  const text = line.trim();
  const likeness = (other: string): number =>
    other.trim() === text ? Infinity : lengthInCommon(text, other.trim());
  const scores = lines.map(likeness);
  const best = scores.reduce((a, b) => Math.max(a, b), 0);
  // The line of another component that was there all along is not this one's edited line.
  const candidates = lines.flatMap((other, index) =>
    scores[index] === best && (best === Infinity || !oldLines.includes(other)) ? index : [],
  );
  if (best < Math.min(LEAST_IN_COMMON, text.length)) return undefined;
  const twinsAbove = oldLines.slice(0, location.line - 1).filter((other) => other.trim() === text).length;
  const index = candidates[Math.min(twinsAbove, candidates.length - 1)];
  if (index === undefined) return undefined;
  const indentOf = (each: string): number => each.length - each.trimStart().length;
  const column = (location.column ?? 1) - indentOf(line) + indentOf(lines[index]!);
  return placeIn(edited, edited.content.offsetAt(index + 1, Math.min(column, lines[index]!.length)));
}
