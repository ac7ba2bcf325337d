import type { Batch } from '../protocol/events.ts';

/** The text of a script or source map that the page has, or null where it cannot be had. */
export type LoadText = (url: string) => Promise<string | null>;

/** Turns generated positions into original ones, and sends what it learns as `annotation` events. */
export interface SourceResolver {
  /** Sees every batch from the page. */
  observe(batch: Batch): void;
  /** Resolves once all that was observed so far has been annotated. */
  settled(): Promise<void>;
}

export function createSourceResolver(_loadText: LoadText, _annotate: (batch: Batch) => void): SourceResolver {
  return { observe: () => undefined, settled: () => Promise.resolve() };
}
