import { childPath, joinPaths, outermost } from '../../src/protocol/paths.ts';
import { fieldOf, functionNameOf, sourceOf } from '../values/fields.ts';
import { GETTER, shapeOf, unwrap } from '../values/shape.ts';
import { type MemberChains, memberChainsOf } from './member-chains.ts';
import type { SelectorFacts } from './store-library.ts';

const MOST_NESTING = 20;
const MOST_CACHED = 2000;
const TEXT_LENGTH = 200;

export const UNKNOWN_SELECTOR_PATHS =
  'Its reads could not be watched, and its source hands the state to other code.';

const parsed = new Map<string, MemberChains | undefined>();

function chainsOf(selector: unknown): MemberChains | undefined {
  const source = typeof selector === 'string' ? selector : sourceOf(selector);
  if (parsed.size > MOST_CACHED) parsed.clear();
  if (!parsed.has(source)) parsed.set(source, memberChainsOf(source));
  return parsed.get(source);
}

/** The part of a chain that names data. What follows is a method, a length, or not there yet. */
function walk(state: unknown, keys: string[]): { path: string; value: unknown; depth: number } {
  let [path, value, depth] = ['', unwrap(state), 0];
  for (const key of keys) {
    const shape = shapeOf(value);
    const canHold = shape === 'array' ? /^\d+$/.test(key) : shape === 'plain' || shape === 'instance';
    if (!canHold || !Object.hasOwn(value as object, key)) break;
    [path, value, depth] = [childPath(path, key), unwrap(fieldOf(value, key)), depth + 1];
  }
  return { path, value, depth };
}

/** The input selectors of one that reselect's `createSelector` made. */
function inputsOf(selector: unknown): unknown[] | undefined {
  const inputs = fieldOf(selector, 'dependencies');
  return Array.isArray(inputs) ? inputs : undefined;
}

function pathsOf(selector: unknown, state: unknown, selected: Selected, nesting: number): string[] | null {
  const inputs = inputsOf(selector);
  if (inputs) {
    const each = inputs.map((input) =>
      nesting < MOST_NESTING ? pathsOf(input, state, undefined, nesting + 1) : null,
    );
    return each.includes(null) ? null : (each.flat() as string[]);
  }
  const ofSlice = fieldOf(selector, 'unwrapped');
  if (ofSlice && nesting < MOST_NESTING) return pathsInOneSlice(ofSlice, state, selected, nesting + 1);
  const found = chainsOf(selector);
  // An input selector may take only the further arguments, as `(_, id) => id` does.
  if (!found)
    return nesting > 0 && /^\(\s*(\w+)\s*,\s*(\w+)\s*\)\s*=>\s*\2$/.test(sourceOf(selector)) ? [] : null;
  const paths: string[] = [];
  for (const keys of found.chains) {
    const { path, value, depth } = walk(state, keys);
    if (depth === 0 && keys.length > 0) return null;
    const isCheckable = found.isPlain && selected && depth === keys.length && value !== GETTER;
    if (isCheckable && !Object.is(value, unwrap(selected.value))) return null;
    paths.push(path);
  }
  return paths;
}

/** A selector of `createSlice` is written for its slice. That is the one slice that it fits, if only one does. */
function pathsInOneSlice(
  selector: unknown,
  state: unknown,
  selected: Selected,
  nesting: number,
): string[] | null {
  const fits = (shapeOf(state) === 'plain' ? Object.keys(state as object) : []).flatMap((key) => {
    const paths = pathsOf(selector, fieldOf(state, key), selected, nesting);
    return paths ? [paths.map((path) => joinPaths(childPath('', key), path))] : [];
  });
  return fits.length === 1 ? fits[0]! : null;
}

type Selected = { value: unknown } | undefined;

/**
 * The paths that a selector reads, from its source and that of its input selectors, without running it.
 * The selector may also be given as its text.
 * They are checked against the state, and against the value that it selected from that state. Null is unknown.
 */
export function selectorPathsOf(selector: unknown, state: unknown, selected?: Selected): string[] | null {
  const paths = pathsOf(selector, state, selected, 0);
  return paths && outermost(paths);
}

export function selectorFacts(
  paths: string[] | null,
  selector: SelectorFacts['selector'],
  whyUnknown: string = UNKNOWN_SELECTOR_PATHS,
): SelectorFacts {
  return { paths, unknownReason: paths ? undefined : whyUnknown, selector };
}

/** Source text on one line, cut to a length that can be shown. */
export function shortText(source: string): string {
  const text = source.slice(0, TEXT_LENGTH * 4).replace(/\s+/g, ' ');
  return text.length > TEXT_LENGTH ? `${text.slice(0, TEXT_LENGTH)}…` : text;
}

/** A selector's name, where it has one of its own, and its source. */
export function describeSelector(given: unknown): { name?: string; text: string } {
  const selector = fieldOf(given, 'unwrapped') ?? given;
  const inputs = inputsOf(selector);
  const name = inputs ? '' : functionNameOf(selector);
  const source = inputs
    ? `createSelector([${inputs.map(describeInput).join(', ')}], ${sourceOf(fieldOf(selector, 'resultFunc'))})`
    : sourceOf(selector);
  return {
    // A name of one or two letters is a minifier's.
    name: name.length > 2 ? name : undefined,
    text: shortText(source),
  };
}

function describeInput(input: unknown): string {
  if (inputsOf(input)) return 'createSelector(…)';
  const { name, text } = describeSelector(input);
  return name ?? text;
}
