// NGXS binds a selector to the store in `getStoreBoundSelectorFn`, which `select`, `selectSignal` and `select()` all
// call. A selector keeps its inputs in a closure, but maps over them as it is bound, which runs none of the app's code.
import { childPath, joinPaths, outermost } from '../../../src/protocol/paths.ts';
import { behaviorValue, isBehaviorSubject } from '../../angular/internals/rxjs.ts';
import { className } from '../../angular/naming/names.ts';
import { valueAt } from '../../values/children.ts';
import { fieldOf, hasMethods, sourceOf } from '../../values/fields.ts';
import { isObject } from '../../values/shape.ts';
import { type Method, replaceMethod } from '../../wrappers/replace.ts';
import { watchMethod } from '../../wrappers/watch-method.ts';
import { memberChainsOf } from '../member-chains.ts';
import { describeSelector, selectorFacts, selectorPathsOf } from '../selector-paths.ts';
import type { SelectorLink, Store, StoreLibrary, StoreLinks, StoreReport } from '../store-library.ts';

const MOST_NESTING = 20;
const inputsBySelector = new WeakMap<object, unknown[]>();

interface Reads {
  paths: string[];
  /** The result is the state at the one path, so the next selector's reads go on from there. */
  isPart: boolean;
}

/** A memoised selector inherits this from the app's function. */
function metadataOf(selector: unknown): unknown {
  const key = 'NGXS_SELECTOR_META';
  return isObject(selector)
    ? (fieldOf(selector, key) ?? fieldOf(Object.getPrototypeOf(selector), key))
    : undefined;
}

const projectorOf = (selector: unknown): unknown => fieldOf(metadataOf(selector), 'originalFn');

/** The name of the state that a state class or a `StateToken` stands for. */
const stateNameOf = (selector: unknown): unknown =>
  fieldOf(selector, 'NGXS_META', 'name') ?? (metadataOf(selector) && fieldOf(selector, '_name'));

/** Notes each array that `map` is called on, until the returned function is called. */
function trapMap(lists: unknown[][]): (() => void) | undefined {
  return replaceMethod(
    Array.prototype,
    'map',
    (map) =>
      function (...args) {
        lists.push(this as unknown[]);
        return Reflect.apply(map, this, args);
      },
  );
}

/** Each memoised selector maps over its inputs before they do over theirs. */
function learnInputs(selector: unknown, lists: unknown[][]): void {
  const inputs = projectorOf(selector) ? lists.shift() : undefined;
  if (!inputs?.every(isObject)) return;
  inputsBySelector.set(selector as object, inputs);
  for (const input of inputs) learnInputs(input, lists);
}

/** What a function reads of the state at `path`. Undefined where its source does not tell. */
function readsAt(path: string, projector: unknown, state: unknown): Reads | undefined {
  const paths = selectorPathsOf(projector, valueAt(state, path)?.value);
  if (!paths) return undefined;
  const isPart = memberChainsOf(sourceOf(projector))?.isPlain === true;
  return { paths: paths.map((rest) => joinPaths(path, rest)), isPart };
}

function readsOf(selector: unknown, state: unknown, statePaths: unknown, nesting = 0): Reads | undefined {
  const name = stateNameOf(selector);
  if (typeof name === 'string') {
    // A lazy state has no path until it is loaded.
    const dotted = fieldOf(statePaths, name);
    if (typeof dotted !== 'string') return undefined;
    return { paths: [dotted.split('.').reduce((path, key) => childPath(path, key), '')], isPart: true };
  }
  const projector = projectorOf(selector);
  if (!projector) return readsAt('', selector, state);
  const inputs = nesting < MOST_NESTING ? inputsBySelector.get(selector as object) : undefined;
  const each = inputs?.map((input) => readsOf(input, state, statePaths, nesting + 1));
  if (!each?.every((reads) => reads !== undefined)) return undefined;
  const [first, ...rest] = each;
  const deeper = first?.isPart ? readsAt(first.paths[0]!, projector, state) : undefined;
  return {
    paths: outermost([...((deeper ?? first)?.paths ?? []), ...rest.flatMap(({ paths }) => paths)]),
    isPart: deeper?.isPart === true && rest.length === 0,
  };
}

function describe(selector: unknown): { name?: string; text: string } {
  const state = stateNameOf(selector);
  if (typeof state === 'string') return { text: `the state '${state}'` };
  const described = describeSelector(projectorOf(selector) ?? selector);
  const method = fieldOf(metadataOf(selector), 'selectorName');
  if (typeof method !== 'string') return described;
  const container = fieldOf(metadataOf(selector), 'containerClass');
  const owner = isObject(container) ? className(container) : '';
  // A name of up to three letters is a minifier's.
  return { ...described, name: owner.length > 3 ? `${owner}.${method}` : method };
}

function watchSelects(store: object, state: () => unknown, links: StoreLinks): void {
  const statePaths = fieldOf(store, '_stateFactory', '_statePaths');
  /** The selector that a call of `select` or `selectSignal` is about to bind. `selectSnapshot` has none. */
  let binding: SelectorLink | undefined;
  for (const via of ['select', 'selectSignal']) {
    links.watchMethod(store, via, ([selector]) => {
      const link = (binding = links.selector(via, () =>
        selectorFacts(readsOf(selector, state(), statePaths)?.paths ?? null, describe(selector)),
      ));
      return (holder) => {
        binding = undefined;
        link.resultIn(holder);
      };
    });
  }
  const needsInputs = links.guard(
    (selector: unknown) => projectorOf(selector) && !inputsBySelector.has(selector as object),
  );
  const bound = links.guard((selector: unknown, lists: unknown[][], select: unknown) => {
    learnInputs(selector, lists);
    return typeof select === 'function' ? binding?.countRuns(select as Method) : undefined;
  });
  const restoreBinding = replaceMethod(
    store,
    'getStoreBoundSelectorFn',
    (bind) =>
      function (...args) {
        const lists: unknown[][] = [];
        const release = binding && needsInputs(args[0]) ? trapMap(lists) : undefined;
        let select: unknown;
        try {
          select = Reflect.apply(bind, this, args);
        } finally {
          release?.();
        }
        return bound(args[0], lists, select) ?? select;
      },
  );
  if (restoreBinding) links.onEnd(restoreBinding);
}

function typeOf(action: unknown): string | undefined {
  const ofClass = isObject(action)
    ? fieldOf(Object.getPrototypeOf(action), 'constructor', 'type')
    : undefined;
  const type = ofClass ?? fieldOf(action, 'type');
  return typeof type === 'string' ? type : undefined;
}

/** Each handler gets operations of its own as its action starts. So they name the action, however late it writes. */
function watchActions(
  store: object,
  { guard }: StoreReport,
  setWriter: (type?: string) => void,
): (() => void)[] {
  const [factory, operations] = [fieldOf(store, '_stateFactory'), fieldOf(store, '_internalStateOperations')];
  if (!isObject(factory) || !isObject(operations)) return [];
  let starting: string | undefined;
  const beforeHandlers = guard((args: unknown[]) => {
    const outer = starting;
    starting = typeOf(args.at(-1));
    return (): void => void (starting = outer);
  });
  const nameWrites = guard((made: unknown) => {
    const type = starting;
    if (type === undefined || !isObject(made)) return;
    watchMethod(made, 'setState', () => {
      setWriter(type);
      return () => setWriter();
    });
  });
  return [
    watchMethod(factory, 'invokeActions', beforeHandlers),
    watchMethod(operations, 'getRootStateOperations', () => nameWrites),
  ];
}

function open(store: object): Store | undefined {
  const stream = fieldOf(store, '_stateStream');
  if (!isObject(stream) || !isBehaviorSubject(stream) || !hasMethods(store, 'getStoreBoundSelectorFn'))
    return undefined;
  let current = behaviorValue(stream);
  const state = (): unknown => current;
  return {
    state,
    watch(report) {
      let writer: string | undefined;
      const restores = [
        ...watchActions(store, report, (type) => (writer = type)),
        watchMethod(stream, 'next', ([next]) => {
          const action = writer;
          [current, writer] = [next, undefined];
          report.changed(action);
        }),
      ];
      return () => restores.forEach((restore) => restore());
    },
    link(links) {
      links.ownService(stream);
      // NGXS subscribes to these anew inside each `select`, to leave Angular's zone.
      for (const inner of [stream, fieldOf(store, '_selectableStateStream')]) links.innerObservable(inner);
      links.wholeState(fieldOf(stream, 'state'), 'selectSignal');
      watchSelects(store, state, links);
    },
  };
}

export const ngxs: StoreLibrary = {
  name: 'NGXS',
  token: 'Store',
  setUpBy: { names: ['provideStore', 'NgxsModule.forRoot'], from: '@ngxs/store' },
  findInService: (service) =>
    hasMethods(service, 'selectSnapshot', 'selectOnce', 'dispatch', 'reset') ? service : undefined,
  open,
};
