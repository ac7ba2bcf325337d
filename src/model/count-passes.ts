import type { PassStart } from '../protocol/events.ts';
import type { Model } from './model.ts';
import type { Commit, PassTally, RenderPattern } from './records.ts';

/** Equal for the passes that one line, or one library, starts in one way. */
export function keyOfStart({ kind, name, source, package: library }: PassStart): string {
  return `${kind} ${name} ${source ? `${source.url} ${source.line}` : library}`;
}

/** Counts a pass of Angular's for what started it. Says what its checks belong to, if it changed nothing. */
export function countPass({ passTallies }: Model, commit: Commit): RenderPattern['idleIn'] {
  const { startedBy: start, groups, renders, wasted } = commit;
  if (!start) return undefined;
  const heard = start.source
    ? undefined
    : groups.find(({ causes }) => causes.some((it) => it.kind === 'listener' && it.event === start.name));
  const listener = heard?.consumers[0]?.definition;
  const key = `${keyOfStart(start)} ${listener?.id}`;
  const tally: PassTally = passTallies.get(key) ?? {
    start,
    listener,
    passes: 0,
    idle: 0,
    coalescible: 0,
    setsUpMore: false,
  };
  if (tally.passes++ === 0) passTallies.set(key, tally);
  tally.setsUpMore ||= start.setsUpMore === true;
  if (wasted < renders || groups.some(({ verdict }) => verdict === 'remount')) return undefined;
  tally.idle++;
  if (comesInRuns(start)) return tally;
  if (!start.isCoalescible) return undefined;
  tally.coalescible++;
  return 'coalescible';
}

const CONTINUOUS_EVENT = /(?:move|scroll|wheel|resize|over|out|drag)$/;

/** A click or a key that changes nothing is ordinary. */
function comesInRuns({ kind, name }: PassStart): boolean {
  return kind === 'timer' || kind === 'frame' || (kind === 'event' && CONTINUOUS_EVENT.test(name));
}
