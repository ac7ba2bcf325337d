import type { Screen } from '../protocol/screen.ts';
import { WITHHELD_TILE } from '../protocol/tiles.ts';
import { formatCount, listOf } from '../wording.ts';
import type { Comparable } from './changes/screen-changes.ts';

/** A font that both runs get in the end has arrived in only one of them. */
function hasLateFont(before: Screen[], after: Screen[], index: number): boolean {
  const isLate = (own: Screen[], other: Screen[]): boolean =>
    (other[index]!.fonts ?? []).some(
      (font) => !own[index]!.fonts?.includes(font) && own.slice(index).some((it) => it.fonts?.includes(font)),
    );
  return isLate(before, after) || isLate(after, before);
}

function machinesOf(before: Screen[], after: Screen[]): Comparable {
  const [was, is] = [before[0]?.conditions, after[0]?.conditions];
  const boxes = was?.layout === is?.layout;
  return { boxes, pixels: boxes && was?.drawing === is?.drawing };
}

export function comparableAt(before: Screen[], after: Screen[], index: number): Comparable {
  return hasLateFont(before, after, index) ? { boxes: false, pixels: false } : machinesOf(before, after);
}

/** A sentence for each part of the first `count` screens that could not be compared. */
export function notComparedIn(before: Screen[], after: Screen[], count: number): string[] {
  const { boxes, pixels } = machinesOf(before, after);
  const stepsWhere = (test: (screen: Screen, index: number) => unknown): string =>
    listOf(
      before.slice(0, count).flatMap((old, index) => {
        const passes = test(old, index) || test(after[index]!, index);
        return passes ? (old.step === 0 ? 'the load' : `step ${old.step}`) : [];
      }),
    );
  const late = boxes && stepsWhere((_, index) => hasLateFont(before, after, index));
  const unpictured = pixels && stepsWhere((screen) => !screen.pixels);
  const withheld = pixels && stepsWhere((screen) => screen.pixels?.tiles.includes(WITHHELD_TILE));
  const omitted = [...before, ...after].find((screen) => screen.omitted);
  return [
    count > 0 &&
      !pixels &&
      `${boxes ? 'Pixels' : 'Pixels and boxes'} were not compared, because the earlier trace is from another browser, machine or size of window.`,
    late && `Pixels and boxes were not compared after ${late}, because a font arrived later in one run.`,
    unpictured && `Pixels were not compared after ${unpictured}, because the browser gave no picture.`,
    withheld && `The pixels of masked text were not compared after ${withheld}.`,
    omitted && `Only the first ${formatCount(omitted.elements.length)} elements of a screen were compared.`,
  ].filter((sentence): sentence is string => Boolean(sentence));
}
