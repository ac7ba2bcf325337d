// NgRx's `createSelector` keeps its input selectors and its projector in a closure. But it passes them to
// `apply` as it runs, so watching one of the app's own runs shows them.
import { childPath, joinPaths, outermost } from '../../src/protocol/paths.ts';
import { valueAt } from '../values/children.ts';
import { fieldOf, sourceOf } from '../values/fields.ts';
import { isObject } from '../values/shape.ts';
import type { AppliedCall } from '../wrappers/apply-trap.ts';
import { describeSelector, selectorPathsOf } from './selector-paths.ts';

interface Parts {
  inputs: unknown[];
  /** Unknown until a run in which an input changed. */
  projector?: unknown;
  paths?: string[] | null;
}

const MOST_NESTING = 20;
const FEATURE_READ = /(?:=|=>|return)\s*[\w$]+\[[\w$]+\]/;
/** By the memoised projector, which the selector shows as its `projector`. */
const partsByKey = new WeakMap<object, Parts>();
const keyOf = (selector: unknown): unknown => fieldOf(selector, 'projector');

export const isMemoised = (selector: unknown): boolean => typeof keyOf(selector) === 'function';

/** `createFeatureSelector` reads `state[name]`, with a name that only its result gives away. */
function featurePath(selector: unknown, state: unknown, result: unknown): string[] | null {
  if (!isObject(state) || !FEATURE_READ.test(sourceOf(selector))) return null;
  const keys = Object.keys(state).filter((key) => Object.is(fieldOf(state, key), result));
  return keys.length === 1 ? [childPath('', keys[0]!)] : null;
}

function pathsOfRun(
  { inputs, projector }: Parts,
  state: unknown,
  results: ArrayLike<unknown>,
): string[] | null {
  const each = inputs.map((input, index) =>
    isMemoised(input)
      ? (partsByKey.get(keyOf(input) as object)?.paths ?? null)
      : (selectorPathsOf(input, state, { value: results[index] }) ??
        featurePath(input, state, results[index])),
  );
  if (each.includes(null)) return null;
  const [first = [], ...rest] = each as string[][];
  // Where the first input hands on a part of the state as it is, the projector's reads go on from there.
  const isPart = first.length === 1 && Object.is(valueAt(state, first[0]!)?.value, results[0]);
  const deeper = isPart ? selectorPathsOf(projector, results[0]) : null;
  return outermost([...(deeper?.map((path) => joinPaths(first[0]!, path)) ?? first), ...rest.flat()]);
}

/** Learns the parts and paths of each memoised selector that ran, from the calls of one run. */
export function learnSelectors(calls: AppliedCall[], state: unknown): void {
  calls.forEach(({ callee, args }, index) => {
    const [, inputs, , memoised] = Array.from(args);
    const key = args.length === 4 && Array.isArray(inputs) ? fieldOf(memoised, 'memoized') : undefined;
    if (isObject(key) && !partsByKey.has(key)) partsByKey.set(key, { inputs: inputs as unknown[] });
    const parts = partsByKey.get(callee as object);
    if (!parts) return;
    // Two wrappers lie between the memoised projector and the app's own, and they run only on new inputs.
    const [wrapper, projector] = [calls[index + 1], calls[index + 2]];
    if (
      wrapper &&
      projector &&
      /\.apply\(null,\s*[\w$]+\)/.test(sourceOf(wrapper.callee)) &&
      wrapper.args.length === args.length &&
      Object.is(projector.args[0], args[0])
    ) {
      parts.projector = projector.callee;
    }
    parts.paths = pathsOfRun(parts, state, args) ?? parts.paths ?? null;
  });
}

/** The paths that a selector reads. Null is unknown. */
export function ngrxSelectorPaths(selector: unknown, state: unknown, result: unknown): string[] | null {
  if (!isMemoised(selector)) return selectorPathsOf(selector, state, { value: result });
  return partsByKey.get(keyOf(selector) as object)?.paths ?? null;
}

function textOf(selector: unknown, nesting: number): string {
  if (!isMemoised(selector)) return describeSelector(selector).text;
  const parts = partsByKey.get(keyOf(selector) as object);
  if (!parts || nesting > MOST_NESTING) return 'createSelector(…)';
  const [input] = parts.inputs;
  if (
    parts.paths?.length === 1 &&
    parts.inputs.length === 1 &&
    !isMemoised(input) &&
    FEATURE_READ.test(sourceOf(input))
  ) {
    return `createFeatureSelector('${parts.paths[0]}')`;
  }
  const inputs = parts.inputs.map((each) => textOf(each, nesting + 1).slice(0, 200));
  return `createSelector(${inputs.join(', ')}, ${parts.projector ? describeSelector(parts.projector).text : '…'})`;
}

export function describeNgrxSelector(selector: unknown): { name?: string; text: string } {
  return isMemoised(selector) ? { text: textOf(selector, 0) } : describeSelector(selector);
}
