import type { Attended } from '../../src/protocol/messages.ts';

/** What somebody is looking at. A live page saves work on the rest, and a recording never does. */
export class Attention {
  maySaveWork = false;
  /** The providers and definitions that are selected in the panel. */
  chosen = new Set<number>();
  foldedTokens = new Set<number>();

  update({ chosen, foldedTokens }: Attended): void {
    this.chosen = new Set(chosen);
    this.foldedTokens = new Set(foldedTokens);
  }
}
