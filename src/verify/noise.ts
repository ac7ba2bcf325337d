import { groupBy } from '../group-by.ts';
import { IGNORED, type Screen, type ScreenLine } from '../protocol/screen.ts';
import { differingNumbers, hunksOf, shapeOf, withoutNumbers } from './line-patterns.ts';

/** Random values repeat by chance, so a column counts as random once this many of its cells have differed. */
const [LEAST_CELLS, LEAST_SHARE] = [3, 0.1];

export const byPlace = (lines: ScreenLine[]): Map<string, ScreenLine> =>
  new Map(lines.map((line) => [line.place, line]));

/** A line lies in a column with those whose place differs in the number of one ancestor. */
function columnsOf({ place, element }: ScreenLine): string[] {
  const tags = place.split('/');
  const id = /#(.*)/.exec(element)?.[1]?.replace(/\d/g, '') ?? '';
  return tags.map((tag, index) => `${tags.with(index, tag.replace(/\[\d+\]|(?==?$)/, '*')).join('/')} ${id}`);
}

/** What differs between two runs of the same app: a clock, or random data. */
export class Noise {
  /** By place or column, and then by shape: the positions of the numbers that differ. These hold on every screen. */
  private readonly numbers = new Map<string, Map<string, Set<number>>>();
  /** For each screen, the places and columns whose whole text differs. */
  private readonly wholes: Set<string>[] = [];
  /** By place, the texts that it was seen to vary between. */
  private readonly texts = new Map<string, Set<string>>();
  private hasColumns = false;

  /** `second` may have one screen more, taken a moment after its last. */
  constructor(first: Screen[] = [], second: Screen[] = []) {
    first.forEach(({ lines }, index) => this.learn(index, lines, second[index]?.lines ?? lines));
    const [end, later] = [second[first.length - 1], second[first.length]];
    if (!end || !later) return;
    // A text that only came or went in that moment, such as a toast, is still to be compared.
    const [atEnd, atLater] = [byPlace(end.lines), byPlace(later.lines)];
    this.learn(
      first.length - 1,
      end.lines.filter(({ place }) => atLater.has(place)),
      later.lines.filter(({ place }) => atEnd.has(place)),
    );
  }

  /** The line's text, with `IGNORED` for each part that varies. */
  patternOf(screen: number, line: ScreenLine): string {
    const keys = [line.place, ...(this.hasColumns ? columnsOf(line) : [])];
    if (keys.some((key) => this.wholes[screen]?.has(key)) || this.texts.get(line.place)?.has(line.text))
      return IGNORED;
    const shape = shapeOf(line.text);
    return withoutNumbers(
      line.text,
      new Set(keys.flatMap((key) => [...(this.numbers.get(key)?.get(shape) ?? [])])),
    );
  }

  private learn(screen: number, first: ScreenLine[], second: ScreenLine[]): void {
    const wholes = (this.wholes[screen] ??= new Set());
    const [firsts, seconds] = [byPlace(first), byPlace(second)];
    const pairOf = ({ place }: ScreenLine): (string | undefined)[] => [
      firsts.get(place)?.text,
      seconds.get(place)?.text,
    ];
    const note = (key: string, line: ScreenLine): void => {
      const [a, b] = pairOf(line);
      if (a === undefined || b === undefined) return void wholes.add(key);
      const shape = shapeOf(a);
      if (shape !== shapeOf(b)) {
        wholes.add(key);
        this.texts.set(line.place, (this.texts.get(line.place) ?? new Set()).add(a).add(b));
        return;
      }
      const shapes = this.numbers.get(key) ?? new Map<string, Set<number>>();
      this.numbers.set(
        key,
        shapes.set(shape, new Set([...(shapes.get(shape) ?? []), ...differingNumbers(a, b)])),
      );
    };
    const differs = (line: ScreenLine): boolean => new Set(pairOf(line)).size > 1;
    // A line that has only moved, because one above it came or went, is in no hunk.
    const varying = hunksOf(first, second).flatMap(({ removed, added }) =>
      [...removed, ...added].filter(differs),
    );
    for (const line of varying) note(line.place, line);
    if (varying.length < LEAST_CELLS) return;
    const inBoth = first.filter(({ place }) => seconds.has(place));
    const cells = inBoth.flatMap((line) => columnsOf(line).map((column) => ({ line, column })));
    const isVarying = new Set(varying.map(({ place }) => place));
    for (const [column, all] of groupBy(cells, (cell) => cell.column)) {
      const changed = all.map(({ line }) => line).filter(differs);
      const isRandom = changed.filter(({ place }) => isVarying.has(place)).length >= 2;
      if (!isRandom || changed.length < Math.max(LEAST_CELLS, LEAST_SHARE * all.length)) continue;
      this.hasColumns = true;
      for (const line of changed) note(column, line);
    }
  }
}
