import type { Cause } from '../../../src/protocol/events.ts';
import { isHandler } from '../internals/elements.ts';
import type { Props } from '../internals/fiber.ts';
import { compareData, NEW_DATA, NOT_SURE } from '../state/compare-data.ts';

/** How a component's props compare with its last. A later one outranks an earlier one. */
export const EQUAL_PROPS = 0;
export const NEW_HANDLERS = 1;
export const RECREATED_PROPS = 2;
export const UNSURE_PROPS = 3;
export const NEW_PROPS = 4;

export interface PropsChange {
  rank: number;
  causes: Cause[];
}

const BY_PARENT: PropsChange = { rank: EQUAL_PROPS, causes: [{ kind: 'parent' }] };

/** For props that are not the same object. */
export function compareProps(before: Props, after: Props): PropsChange {
  let names: string[] | undefined;
  let recreated: string[] | undefined;
  let rank = EQUAL_PROPS;
  for (const name in after) {
    const value = after[name];
    if (Object.is(before[name], value)) continue;
    (names ??= []).push(name);
    const comparison = compareData(before[name], value);
    if (comparison < NOT_SURE) (recreated ??= []).push(name);
    const ofSameData = isHandler(name, value) ? NEW_HANDLERS : RECREATED_PROPS;
    rank = Math.max(
      rank,
      comparison === NEW_DATA ? NEW_PROPS : comparison === NOT_SURE ? UNSURE_PROPS : ofSameData,
    );
  }
  for (const name in before) {
    if (name in after || before[name] === undefined) continue;
    (names ??= []).push(name);
    rank = NEW_PROPS;
  }
  return names ? { rank, causes: [{ kind: 'props', names, recreated }] } : BY_PARENT;
}
