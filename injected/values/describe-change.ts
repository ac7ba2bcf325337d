import type { OwnValue, RenderOutput } from '../../src/protocol/events.ts';
import { joinPaths } from '../../src/protocol/paths.ts';
import { compareData, diffValues, NEW_DATA, NOT_SURE } from './compare.ts';
import type { Difference } from './diff.ts';
import { isElement, type ReactElement } from './elements.ts';
import { previewOf } from './preview.ts';

const MOST_PATHS = 3;
const MOST_NESTED_ELEMENTS = 8;
const MOST_VALUES = 24;

function areOneElement({ before, after }: Difference): boolean {
  const [old, next] = [before, after] as [ReactElement, ReactElement];
  return isElement(old) && isElement(next) && old.type === next.type && old.key === next.key;
}

/** To say that one React element became another would tell nothing, so this looks into their props. */
function differencesOf(before: unknown, after: unknown, path = '', depth = 0): Difference[] {
  const found: Difference[] = [];
  for (const each of diffValues(before, after, path).changed.slice(0, MOST_PATHS)) {
    const inner =
      depth < MOST_NESTED_ELEMENTS && found.length < MOST_PATHS && areOneElement(each)
        ? differencesOf(
            (each.before as ReactElement).props,
            (each.after as ReactElement).props,
            each.path,
            depth + 1,
          )
        : undefined;
    found.push(...(inner ?? [each]));
  }
  return found.slice(0, MOST_PATHS);
}

/** How a value differs from the one that it had. */
export function describeChange(
  before: unknown,
  after: unknown,
): Pick<OwnValue, 'preview' | 'change' | 'paths'> {
  const preview = previewOf(after);
  if (Object.is(before, after)) return { preview };
  const sameness = compareData(before, after);
  if (sameness < NOT_SURE) return { preview, change: typeof after === 'function' ? 'function' : 'copy' };
  const paths = differencesOf(before, after).map((each) => ({
    path: each.path,
    before: each.kind === 'added' ? undefined : previewOf(each.before),
    after: each.kind === 'removed' ? undefined : previewOf(each.after),
  }));
  return { preview, change: sameness === NEW_DATA ? 'data' : 'unsure', paths };
}

/** The first place at which a prop or an attribute got new data. Undefined if it got none. */
export function newDataIn(
  name: string,
  before: unknown,
  after: unknown,
): Pick<RenderOutput, 'name' | 'before' | 'after'> | undefined {
  const { change, paths } = describeChange(before, after);
  if (change !== 'data') return undefined;
  const [first] = paths!;
  return { name: joinPaths(name, first?.path ?? ''), before: first?.before, after: first?.after };
}

/** As many as a detail holds. Those that changed are never the ones left out. */
export function fewOf(values: OwnValue[]): OwnValue[] {
  let room = MOST_VALUES - values.filter(({ change }) => change).length;
  return values.filter(({ change }) => change || room-- > 0).slice(0, 4 * MOST_VALUES);
}
