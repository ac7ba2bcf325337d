// NgRx's `createSelector` keeps its input selectors and its projector in a closure. But it passes them to
// `apply` as it runs, so watching one of the app's own runs shows them.
import { childPath, joinPaths, outermost } from '../../../src/protocol/paths.ts';
import { behaviorValue, isBehaviorSubject } from '../../angular/internals/rxjs.ts';
import { valueAt } from '../../values/children.ts';
import { fieldOf, hasMethods, sourceOf } from '../../values/fields.ts';
import { isObject } from '../../values/shape.ts';
import { type AppliedCall, trapApply } from '../../wrappers/apply-trap.ts';
import { type Method, replaceMethod } from '../../wrappers/replace.ts';
import { describeSelector, selectorPathsOf, UNKNOWN_SELECTOR_PATHS } from '../selector-paths.ts';
import type { SelectorLink, Store, StoreLibrary, StoreLinks, StoreReport } from '../store-library.ts';

interface SelectorParts {
  inputs: unknown[];
  /** Unknown until a run in which an input changed. */
  projector?: unknown;
  paths?: string[] | null;
}

/** A memoised selector shows its parts only in a run that gets past its cache. */
const MOST_WATCHED_RUNS = 3;
const MOST_NESTING = 20;
const FEATURE_READ = /(?:=|=>|return)\s*[\w$]+\[[\w$]+\]/;
/** By the memoised projector, which the selector shows as its `projector`. */
const partsByKey = new WeakMap<object, SelectorParts>();
const keyOf = (selector: unknown): unknown => fieldOf(selector, 'projector');

const isMemoised = (selector: unknown): boolean => typeof keyOf(selector) === 'function';

/** `createFeatureSelector` reads `state[name]`, with a name that only its result gives away. */
function featurePath(selector: unknown, state: unknown, result: unknown): string[] | null {
  if (!isObject(state) || !FEATURE_READ.test(sourceOf(selector))) return null;
  const keys = Object.keys(state).filter((key) => Object.is(fieldOf(state, key), result));
  return keys.length === 1 ? [childPath('', keys[0]!)] : null;
}

function pathsOfRun(
  { inputs, projector }: SelectorParts,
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
function learnSelectors(calls: AppliedCall[], state: unknown): void {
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
function pathsOfSelector(selector: unknown, state: unknown, result: unknown): string[] | null {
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

function describe(selector: unknown): { name?: string; text: string } {
  return isMemoised(selector) ? { text: textOf(selector, 0) } : describeSelector(selector);
}

/** Actions wait in a queue, and each leads to one new state. So the oldest one waiting is the cause. */
function watchActions(
  state: object,
  actions: object,
  report: StoreReport,
  setState: (next: unknown) => void,
): () => void {
  const waiting: string[] = [];
  const restores = [
    replaceMethod(
      actions,
      'next',
      (next) =>
        function (...args) {
          const type = fieldOf(args[0], 'type');
          waiting.push(typeof type === 'string' ? type : 'action');
          try {
            return Reflect.apply(next, this, args);
          } catch (error) {
            waiting.pop();
            throw error;
          }
        },
    ),
    replaceMethod(
      state,
      'next',
      (next) =>
        function (...args) {
          setState(args[0]);
          report.changed(waiting.shift());
          return Reflect.apply(next, this, args);
        },
    ),
  ];
  return () => restores.forEach((restore) => restore?.());
}

/** Links the first argument of `select`, which is a selector or else the first of some keys. */
function linkSelector(links: StoreLinks, via: string, args: unknown[]): SelectorLink {
  const [selector] = args;
  if (typeof selector === 'string') {
    const keys = args.filter((key) => typeof key === 'string');
    const paths = [keys.reduce((path, key) => childPath(path, key), '')];
    return links.selector(via, () => ({
      paths,
      selector: { text: keys.map((key) => `'${key}'`).join(', ') },
    }));
  }
  let paths: string[] | null = null;
  let runsToWatch = MOST_WATCHED_RUNS;
  const link = links.selector(via, () => ({
    paths,
    unknownReason: paths ? undefined : UNKNOWN_SELECTOR_PATHS,
    selector: describe(selector),
  }));
  if (typeof selector !== 'function') return link;
  args[0] = link.countRuns(selector as Method, (state) => {
    if (runsToWatch === 0) return undefined;
    const calls: AppliedCall[] = [];
    const release = isMemoised(selector) ? trapApply(calls) : undefined;
    return (result) => {
      release?.();
      if (!result) return;
      learnSelectors(calls, state);
      paths = pathsOfSelector(selector, state, result.value);
      runsToWatch = paths ? 0 : runsToWatch - 1;
    };
  });
  return link;
}

function watchSelect(store: object, via: string, links: StoreLinks): (() => void) | undefined {
  const before = links.guard((args: unknown[]) => linkSelector(links, via, args));
  const after = links.guard((link: SelectorLink | undefined, result: unknown) => link?.resultIn(result));
  return replaceMethod(
    store,
    via,
    (select) =>
      function (...args) {
        const link = before(args);
        const result: unknown = Reflect.apply(select, this, args);
        after(link, result);
        return result;
      },
  );
}

function open(store: object): Store | undefined {
  const [state, actions] = [fieldOf(store, 'source'), fieldOf(store, 'actionsObserver')];
  if (!isObject(state) || !isBehaviorSubject(state) || !isObject(actions)) return undefined;
  let current = behaviorValue(state);
  return {
    state: () => current,
    watch: (report) => watchActions(state, actions, report, (next) => (current = next)),
    link(links) {
      // NgRx also provides these two, as `State` and `ActionsSubject`.
      for (const service of [state, actions]) links.ownService(service);
      for (const observable of [state, store]) links.wholeState(observable, 'select');
      // A signal that was selected before we watched leads only to this one.
      links.wholeState(fieldOf(store, 'state'), 'selectSignal');
      const restores = ['select', 'selectSignal'].map((via) => watchSelect(store, via, links));
      return () => restores.forEach((restore) => restore?.());
    },
  };
}

export const ngrxStore: StoreLibrary = {
  name: 'NgRx Store',
  token: 'Store',
  findInService: (service) =>
    fieldOf(service, 'reducerManager') && hasMethods(service, 'select', 'dispatch') ? service : undefined,
  open,
};
