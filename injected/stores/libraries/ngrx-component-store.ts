// A ComponentStore makes most selectors in its constructor, before we see it, and keeps their functions in closures.
// So those are read from the text of its class.
import { outermost } from '../../../src/protocol/paths.ts';
import { isReplaySubject, latestValueOf, sourceChain } from '../../angular/internals/rxjs.ts';
import { signalNodeOf } from '../../angular/internals/signals.ts';
import { argumentsAt } from '../../values/code-text.ts';
import { fieldOf, hasMethods, sourceOf } from '../../values/fields.ts';
import { isObject } from '../../values/shape.ts';
import { watchMethod } from '../../wrappers/watch-method.ts';
import { runningMethods } from '../running-methods.ts';
import { selectorFacts, selectorPathsOf, shortText } from '../selector-paths.ts';
import type { Store, StoreLibrary, StoreLinks } from '../store-library.ts';
import { initializerOf, isFunctionText } from '../written-code.ts';

/** An updater reaches the state through a scheduler and five operators. */
const FRAMES_TO_THE_UPDATER = 80;
const SELECT_CALL = /^this\.(select|selectSignal)\(/;
/** After its projector, `select` pipes `distinctUntilChanged`, `shareReplay` and `takeUntil`. */
const STEPS_TO_THE_PROJECTOR = 3;
const GENERAL_WRITERS = ['patchState', 'setState'];
/** The library's other methods, and those of RxJS that are on the stack of every write. */
const NO_WRITER = /^(?:initState|updater|effect|select|get|next|subscribe|schedule|flush|execute)$/;

/** What a selector takes from the state, itself or through other selectors. */
interface Reads {
  /** The texts of the functions that run on the state. Undefined stands for one that could not be found. */
  projectors: (string | undefined)[];
  /** The store's other selectors that it combines. */
  inputs: object[];
}

const WHOLE_STATE: Reads = { projectors: ['state => state'], inputs: [] };

/** Finds the selectors of one store, and links each. */
class Selectors {
  private readonly known = new WeakMap<object, Reads>();

  constructor(
    private readonly store: object,
    private readonly state: () => unknown,
    private readonly links: StoreLinks,
  ) {}

  linkFields(): void {
    const [signal, observable] = [fieldOf(this.store, 'state'), fieldOf(this.store, 'state$')];
    for (const holder of [signal, observable]) if (isObject(holder)) this.known.set(holder, WHOLE_STATE);
    this.links.selector('signal', () => ({ paths: [''], selector: { name: 'state' } })).resultIn(signal);
    this.links.wholeState(observable, 'select');
    for (const name of Object.keys(this.store)) {
      const holder = fieldOf(this.store, name);
      if (!isObject(holder) || this.known.has(holder)) continue;
      const text = initializerOf(this.store, name) ?? '';
      const via = SELECT_CALL.exec(text)?.[1];
      if (via) this.link(holder, via, this.readsOfText(text), { name, text: shortText(text) });
    }
  }

  /** A call of `select` or `selectSignal` after the constructor, whose arguments we have. */
  linkCall(via: string, args: unknown[], holder: unknown): void {
    const projector = args.findLast((arg) => typeof arg === 'function' && !signalNodeOf(arg));
    const text = projector ? shortText(sourceOf(projector)) : `${via}(…)`;
    const [first] = args;
    const reads =
      first === projector
        ? { projectors: [sourceOf(projector)], inputs: [] }
        : this.combined([...args, ...Object.keys(first ?? {}).map((key) => fieldOf(first, key))]);
    if (isObject(holder)) this.link(holder, via, reads, { text });
  }

  private combined(holders: unknown[], more: Reads[] = []): Reads {
    const own = holders.filter((holder): holder is object => isObject(holder) && this.known.has(holder));
    const all = [...own.map((holder) => this.known.get(holder)!), ...more];
    return {
      projectors: all.flatMap(({ projectors }) => projectors),
      inputs: [...own, ...all.flatMap(({ inputs }) => inputs)],
    };
  }

  private readsOfText(call: string): Reads {
    const args = argumentsAt(call, call.indexOf('(') + 1).list;
    if (/^\{\s*(?:debounce|equal)\b/.test(args.at(-1) ?? '')) args.pop();
    const [first = ''] = args;
    if (args.length === 1 && !first.startsWith('{'))
      return { projectors: [isFunctionText(first) ? first : undefined], inputs: [] };
    const inputs =
      args.length > 1
        ? args.slice(0, -1)
        : argumentsAt(first, 1).list.map((it) => it.replace(/^[^:]+:\s*/, ''));
    return this.combined(
      inputs.map((input) => fieldOf(this.store, /^this\.([\w$]+)$/.exec(input)?.[1] ?? '')),
      inputs.filter((input) => SELECT_CALL.test(input)).map((input) => this.readsOfText(input)),
    );
  }

  private link(holder: object, via: string, reads: Reads, selector: { name?: string; text: string }): void {
    // It only combines what other providers hold, so its readers are theirs.
    if (reads.projectors.length === 0) return;
    this.known.set(holder, reads);
    const link = this.links.selector(via, () => {
      const each = reads.projectors.map((text) => selectorPathsOf(text, this.state()));
      return selectorFacts(each.includes(null) ? null : outermost(each.flat() as string[]), selector);
    });
    link.resultIn(holder, reads.inputs);
    link.countRunsIn(signalNodeOf(holder) ? holder : sourceChain(holder)[STEPS_TO_THE_PROJECTOR]);
  }
}

/** The app's updater or method, or else the general one of the library's that it called. */
function runningWriter(store: object): string | undefined {
  const names = runningMethods(FRAMES_TO_THE_UPDATER).filter(
    (name) => !NO_WRITER.test(name) && !(name in Object.prototype) && hasMethods(store, name),
  );
  return names.find((name) => !GENERAL_WRITERS.includes(name)) ?? names.at(-1);
}

function open(store: object): Store | undefined {
  const subject = fieldOf(store, 'stateSubject$');
  if (!isObject(subject) || !isReplaySubject(subject)) return undefined;
  let current = latestValueOf(subject);
  const state = (): unknown => current;
  return {
    state,
    replaceState: (next) => (store as { setState(state: unknown): void }).setState(next),
    watch(report) {
      const changed = report.guard(([next]: unknown[]) => {
        current = next;
        report.changed(runningWriter(store));
      });
      return watchMethod(subject, 'next', changed);
    },
    link(links) {
      // `get` and each updater subscribe to the subject too, for the library's own needs.
      links.innerObservable(subject);
      const selectors = new Selectors(store, state, links);
      selectors.linkFields();
      for (const via of ['select', 'selectSignal'])
        links.watchMethod(store, via, (args) => (holder) => selectors.linkCall(via, args, holder));
    },
  };
}

export const ngrxComponentStore: StoreLibrary = {
  name: 'NgRx ComponentStore',
  isExtended: true,
  innerToken: '@ngrx/component-store ComponentStore with Hooks',
  findInService: (service) =>
    hasMethods(service, 'updater', 'patchState', 'select', 'effect') ? service : undefined,
  open,
};
