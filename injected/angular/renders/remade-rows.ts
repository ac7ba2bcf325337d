// Finds the rows that a list destroyed and made again for the same items, because it tracks them by identity.
import type { Cause, SymptomEvent } from '../../../src/protocol/events.ts';
import type { Stream } from '../../stream/stream.ts';
import { codeMarkOf } from '../../values/code-mark.ts';
import { compareData, NEW_DATA } from '../../values/compare.ts';
import { fieldOf, functionNameOf, sourceOf } from '../../values/fields.ts';
import { behindProxies } from '../../values/proxies.ts';
import { isObject } from '../../values/shape.ts';
import type { LView } from '../internals/types.ts';
import {
  itemOfRow,
  kindOfList,
  listsIn,
  declaringInstanceOf,
  declaringViewOf,
  isDestroyed,
  parentViewOf,
  topElementsOf,
  tViewOf,
} from '../internals/views.ts';
import { appTemplateOf } from '../naming/template-text.ts';
import type { Consumers } from '../tree/consumers.ts';
import type { CheckState } from './check-state.ts';

const ID = /^(?:_?id|uu?id|guid|key)$/i;
const LIKE_ID = /Id$|^(?:code|slug|sku|name|label|title)$/;
const MOST_FIELDS = 40;

type Pair = [old: LView, fresh: LView];

/** The field that tells these items apart, the likeliest id first. */
function keyFieldOf(lists: unknown[][]): string | undefined {
  const first = lists[0]![0];
  const names = isObject(first) ? Object.keys(behindProxies(first)).slice(0, MOST_FIELDS) : [];
  const isKey = (name: string): boolean =>
    lists.every((items) => {
      const keys = items.map((item) => fieldOf(item, name));
      return new Set(keys).size === keys.length && keys.every((it) => it != null && !isObject(it));
    });
  return [...names.filter((it) => ID.test(it)), ...names.filter((it) => LIKE_ID.test(it))].find(isKey);
}

interface Remade {
  pairs: Pair[];
  field: string | undefined;
  /** They count only if the focus went with the old row. */
  needsLoss?: boolean;
}

function remadeAmong(before: LView[], after: LView[]): Remade | undefined {
  const gone = before.filter(isDestroyed);
  if (gone.length === 0) return undefined;
  const kept = new Set(before);
  const made = after.filter((row) => !kept.has(row));
  if (made.length === 0) return undefined;
  // A row of strings that is edited has another item, and stays the same row to the person who types in it.
  const edited = before.length === after.length && made.length === 1 ? after.indexOf(made[0]!) : -1;
  if (edited >= 0 && !isObject(itemOfRow(made[0]!)))
    return { pairs: [[before[edited]!, made[0]!]], field: undefined, needsLoss: true };
  const field = keyFieldOf([before.map(itemOfRow), after.map(itemOfRow)]);
  const keyOf = (row: LView, index: number): unknown => (field ? fieldOf(itemOfRow(row), field) : index);
  const byKey = new Map(gone.map((row, index) => [keyOf(row, index), row]));
  const pairs = made.flatMap((row, index): Pair[] => {
    const old = byKey.get(keyOf(row, index));
    return old && tViewOf(old) === tViewOf(row) && isObject(itemOfRow(row)) ? [[old, row]] : [];
  });
  const same = pairs.filter(([old, row]) => compareData(itemOfRow(old), itemOfRow(row)) !== NEW_DATA);
  // Another list can have the same ids. This is the same one if it kept some rows, or if most items are as they were.
  const isSameList = gone.length < before.length || 2 * same.length >= pairs.length;
  return { pairs: field && ID.test(field) && isSameList ? pairs : isSameList ? same : [], field };
}

/** Where the template around a row declares the row's template. */
function placeOfList(row: LView): SymptomEvent['sites'] {
  const outer = declaringViewOf(row);
  const template = outer && appTemplateOf(tViewOf(outer));
  const name = functionNameOf(appTemplateOf(tViewOf(row))).replaceAll('$', '\\$');
  const offset = name ? sourceOf(template).search(new RegExp(String.raw`\d+,\s*${name},`)) : -1;
  return offset < 0 ? {} : { place: { code: codeMarkOf(template), offset } };
}

export class RemadeRows {
  private readonly inPass = new Map<LView, Cause[]>();

  constructor(
    private readonly stream: Stream,
    private readonly consumers: Consumers,
  ) {}

  /** For a check in which views came or went. */
  compare(check: CheckState): void {
    const before = check.lists;
    check.lists = listsIn(check.view);
    for (const [container, rows] of before ? (check.lists ?? []) : []) {
      const remade = remadeAmong(before!.get(container) ?? [], rows);
      for (const pair of remade?.pairs ?? []) this.report(pair, remade!);
    }
  }

  /** The causes of the mounts, among these checks, that lie in a row which was made again. */
  endPass(checks: CheckState[]): Map<number, Cause[]> | undefined {
    if (this.inPass.size === 0) return undefined;
    const remounts = new Map<number, Cause[]>();
    for (const { id, element, isMount } of checks) {
      let view: LView | null = isMount ? element.view : null;
      while (view && !this.inPass.has(view)) view = parentViewOf(view);
      if (view) remounts.set(id, this.inPass.get(view)!);
    }
    this.inPass.clear();
    return remounts;
  }

  private report([old, row]: Pair, { field, needsLoss }: Remade): void {
    const owner = this.consumers.byInstance.get(declaringInstanceOf(row));
    if (!owner) return;
    const { stream } = this;
    const lost = stream.lostInput.between(topElementsOf(old), topElementsOf(row));
    if (needsLoss && !lost.focus) return;
    const symptom = stream.symptoms.add(
      `remount ${stream.identityOf(tViewOf(row))}`,
      this.consumers.idOf(owner),
      {
        kind: 'remount',
        because: 'track',
        list: kindOfList(row),
        field,
        counts: { times: 1, state: 0, ...lost },
      },
      () => placeOfList(row),
    );
    this.inPass.set(row, [{ kind: 'remount', because: 'track', symptom }]);
  }
}
