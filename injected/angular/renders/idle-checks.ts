import type { Cause, Verdict } from '../../../src/protocol/events.ts';
import type { Stream } from '../../stream/stream.ts';
import { hasChildViews, isDirty } from '../internals/views.ts';
import type { PlainFields } from '../state/plain-fields.ts';
import { onDetach } from '../wrappers.ts';
import type { Causes } from './causes.ts';
import type { CheckState, ComponentClass } from './check-state.ts';
import { IdleTable, NO_ROW } from './idle-table.ts';
import { causesOfIdleCheck } from './verdicts.ts';

export interface IdleCallbacks {
  /** A check has turned out to be idle again. */
  count(check: CheckState, id: number, verdict: Verdict, causes: Cause[]): void;
  /** A check that began as an idle one needs a full verdict after all. */
  open(check: CheckState): void;
}

/** Nothing but its bindings, its inputs and its signals can decide the verdict of its next check. */
function isPlain(check: CheckState): boolean {
  return (
    check.outcome === 'same' &&
    check.layout?.asyncPipes.length === 0 &&
    check.fields === check.instance &&
    !(check.hasViewHook || check.runsAfterRender || check.wantsFieldReads || check.streaks) &&
    !hasChildViews(check.view)
  );
}

/** Counts the checks that change nothing, of components with no views inside them, from their rows in an `IdleTable`. */
export class IdleChecks {
  /** The check that began last, if it began as an idle one and has not been counted. */
  private running: ComponentClass | undefined = undefined;
  private row = NO_ROW;

  constructor(
    private readonly stream: Stream,
    private readonly fields: PlainFields,
    private readonly causes: Causes,
    private readonly on: IdleCallbacks,
  ) {}

  /** For a check that has just had a full verdict. */
  addIfPlain(check: CheckState): void {
    if (!isPlain(check)) return;
    const { ofClass } = check;
    // A template's wrapper keeps its class for good.
    if (!ofClass.idle) onDetach(() => (ofClass.idle = undefined));
    // A hot reload gives the class another layout, and destroys all the views that had the old one.
    if (!ofClass.idle || ofClass.idle.isEmpty)
      ofClass.idle = new IdleTable(check.layout!, ofClass.inputs, check);
    if (ofClass.idle.layout === check.layout) ofClass.idle.add(check);
  }

  /** Begins the check if it is that of the row which comes next. */
  enterExpected(ofClass: ComponentClass, instance: unknown): CheckState | undefined {
    const row = ofClass.idle ? ofClass.idle.expectedRow(instance) : NO_ROW;
    return row === NO_ROW ? undefined : this.enterRow(ofClass, row);
  }

  /** Begins the check if it has a row. */
  enter(check: CheckState): CheckState | undefined {
    const { ofClass, row } = check;
    if (row === NO_ROW) return undefined;
    ofClass.idle!.follow(check);
    return ofClass.idle!.has(check) ? this.enterRow(ofClass, row) : undefined;
  }

  /** Counts the check that began last. Angular is done with its view by now. */
  finish(): void {
    const { running: ofClass, row } = this;
    if (ofClass === undefined) return;
    const table = ofClass.idle!;
    const check = table.checkAt(row);
    const signal = table.hasSameValues(row) ? table.newSignalAt(row) : undefined;
    const causes =
      signal === null ? causesOfIdleCheck(ofClass) : signal && this.causes.sharedCausesOf(signal);
    const seenChange = table.seenChangeAt(row);
    const hasFieldCause =
      this.fields.mayHaveChangedSince(seenChange) &&
      this.fields.causesFor(check.owner, seenChange).length > 0;
    if (causes === undefined || hasFieldCause) return this.take(check);
    this.running = undefined;
    table.counted(row, signal!, this.stream.newestId);
    this.on.count(check, table.idAt(row), signal === null ? 'unread' : 'same-output', causes);
  }

  /** Call this before anything is noted on a check, because its row would not show that. */
  take(check: CheckState): void {
    const { ofClass, row } = check;
    if (!ofClass.idle?.has(check)) return;
    ofClass.idle.take(check);
    if (this.running !== ofClass || this.row !== row) return;
    this.running = undefined;
    this.on.open(check);
  }

  private enterRow(ofClass: ComponentClass, row: number): CheckState | undefined {
    const check = ofClass.idle!.checkAt(row);
    if (!ofClass.isOnPush && isDirty(ofClass.idle!.viewAt(row))) return undefined;
    this.running = ofClass;
    this.row = row;
    return check;
  }
}
