import type { Model, TimeRange } from '../../src/model/model.ts';
import type { Panel } from '../state/panel.ts';

/** The model without the chosen range, which the timeline draws in full. */
export function wholeModelOf(panel: Panel): Model {
  return panel.recordings.shown.value?.model ?? panel.model;
}

/** From the start of the recording, or of watching, to its end. */
export function spanOf(panel: Panel): TimeRange {
  const { documents, commits, updates } = wholeModelOf(panel);
  const recording = panel.recordings.shown.value?.recording ?? panel.session?.recording;
  const [page] = documents.values();
  const start = recording?.startedAt ?? (page ? page.facts.timeOrigin + page.facts.time : 0);
  // The page's clock and ours can differ by a little.
  const from = Math.min(start, commits[0]?.time ?? start, updates[0]?.time ?? start);
  const until = Math.max(
    from + 1,
    recording?.endedAt ?? 0,
    commits.at(-1)?.time ?? 0,
    updates.at(-1)?.time ?? 0,
  );
  return { from, until };
}

export function formatMoment(ms: number, digits = 3): string {
  return `${(ms / 1000).toFixed(digits)} s`;
}
