// NgRx's `createSelector` keeps its input selectors and its projector in a closure. But it passes them to
// `apply` as it runs, so watching one of the app's own runs shows them.
import { childPath, joinPaths, outermost } from '../../../src/protocol/paths.ts';
import {
  isBehaviorSubject,
  isReplaySubject,
  latestValueOf,
  operatorOf,
  sourceChain,
} from '../../angular/internals/rxjs.ts';
import { argumentsAt, matchesInCode } from '../../values/code-text.ts';
import { valueAt } from '../../values/children.ts';
import { fieldOf, hasMethods, sourceOf } from '../../values/fields.ts';
import { isObject } from '../../values/shape.ts';
import { type AppliedCall, trapApply } from '../../wrappers/apply-trap.ts';
import { type Method, replaceMethod } from '../../wrappers/replace.ts';
import { watchMethod } from '../../wrappers/watch-method.ts';
import { memberChainsOf } from '../member-chains.ts';
import { describeSelector, selectorFacts, selectorPathsOf, shortText } from '../selector-paths.ts';
import type {
  SelectorFacts,
  SelectorLink,
  Store,
  StoreLibrary,
  StoreLinks,
  StoreReport,
} from '../store-library.ts';
import { classTextsOf, initializerOf, isFunctionText } from '../written-code.ts';

interface SelectorParts {
  inputs: unknown[];
  /** Unknown until a run in which an input changed. */
  projector?: unknown;
  paths?: string[] | null;
  /** How the app wrote it in a `pipe(select(…))`. */
  written?: string;
}

const MOST_RESULTS = 1000;

/** The results that memoised selectors have given for one state of a store, by their keys. */
interface Results {
  state: unknown;
  byKey: Map<object, unknown>;
}

/** A memoised selector shows its parts only in a run that gets past its cache. */
const MOST_WATCHED_RUNS = 3;
const MOST_NESTING = 20;
const FEATURE_READ = /(?:=|=>|return)\s*[\w$]+\[[\w$]+\]/;
/** A minifier keeps the text of the operator's error. */
const SELECT_OPERATOR = 'in select operator';
const SELECT_CALL = /\.select(?:Signal)?\(\s*([^\s,)]*)/g;
const PIPED_CALL = /\.pipe\(\s*(?:\(0,\s*[\w$.]+\)|[\w$.]+)\(/g;
const UNKNOWN_OPERATOR_PATHS =
  'The select operator hides its selector, and neither its runs nor the text of its class showed it.';
/** By the memoised projector, which the selector shows as its `projector`. */
const partsByKey = new WeakMap<object, SelectorParts>();
const keyOf = (selector: unknown): unknown => fieldOf(selector, 'projector');

const isMemoised = (selector: unknown): boolean => typeof keyOf(selector) === 'function';
const partsOf = (selector: unknown): SelectorParts | undefined => partsByKey.get(keyOf(selector) as object);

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
      ? (partsOf(input)?.paths ?? null)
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

/** If this call begins the run of a memoised selector: its key and its inputs. */
function selectorIn({ args }: AppliedCall): { key: object; inputs: unknown[] } | undefined {
  const [, inputs, , memoised] = Array.from(args);
  const key = fieldOf(memoised, 'memoized');
  return args.length === 4 && Array.isArray(inputs) && isObject(key) ? { key, inputs } : undefined;
}

/** Learns the parts and paths of each memoised selector that ran, from the calls of one run. */
function learnSelectors(calls: AppliedCall[], state: unknown): void {
  calls.forEach(({ callee, args }, index) => {
    const begun = selectorIn({ callee, args });
    if (begun && !partsByKey.has(begun.key)) partsByKey.set(begun.key, { inputs: begun.inputs });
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

function textOf(selector: unknown, nesting: number): string {
  if (!isMemoised(selector)) return describeSelector(selector).text;
  const parts = partsOf(selector);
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

/** Actions wait in a queue, and each leads to one new state. So the oldest one waiting is the cause. */
function watchActions(
  subject: object,
  dispatchers: object[],
  report: StoreReport,
  setState: (next: unknown) => void,
): () => void {
  const waiting: Parameters<StoreReport['changed']>[] = [];
  const restores = [
    ...dispatchers.map((actions) =>
      replaceMethod(
        actions,
        'next',
        (next) =>
          function (...args) {
            const type = fieldOf(args[0], 'type');
            waiting.push([typeof type === 'string' ? type : 'action', report.captureWrite()]);
            try {
              return Reflect.apply(next, this, args);
            } catch (error) {
              waiting.pop();
              throw error;
            }
          },
      ),
    ),
    watchMethod(subject, 'next', ([next]) => {
      setState(next);
      report.changed(...(waiting.shift() ?? []));
    }),
  ];
  return () => restores.forEach((restore) => restore?.());
}

const pathOfKeys = (keys: string[]): string => keys.reduce((path, key) => childPath(path, key), '');

function remember(results: Results, key: object, state: unknown, value: unknown): void {
  if (results.state !== state) Object.assign(results, { state, byKey: new Map() });
  // Components that come and go may each make a selector, while the state stays as it is.
  if (results.byKey.size >= MOST_RESULTS) results.byKey.delete(results.byKey.keys().next().value!);
  results.byKey.set(key, value);
}

/** How the class makes the field that holds this signal or observable, or one piped from it. */
function initializerHolding(owner: unknown, holder: unknown): string {
  if (!isObject(owner)) return '';
  const field = Object.keys(owner).find((key) => {
    const value = fieldOf(owner, key);
    return isObject(value) && sourceChain(value).includes(holder as object);
  });
  return (field && initializerOf(owner, field)) ?? '';
}

/** A memoised selector has no name but the variable by which the app passes it. A minifier's is too short to count. */
const nameIn = (argument = ''): string | undefined => /^(?:[\w$]+\.)*([\w$]{4,})$/.exec(argument)?.[1];

/** Links the first argument of `select`, which is a selector or else the first of some keys. */
function linkSelector(
  links: StoreLinks,
  results: Results,
  via: string,
  args: unknown[],
  writtenName: () => string | undefined,
): SelectorLink {
  const [selector] = args;
  if (typeof selector === 'string') {
    const keys = args.filter((key) => typeof key === 'string');
    const paths = [pathOfKeys(keys)];
    return links.selector(via, () =>
      selectorFacts(paths, { text: keys.map((key) => `'${key}'`).join(', ') }),
    );
  }
  let paths: string[] | null = null;
  let runsToWatch = MOST_WATCHED_RUNS;
  const describe = (): SelectorFacts['selector'] =>
    isMemoised(selector) ? { name: writtenName(), text: textOf(selector, 0) } : describeSelector(selector);
  const link = links.selector(via, () => selectorFacts(paths, describe()));
  if (typeof selector !== 'function') return link;
  args[0] = link.countRuns(selector as Method, (state) => {
    const calls: AppliedCall[] = [];
    const release = runsToWatch > 0 && isMemoised(selector) ? trapApply(calls) : undefined;
    return (result) => {
      release?.();
      if (result && isMemoised(selector)) remember(results, keyOf(selector) as object, state, result.value);
      if (!result || runsToWatch === 0) return;
      learnSelectors(calls, state);
      paths = isMemoised(selector)
        ? (partsOf(selector)?.paths ?? null)
        : selectorPathsOf(selector, state, result);
      runsToWatch = paths ? 0 : runsToWatch - 1;
    };
  });
  return link;
}

/** The arguments of the `select` that made this observable, from the text of the class that called `pipe`. */
function writtenArguments(owner: unknown, selected: object, fits: (text: string) => boolean): string[] {
  if (!isObject(owner)) return [];
  const callsIn = (text: string): string[][] =>
    matchesInCode(text, PIPED_CALL).map((call) => argumentsAt(text, call.index + call[0].length).list);
  const inField = callsIn(initializerHolding(owner, selected));
  if (inField.length === 1) return inField[0]!;
  // Without a field, it is the one selector in the class that leads to the result which we saw.
  const fitting = classTextsOf(owner)
    .flatMap(callsIn)
    .filter(([first = '']) => fits(first));
  return new Set(fitting.map(String)).size === 1 ? fitting[0]! : [];
}

/** One `store.pipe(select(…))`. The operator keeps its selector in a closure, so we go by what its runs show. */
class PipedSelector {
  /** That of the memoised selector, once a run has got past its cache. */
  private key: object | undefined;
  /** Until then: the memoised selectors that gave the same result for each state. */
  private alike: object[] | undefined;
  private last: { state: unknown; value: unknown } | undefined;
  private hasChanged = false;
  private runsToWatch = MOST_WATCHED_RUNS;
  private written: string[] | undefined;

  constructor(
    private readonly results: Results,
    private readonly selected: object,
    private readonly owner: () => unknown,
  ) {}

  aroundRun(state: unknown): (result: { value: unknown } | undefined) => void {
    const calls: AppliedCall[] = [];
    const isKnown = this.key && partsByKey.get(this.key)?.paths;
    const release = !isKnown && this.runsToWatch-- > 0 ? trapApply(calls) : undefined;
    return (result) => {
      release?.();
      if (result) this.ran(calls, state, result.value);
    };
  }

  describe(): SelectorFacts {
    const { last } = this;
    const pathsOfText = (text: string): string[] | null =>
      last && isFunctionText(text) ? selectorPathsOf(text, last.state, last) : null;
    const fits = (text: string): boolean => memberChainsOf(text)?.isPlain === true && !!pathsOfText(text);
    this.written ??= writtenArguments(this.owner(), this.selected, (text) => !this.key && fits(text));
    const [first = ''] = this.written;
    const keys = this.written.map((text) => /^(["'])([^"'\\]*)\1$/.exec(text)?.[2]);
    const isByKeys = keys.length > 0 && keys.every((key) => key !== undefined);
    const key = isByKeys || isFunctionText(first) ? undefined : (this.key ?? this.keyByResults(first));
    const parts = key && partsByKey.get(key);
    if (parts) parts.written ||= first;
    const paths = isByKeys ? [pathOfKeys(keys)] : (parts?.paths ?? pathsOfText(first));
    const text = parts ? textOf({ projector: key }, 0) : shortText(this.written.join(', ') || 'select(…)');
    return selectorFacts(paths, { name: nameIn(first), text }, UNKNOWN_OPERATOR_PATHS);
  }

  private ran(calls: AppliedCall[], state: unknown, value: unknown): void {
    learnSelectors(calls, state);
    this.key ??= calls.map(selectorIn).find(Boolean)?.key;
    this.hasChanged ||= this.last !== undefined && !Object.is(this.last.value, value);
    this.last = { state, value };
    if (this.key) return remember(this.results, this.key, state, value);
    const { byKey } = this.results;
    const known = this.results.state === state ? (this.alike ?? [...byKey.keys()]) : [];
    this.alike = known.filter((key) => byKey.has(key) && Object.is(byKey.get(key), value));
  }

  /** A selector that another subscriber runs first always answers from its cache. One equal number proves nothing. */
  private keyByResults(written: string): object | undefined {
    const alike = this.alike ?? [];
    const named = written ? alike.filter((key) => partsByKey.get(key)?.written === written) : [];
    const [key, another] =
      named.length === 0 && (this.hasChanged || isObject(this.last?.value)) ? alike : named;
    return another ? undefined : key;
  }
}

/** Where `select` is the first operator, it is given the store itself. */
function watchPipe(store: object, links: StoreLinks, results: Results): void {
  const linkPiped = links.guard((selected: unknown) => {
    // The operator pipes `map`, and then `distinctUntilChanged`.
    const [, mapped, source] = isObject(selected) ? sourceChain(selected) : [];
    if (source !== store) return;
    const piped = new PipedSelector(results, selected as object, links.runningInstance());
    const link = links.selector('select', () => piped.describe());
    link.countRunsIn(mapped, (state) => piped.aroundRun(state));
    link.resultIn(selected);
  });
  links.watchMethod(store, 'pipe', (operators) => {
    // The list is our own copy of the arguments, so its first entry is wrapped like a method.
    if (sourceOf(operators[0]).includes(SELECT_OPERATOR)) watchMethod(operators, '0', () => linkPiped);
  });
}

function watchSelect(store: object, via: string, links: StoreLinks, results: Results): void {
  links.watchMethod(store, via, (args) => {
    const owner = links.runningInstance();
    let selected: unknown;
    const link = linkSelector(links, results, via, args, () => {
      const [call, another] = initializerHolding(owner(), selected).matchAll(SELECT_CALL);
      return another ? undefined : nameIn(call?.[1]);
    });
    return (holder) => link.resultIn((selected = holder));
  });
}

/** Store Devtools keep the history of all states, and the place in it that the app is shown. */
function shownStateOf(history: unknown): unknown {
  return fieldOf(history, 'computedStates', fieldOf(history, 'currentStateIndex') as number, 'state');
}

function open(store: object): Store | undefined {
  const observables = sourceChain(store);
  const subject = observables.at(-1)!;
  const actions = fieldOf(store, 'actionsObserver');
  const hasDevtools = isReplaySubject(subject) && isObject(fieldOf(latestValueOf(subject), 'computedStates'));
  if (!isObject(actions) || !(hasDevtools || isBehaviorSubject(subject))) return undefined;
  const stateIn = (value: unknown): unknown => (hasDevtools ? shownStateOf(value) : value);
  // Store Devtools have a second subject, for their own actions and for new reducers.
  const dispatchers = [...new Set([actions, fieldOf(store, 'reducerManager', 'dispatcher')])].filter(
    isObject,
  );
  let current = stateIn(latestValueOf(subject));
  return {
    state: () => current,
    watch: (report) => watchActions(subject, dispatchers, report, (next) => (current = stateIn(next))),
    link(links) {
      // NgRx also provides these, as `State` and `ActionsSubject`.
      for (const service of [...observables.slice(1), ...dispatchers]) links.ownService(service);
      for (const observable of observables) {
        // Store Devtools subscribe to their own state, which is no reader of the app's.
        if (hasDevtools && observable !== store) links.innerObservable(observable);
        else links.wholeState(observable, 'select');
      }
      // A signal that was selected before we watched leads only to this one.
      links.wholeState(fieldOf(store, 'state'), 'selectSignal');
      const results: Results = { state: undefined, byKey: new Map() };
      for (const via of ['select', 'selectSignal']) watchSelect(store, via, links, results);
      watchPipe(store, links, results);
    },
  };
}

export const ngrxStore: StoreLibrary = {
  name: 'NgRx Store',
  token: 'Store',
  setUpBy: { names: ['provideStore', 'StoreModule.forRoot'], from: '@ngrx/store' },
  // To pipe the store gives another `Store`, with an operator.
  findInService: (service) =>
    fieldOf(service, 'reducerManager') && !operatorOf(service) && hasMethods(service, 'select', 'dispatch')
      ? service
      : undefined,
  open,
};
