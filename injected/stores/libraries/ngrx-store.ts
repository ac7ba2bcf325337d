import { childPath } from '../../../src/protocol/paths.ts';
import { behaviorValue, isBehaviorSubject } from '../../angular/internals/rxjs.ts';
import { fieldOf, hasMethods } from '../../values/fields.ts';
import { isObject } from '../../values/shape.ts';
import { type AppliedCall, trapApply } from '../../wrappers/apply-trap.ts';
import { type Method, replaceMethod } from '../../wrappers/replace.ts';
import { describeNgrxSelector, isMemoised, learnSelectors, ngrxSelectorPaths } from '../ngrx-selectors.ts';
import { UNKNOWN_SELECTOR_PATHS } from '../selector-paths.ts';
import type { SelectorLink, Store, StoreLibrary, StoreLinks, StoreReport } from '../store-library.ts';

/** A memoised selector shows its parts only in a run that gets past its cache. */
const MOST_WATCHED_RUNS = 3;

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
    selector: describeNgrxSelector(selector),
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
      paths = ngrxSelectorPaths(selector, state, result.value);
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
