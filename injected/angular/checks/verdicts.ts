import type { Cause } from '../../../src/protocol/events.ts';
import type { CommitRenders } from '../../stream/commit.ts';
import { TVIEW } from '../internals.ts';
import type { Tracker } from '../tracker.ts';
import { layoutOf, outputChanged } from './bindings.ts';
import { causesOf, NO_CAUSES } from './causes.ts';
import type { CheckState } from './check-state.ts';

const REACHED: Cause[] = [{ kind: 'parent' }];
const MARKED: Cause[] = [{ kind: 'other', label: 'marked for check' }];
const NO_SLOTS: number[] = [];

function compareOutput(check: CheckState): boolean {
  const { view, place } = check;
  if (check.layout === undefined) {
    check.layout = layoutOf(view[TVIEW]);
    check.hostBindings = layoutOf(place.view[TVIEW]).hostBindings.get(
      place.node.directiveStart + place.node.componentOffset,
    );
  }
  return outputChanged(check.output, view, check.layout, place.view, check.hostBindings ?? NO_SLOTS);
}

export function takeBaseline(tracker: Tracker, check: CheckState): void {
  compareOutput(check);
  causesOf(tracker, check);
}

/** A listener's event is a reason to check, but nothing that the template read. */
const isRead = (cause: Cause): boolean => cause.kind !== 'other' || !cause.label.endsWith(' listener');

export function judge(tracker: Tracker, check: CheckState, renders: CommitRenders): void {
  const { id, definition } = check.owner;
  const hasBaseline = check.layout !== undefined;
  const changed = compareOutput(check);
  const causes = causesOf(tracker, check);
  const ms = tracker.stream.recording ? check.ms : undefined;
  if (check.isMount) return renders.add(id, 'mount', NO_CAUSES, ms);
  const verdict = !hasBaseline
    ? 'unknown'
    : changed
      ? 'needed'
      : causes.some(isRead)
        ? 'same-output'
        : 'unread';
  // Another branch of an expression may be read from now on. That gets less likely with each change.
  if (changed && (++check.changes & (check.changes - 1)) === 0) check.wantsReads = true;
  renders.add(id, verdict, causes.length > 0 ? causes : definition!.facts.memoized ? MARKED : REACHED, ms);
}
