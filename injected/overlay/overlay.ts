import type { CommitEvent } from '../../src/protocol/events.ts';
import type { Watch } from '../../src/protocol/messages.ts';
import { clearTimer, setTimer } from '../natives.ts';
import { type Box, OverlayCanvas } from './canvas.ts';
import { startPicking } from './picker.ts';

const FLASH_MS = 500;
const MOST_OUTLINES = 5000;
const HIGHLIGHT = { colour: '#1a73e8', filled: true };
const NEEDED = { colour: '#12a150' };
const WASTED = { colour: '#f2590d', dashed: true };

export interface OverlayPage {
  elementsOf(consumer: number): Element[];
  consumerAt(node: Node): number | null;
  picked(consumer: number | null): void;
}

/** Outlines consumers in the page: those that the user points at, and those that have just rendered. */
export class Overlay {
  private readonly canvas = new OverlayCanvas();
  private readonly flashing = new Map<number, boolean>();
  private highlighted: number[] = [];
  private flash = false;
  private drawTimer: number | undefined;
  private fadeTimer = 0;
  private stopPicking: (() => void) | undefined;

  constructor(private readonly page: OverlayPage) {}

  update({ flash, pick }: Pick<Watch, 'flash' | 'pick'>): void {
    this.flash = flash;
    if (pick) {
      this.stopPicking ??= startPicking({
        hover: (node) => this.highlight([this.page.consumerAt(node) ?? []].flat()),
        choose: (node) => this.page.picked(node && this.page.consumerAt(node)),
      });
    } else if (this.stopPicking) {
      this.stopPicking();
      this.stopPicking = undefined;
      this.highlight([]);
    }
  }

  highlight(consumers: number[]): void {
    this.highlighted = consumers;
    this.drawSoon();
  }

  committed({ renders }: CommitEvent): void {
    if (!this.flash) return;
    for (const { consumers, verdict } of renders) {
      for (const consumer of consumers)
        this.flashing.set(
          consumer,
          verdict === 'unread' || verdict === 'same-output' || verdict === 'remount',
        );
    }
    this.drawSoon();
  }

  end(): void {
    this.update({ flash: false, pick: false });
    clearTimer(this.drawTimer ?? 0);
    clearTimer(this.fadeTimer);
    this.canvas.draw([]);
  }

  /** Measuring elements forces layout, so it never happens inside the app's commit. */
  private drawSoon(): void {
    this.drawTimer ??= setTimer(() => {
      this.drawTimer = undefined;
      try {
        this.draw();
      } catch {
        // A document that takes no canvas, such as an SVG image, goes without outlines.
      }
    }, 0);
  }

  private draw(): void {
    const boxesOf = (consumer: number, look: Omit<Box, 'element'>): Box[] =>
      this.page.elementsOf(consumer).map((element) => ({ element, ...look }));
    const flashes = [...this.flashing].slice(0, MOST_OUTLINES);
    this.flashing.clear();
    this.canvas.draw([
      ...flashes.flatMap(([consumer, wasted]) => boxesOf(consumer, wasted ? WASTED : NEEDED)),
      ...this.highlighted.slice(0, MOST_OUTLINES).flatMap((consumer) => boxesOf(consumer, HIGHLIGHT)),
    ]);
    clearTimer(this.fadeTimer);
    if (flashes.length > 0) this.fadeTimer = setTimer(() => this.drawSoon(), FLASH_MS);
  }
}
