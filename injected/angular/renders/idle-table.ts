// A list of default-strategy rows is checked on every pass, and mostly nothing in it changes. Angular takes less than a
// microsecond for such a check, and to follow a `CheckState` to its several arrays takes us half as long again. So
// while a component stays idle, all that shows whether it still is lies in one row of its class's table.
import { GETTER, ownValue } from '../../values/shape.ts';
import {
  findNewVersion,
  OTHER_PRODUCERS,
  type ProducerVersions,
  SAME_VERSIONS,
  signalConsumerOf,
  storedValueOf,
  versionReadAt,
} from '../internals/signals.ts';
import type { SlotLayout } from '../internals/templates.ts';
import type { LView, SignalNode } from '../internals/types.ts';
import { hasChildViews, skipSameSlots } from '../internals/views.ts';

/** The cells of a row. The values of its bindings follow, then its inputs, their signals, and the signals that it read. */
const INSTANCE = 0;
/** The row that came after this one the last time. */
const NEXT = 1;
const CHECK = 2;
const ID = 3;
const VIEW = 4;
const SEEN_CHANGE = 5;
const OUTER_VIEW = 6;
const HOST_BINDINGS = 7;
const BOUND = 8;

export const NO_ROW = -1;

/** An input with a setter is no data field. One that has held data has no getter, so it is safe to read directly. */
export function inputValueOf(instance: object, field: string, before: unknown): unknown {
  const isData = before !== undefined && before !== GETTER;
  return isData ? (instance as Record<string, unknown>)[field] : ownValue(instance, field);
}

/** What a row is made from, and is written back to. */
export interface IdleCheck {
  readonly id: number;
  readonly instance: unknown;
  readonly view: LView;
  readonly element: { view: LView };
  readonly hostBindings: number[] | undefined;
  readonly bound: unknown[];
  readonly inputs: unknown[];
  readonly inputNodes: (SignalNode | undefined)[] | null | undefined;
  producers: ProducerVersions;
  seenChange: number;
  /** It keeps its row while it is not idle, and until it is destroyed. */
  row: number;
}

/** The idle instances of one class. A row is known by the index of its first cell. */
export class IdleTable<Check extends IdleCheck> {
  private readonly cells: unknown[] = [];
  private readonly freeRows: number[] = [];
  private readonly inputsAt: number;
  private readonly producersAt: number;
  private readonly width: number;
  private lastRow = 0;

  constructor(
    readonly layout: SlotLayout,
    private readonly inputs: string[],
    { bound, producers }: Check,
  ) {
    this.inputsAt = BOUND + bound.length;
    this.producersAt = this.inputsAt + 2 * inputs.length;
    this.width = this.producersAt + producers.length;
  }

  get isEmpty(): boolean {
    return this.freeRows.length * this.width === this.cells.length;
  }

  /** Does nothing for an instance that has read more or fewer signals than the first one. */
  add(check: Check): void {
    const { cells, width } = this;
    const { bound, inputs, inputNodes, producers } = check;
    if (BOUND + bound.length !== this.inputsAt || this.producersAt + producers.length !== width) return;
    if (check.row === NO_ROW) {
      check.row = this.freeRows.pop() ?? cells.length;
      while (cells.length < check.row + width) cells.push(undefined);
      cells[check.row + NEXT] = 0;
    }
    const { row } = check;
    cells[row + INSTANCE] = check.instance;
    cells[row + CHECK] = check;
    cells[row + ID] = check.id;
    cells[row + VIEW] = check.view;
    cells[row + SEEN_CHANGE] = check.seenChange;
    cells[row + OUTER_VIEW] = check.element.view;
    cells[row + HOST_BINDINGS] = check.hostBindings;
    let at = row + BOUND;
    for (const value of bound) cells[at++] = value;
    for (let index = 0; index < this.inputs.length; index++) {
      cells[at++] = inputs[index];
      cells[at++] = inputNodes?.[index];
    }
    for (const entry of producers) cells[at++] = entry;
  }

  has({ row }: Check): boolean {
    return row !== NO_ROW && this.cells[row + INSTANCE] !== undefined;
  }

  /** Gives the check what its row has learned since it was added. */
  take(check: Check): void {
    const { cells } = this;
    const { row, producers } = check;
    check.seenChange = cells[row + SEEN_CHANGE] as number;
    for (let at = 1; at < producers.length; at += 2)
      producers[at] = cells[row + this.producersAt + at] as number;
    cells[row + INSTANCE] = undefined;
    cells.fill(undefined, row + CHECK, row + this.width);
  }

  /** For a destroyed instance, which has been taken out. */
  release(check: Check): void {
    if (check.row !== NO_ROW) this.freeRows.push(check.row);
    check.row = NO_ROW;
  }

  /** Most passes check the same instances in the same order, which saves a lookup. */
  expectedRow(instance: unknown): number {
    const row = this.cells[this.lastRow + NEXT] as number;
    return this.cells[row + INSTANCE] === instance ? (this.lastRow = row) : NO_ROW;
  }

  /** For an instance that has a row, and that `expectedRow` did not find. */
  follow({ row }: Check): void {
    this.cells[this.lastRow + NEXT] = row;
    this.lastRow = row;
  }

  checkAt(row: number): Check {
    return this.cells[row + CHECK] as Check;
  }

  idAt(row: number): number {
    return this.cells[row + ID] as number;
  }

  viewAt(row: number): LView {
    return this.cells[row + VIEW] as LView;
  }

  seenChangeAt(row: number): number {
    return this.cells[row + SEEN_CHANGE] as number;
  }

  /** Whether its bindings and its inputs hold what they did. */
  hasSameValues(row: number): boolean {
    const { cells, inputs } = this;
    // A query for a `ViewContainerRef` makes its container only when it is first read.
    if (hasChildViews(this.viewAt(row))) return false;
    const hostBindings = cells[row + HOST_BINDINGS] as number[] | undefined;
    let at = row + BOUND;
    if (hostBindings) at = skipSameSlots(cells[row + OUTER_VIEW] as LView, hostBindings, cells, at);
    if (at < 0 || (at = skipSameSlots(this.viewAt(row), this.layout.bindings, cells, at)) < 0) return false;
    const instance = cells[row + INSTANCE] as object;
    for (let index = 0; index < inputs.length; index++, at += 2) {
      const node = cells[at + 1] as SignalNode | undefined;
      const value = node ? storedValueOf(node) : inputValueOf(instance, inputs[index]!, cells[at]);
      if (!Object.is(cells[at], value)) return false;
    }
    return true;
  }

  /** The one signal that it read with a new version. Null if there is none, and undefined if more has changed. */
  newSignalAt(row: number): SignalNode | null | undefined {
    const consumer = signalConsumerOf(this.viewAt(row));
    if (consumer === undefined) return null;
    const at = findNewVersion(consumer, this.cells, row + this.producersAt, row + this.width);
    if (at === OTHER_PRODUCERS) return undefined;
    return at === SAME_VERSIONS ? null : (this.cells[at] as SignalNode);
  }

  /** Brings the row up to date, once its check has been counted. */
  counted(row: number, newSignal: SignalNode | null, newestId: number): void {
    const { cells } = this;
    cells[row + SEEN_CHANGE] = newestId;
    if (newSignal === null) return;
    const first = row + this.producersAt;
    let at = first;
    while (cells[at] !== newSignal) at += 2;
    cells[at + 1] = versionReadAt(signalConsumerOf(this.viewAt(row))!, (at - first) / 2);
  }
}
