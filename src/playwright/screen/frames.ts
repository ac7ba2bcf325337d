import type { Frame, JSHandle } from 'playwright';
import { type Box, type Screen, type ScreenElement, tagOf } from '../../protocol/screen.ts';
import { holdsPoint } from '../../protocol/tiles.ts';
import { checksumOf } from '../../trace/hashes.ts';
import { type Addresses, digestOf } from './addresses.ts';
import { newPageState, type PageState } from './page-state.ts';
import type { DocumentReading } from './read-document.ts';

/** The outline of a shape says nothing to a reader, and is long. */
const SHAPES = ['d', 'points'];

export type Content = Pick<Screen, 'elements' | 'omitted' | 'styles' | 'focus' | 'fonts' | 'title'>;

export interface FrameReading extends DocumentReading {
  /** Where a child frame lies in the window. */
  place?: { x: number; y: number; width: number; height: number };
}

/** Runs functions in a frame, with what we keep in its present document. */
export class FrameStates {
  private readonly states = new WeakMap<Frame, JSHandle<PageState>>();

  /** Undefined if the frame is on its way to another document. */
  async run<Result, Argument = undefined>(
    frame: Frame,
    work: (state: PageState, argument: Argument) => Result,
    argument?: Argument,
  ): Promise<Result | undefined> {
    try {
      const state = this.states.get(frame) ?? (await frame.evaluateHandle(newPageState));
      this.states.set(frame, state);
      return await state.evaluate(work as (state: PageState, argument: unknown) => Result, argument);
    } catch {
      this.states.delete(frame);
      return undefined;
    }
  }
}

/** One list of all frames' elements. A frame's body is a child of its `iframe`. */
export function joinFrames(readings: FrameReading[], addresses: Addresses): Content {
  const content = { elements: [] as ScreenElement[], styles: [] as Required<Screen>['styles'], omitted: 0 };
  let focus: number | undefined;
  const portable = (fields: Record<string, string>): Record<string, string> =>
    Object.fromEntries(
      Object.entries(fields).map(([name, value]) => [
        name,
        SHAPES.includes(name) ? digestOf(value) : addresses.inText(value),
      ]),
    );
  for (const { elements, styles, omitted, place, focus: focused } of readings) {
    const [first, firstStyle] = [content.elements.length, content.styles.length];
    const { x = 0, y = 0, width = 0, height = 0 } = place ?? {};
    const moved = (box: Box | undefined): Box | undefined => box && [box[0] + x, box[1] + y, box[2], box[3]];
    const owner = content.elements.findLastIndex(
      (it) => tagOf(it) === 'iframe' && holdsPoint(it.box!, x + width / 2, y + height / 2),
    );
    if (place && owner < 0) continue;
    for (const element of elements)
      content.elements.push({
        ...element,
        parent: element.parent === undefined ? (place ? owner : undefined) : element.parent + first,
        box: moved(element.box),
        textBox: moved(element.textBox),
        states: element.states && portable(element.states),
        style: element.style! + firstStyle,
      });
    content.styles.push(...styles.map(portable));
    content.omitted += omitted;
    if (focused !== undefined && (!place || focus === owner)) focus = focused + first;
  }
  const fonts = [...new Set(readings.flatMap((it) => it.fonts.map(checksumOf)))].sort();
  return { ...content, omitted: content.omitted || undefined, focus, fonts, title: readings[0]!.title };
}
