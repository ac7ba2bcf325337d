import { IGNORED, type Screen, type ScreenLine } from '../protocol/screen.ts';
import { shownText } from '../trace/mask-screen.ts';
import { fits, hunksOf } from './line-patterns.ts';
import { byPlace, type Noise } from './noise.ts';

export interface Difference {
  /** The step after which the screen was taken, or 0 for the page's load. */
  step: number;
  /** Such as `click on getByRole('button')`. */
  action: string;
  /** Such as `p#total`. */
  element: string;
  /** Null where that run does not show it. */
  before: string | null;
  after: string | null;
}

export interface ScreenComparison {
  differences: Difference[];
  /** The differences that are put down to a clock, to random data or to `--ignore`. */
  ignored: Difference[];
  /** How many lines were the same, or the same in all that does not vary. */
  sameLines: number;
}

/** A line of the new run. `text` is in the form that the earlier trace has, which may be a hash. */
interface Line extends ScreenLine {
  original?: string;
  hasCounterpart?: boolean;
}

const HASHED = '‹hashed›';

export function differenceAt(
  { step, action, target, hashed }: Screen,
  old: ScreenLine | undefined,
  next: Line | undefined,
): Difference {
  const shown = (text: string | undefined): string | null =>
    text === undefined ? null : hashed ? HASHED : text;
  return {
    step,
    action: target && !hashed ? `${action} on ${target}` : action,
    element: (next ?? old)!.element,
    before: shown(old?.text),
    after: shown(next?.original ?? next?.text),
  };
}

const isInside = (place: string, root: string): boolean => `${place.replace(/=$/, '')}/`.startsWith(root);
const isPattern = ({ text }: Line): boolean => text.includes(IGNORED);
const matches = (old: Line, next: Line): boolean => fits(next.text, old.text) || fits(old.text, next.text);

function showsLive(screen: Screen | undefined, { live, original, text }: Line): boolean {
  return live === true && screen?.lines.some((line) => line.text === (original ?? text)) === true;
}

/** Compares the screens of an earlier trace with those of a new run. `idle` is one from a moment after its end. */
export function compareScreens(
  before: Screen[],
  after: Screen[],
  noise: Noise,
  idle?: Screen,
): ScreenComparison {
  const result: ScreenComparison = { differences: [], ignored: [], sameLines: 0 };
  const allLines = [...before, ...after].flatMap(({ lines }) => lines);
  const ignoredRoots = [...new Set(allLines.flatMap(({ place }) => (place.endsWith('/') ? place : [])))];

  before.slice(0, after.length).forEach((screen, index) => {
    const ignore = (old: Line | undefined, next: Line | undefined): void => {
      if (old?.text !== (next?.original && shownText(next.original, !screen.hashed)))
        result.ignored.push(differenceAt(screen, old, next));
      if (old && next && next.text !== IGNORED) result.sameLines++;
    };
    const news = after[index]!.lines.map((line): Line => {
      const text = shownText(noise.patternOf(index, line), !screen.hashed);
      return { ...line, text, original: line.text };
    });
    // The place tells best which earlier line a varying one stands for.
    const patterns = byPlace(news.filter(isPattern)) as Map<string, Line>;
    const newTexts = byPlace(news);
    const olds = screen.lines.filter((old) => {
      const root = ignoredRoots.find((it) => isInside(old.place, it));
      const twin = patterns.get(root ?? old.place);
      const isNoise = twin
        ? matches(old, twin)
        : !newTexts.has(old.place) && noise.patternOf(index, old) === IGNORED;
      if (root === undefined && !isNoise) return true;
      if (twin) twin.hasCounterpart = true;
      ignore(old, twin);
      return false;
    });
    const rest = news.filter(
      (line) =>
        !line.hasCounterpart && (isPattern(line) || !ignoredRoots.some((it) => isInside(line.place, it))),
    );
    result.sameLines += olds.length;

    for (const { removed, added } of hunksOf<Line>(olds, rest)) {
      result.sameLines -= removed.length;
      // The fix may have moved a varying line to another place.
      const left = added.filter((next) => {
        const at = removed.findIndex(
          (old) => matches(old, next) && (next.text !== IGNORED || old.element === next.element),
        );
        if (at < 0 && next.text !== IGNORED) return true;
        ignore(at < 0 ? undefined : removed.splice(at, 1)[0], next);
        return false;
      });
      for (let at = 0; at < Math.max(removed.length, left.length); at++) {
        const [old, next] = [removed[at], left[at]];
        // A toast stays for more steps of a quicker run. One that never goes may be frozen.
        const isToast = old
          ? !next && showsLive(before[index - 1], old)
          : showsLive(after[index - 1], next!) && !showsLive(idle ?? after.at(-1), next!);
        result[isToast ? 'ignored' : 'differences'].push(differenceAt(screen, old, next));
      }
    }
  });
  return result;
}
