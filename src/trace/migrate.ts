// Only the reader knows what earlier versions of the format held.
import { unfinishedBatch } from '../model/unseen.ts';
import type { Batch } from '../protocol/events.ts';

interface Version1Line {
  screen?: { lines?: { text: unknown; element: unknown; field?: unknown }[] };
}

/** In version 1, a screen is a list of texts. */
export function migrateLine(json: unknown, version: number): unknown {
  const { lines, ...screen } = (json as Version1Line | null)?.screen ?? {};
  if (version > 1 || !Array.isArray(lines)) return json;
  const elements = lines.map((line) => ({ name: line?.element, text: line?.text, field: line?.field }));
  return { ...(json as object), screen: { ...screen, elements } };
}

/** In version 1, only the last screen tells how the steps ended. */
export function migrateEnding(lastScreen: Batch['screen'], version: number): Batch | undefined {
  if (version > 1 || !lastScreen || lastScreen.end === 'done') return undefined;
  return lastScreen.end === 'failed'
    ? unfinishedBatch('steps-failed', `The steps failed after step ${lastScreen.step}.`)
    : unfinishedBatch('interrupted', `The steps did not go on after step ${lastScreen.step}.`);
}
