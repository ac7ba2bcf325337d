import { childPath } from '../../../src/protocol/paths.ts';
import {
  describeNgrxSelector,
  isMemoised,
  learnSelectors,
  ngrxSelectorPaths,
} from '../../stores/ngrx-selectors.ts';
import { UNKNOWN_SELECTOR_PATHS } from '../../stores/selector-paths.ts';
import type { Store } from '../../stores/store-library.ts';
import type { WatchedStore } from '../../stores/watched-store.ts';
import { fieldOf, hasMethods } from '../../values/fields.ts';
import { isObject } from '../../values/shape.ts';
import { type AppliedCall, trapApply } from '../../wrappers/apply-trap.ts';
import type { AnyFunction } from '../internals.ts';
import type { Provider } from '../records.ts';
import { behaviorValue, isBehaviorSubject } from '../state/rxjs.ts';
import { nodeOf } from '../state/signal-nodes.ts';
import { around, type Tap, tapMethod, THREW } from '../tap.ts';
import { type Selection, UNSEEN_SELECTOR } from './selection.ts';
import type { ServiceAdapter } from './stores.ts';

/** A memoised selector shows its parts only in a run that gets past its cache. */
const MOST_WATCHED_RUNS = 3;

/** Actions wait in a queue, and each leads to one new state. So the oldest one waiting is the cause. */
function openStore(state: object, actions: object): Store {
  const waiting: string[] = [];
  let current = behaviorValue(state);
  return {
    state: () => current,
    watch(report) {
      const stops = [
        tapMethod(actions, 'next', {
          enter(_, __, [action]) {
            const type = fieldOf(action, 'type');
            return waiting.push(typeof type === 'string' ? type : 'action');
          },
          leave(_, __, result) {
            if (result === THREW) waiting.pop();
          },
        }),
        tapMethod(state, 'next', {
          enter(_, __, [next]) {
            current = next;
            report.changed(waiting.shift());
          },
        }),
      ];
      return () => stops.forEach((stop) => stop());
    },
  };
}

/** Stands in for the app's selector, to count its runs. It never runs it of its own accord. */
function counted(
  streamId: string,
  selector: AnyFunction,
  selection: Selection,
  learn: (paths: string[] | null) => void,
): AnyFunction {
  let runsToWatch = MOST_WATCHED_RUNS;
  return around<{ state: unknown; calls: AppliedCall[]; release?: () => void }>(selector, {
    enter({ stream }, __, [state]) {
      // The app keeps this function for good, but the selection belongs to one stream.
      if (stream.id !== streamId) return undefined;
      const calls: AppliedCall[] = [];
      return {
        state,
        calls,
        release: runsToWatch > 0 && isMemoised(selector) ? trapApply(calls) : undefined,
      };
    },
    leave(tracker, { state, calls, release }, result) {
      release?.();
      if (result === THREW) return;
      tracker.stores.noteRun(selection, result);
      if (runsToWatch === 0) return;
      learnSelectors(calls, state);
      const paths = ngrxSelectorPaths(selector, state, result);
      runsToWatch = paths ? 0 : runsToWatch - 1;
      learn(paths);
    },
  });
}

function selectTap(provider: Provider, store: WatchedStore, via: 'select' | 'selectSignal'): Tap<Selection> {
  return {
    enter({ stream }, __, args) {
      const [selector] = args;
      const keys = args.filter((key) => typeof key === 'string');
      let paths =
        typeof selector === 'string' ? [keys.reduce((path, key) => childPath(path, key), '')] : null;
      const selection: Selection = {
        provider,
        via,
        lastChange: () => store.lastChange?.id,
        describe: () => ({
          paths,
          unknownReason: paths ? undefined : UNKNOWN_SELECTOR_PATHS,
          selector:
            typeof selector === 'string'
              ? { text: keys.map((key) => `'${key}'`).join(', ') }
              : describeNgrxSelector(selector),
        }),
      };
      if (typeof selector === 'function')
        args[0] = counted(stream.id, selector as AnyFunction, selection, (learnt) => (paths = learnt));
      return selection;
    },
    leave({ signals, listens }, selection, result) {
      const node = nodeOf(result);
      if (node) signals.addSelection(node, selection);
      else if (isObject(result)) listens.streams.addSelection(result, selection);
    },
  };
}

export const adoptNgrxStore: ServiceAdapter = (tracker, provider, service) => {
  if (!fieldOf(service, 'reducerManager') || !hasMethods(service, 'select', 'dispatch')) return false;
  const [state, actions] = [fieldOf(service, 'source'), fieldOf(service, 'actionsObserver')];
  if (!isObject(state) || !isBehaviorSubject(state) || !isObject(actions)) {
    tracker.stream.gap(
      'unsupported',
      'This version of NgRx Store is not known, so it shows as a plain service.',
    );
    return false;
  }
  // The library's own services hold the same state and actions again.
  for (const inner of [state, actions].map((value) => tracker.state.providerOf(value)))
    if (inner) inner.watched = false;
  const store = tracker.stores.open(provider, 'NgRx Store', service, openStore(state, actions));
  if (provider.unnamed) tracker.amend(provider, { token: 'Store', inferred: true });
  provider.unnamed = false;
  tracker.listens.streams.addStore([state, service], provider);
  // A signal that was selected before we watched leads only to the whole state.
  const whole = nodeOf(fieldOf(service, 'state'));
  const describe = (): ReturnType<Selection['describe']> => ({ paths: null, unknownReason: UNSEEN_SELECTOR });
  if (whole)
    tracker.signals.addSelection(whole, {
      provider,
      via: 'selectSignal',
      describe,
      lastChange: () => store.lastChange?.id,
    });
  for (const via of ['select', 'selectSignal'] as const) {
    if (hasMethods(service, via))
      tracker.stores.onEnd(provider, tapMethod(service, via, selectTap(provider, store, via)));
  }
  return true;
};
