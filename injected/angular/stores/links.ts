import { outermost } from '../../../src/protocol/paths.ts';
import { describeSelector } from '../../stores/selector-paths.ts';
import type { AroundRun, DelayedSelector, SelectorLink, StoreLinks } from '../../stores/store-library.ts';
import type { WatchedStore } from '../../stores/watched-store.ts';
import { isObject } from '../../values/shape.ts';
import { watchMethod } from '../../wrappers/watch-method.ts';
import { computationOf, hasRun, isComputed, signalNodeOf, storedValueOf } from '../internals/signals.ts';
import type { SignalNode } from '../internals/types.ts';
import type { Provider, Selection, ReactiveField } from '../records/entities.ts';
import { running } from '../records/running-code.ts';
import type { Observables } from '../state/observables.ts';
import { type Selections, UNSEEN_SELECTOR } from '../state/selections.ts';
import type { Signals } from '../state/signals.ts';
import { newReactiveField } from '../state/reactive-fields.ts';
import type { Providers } from '../tree/providers.ts';
import { guard, originalOf } from '../wrappers.ts';
import { SelectorRuns } from './selector-runs.ts';

/** The record of a consumer lets go of its instance when that is destroyed. */
function runningInstance(): () => unknown {
  const { owner } = running.code;
  return () => owner?.instance;
}

/** Takes what a store library says about its signals and observables, and puts it into the adapter's records. */
export class StoreLinker {
  private readonly runs = new SelectorRuns();

  constructor(
    private readonly providers: Providers,
    private readonly selections: Selections,
    private readonly signals: Signals,
    private readonly observables: Observables,
  ) {}

  /** `onEnd` takes what is to be undone when the provider goes. */
  linksFor(provider: Provider, store: WatchedStore, onEnd: (undo: () => void) => void): StoreLinks {
    const lastChange = (): number | undefined => store.lastChange?.id;
    const selector: StoreLinks['selector'] = (via, describe) =>
      this.linkOf({ provider, via, describe, lastChange });
    return {
      guard,
      onEnd,
      runningInstance,
      lastChange,
      selector,
      watchMethod: (owner, key, before) => {
        const guarded = guard((args: unknown[]) => {
          const after = before(args);
          return after && guard(after);
        });
        onEnd(watchMethod(owner, key, guarded));
      },
      innerObservable: (observable) => {
        if (isObject(observable)) this.observables.addInner(observable, provider);
      },
      findSelectors: (find) => {
        const finder = (node: SignalNode): boolean => this.addDelayed(provider, node, find(node));
        this.signals.finders.add(finder);
        onEnd(() => this.signals.finders.delete(finder));
      },
      ownService: (service) => {
        const inner = this.providers.ofValue(service);
        if (inner) inner.watched = false;
      },
      wholeState: (holder, via) => {
        if (signalNodeOf(holder))
          selector(via, () => ({ paths: null, unknownReason: UNSEEN_SELECTOR })).resultIn(holder);
        else if (isObject(holder)) this.observables.addOfStore(holder, provider);
      },
      path: (signal, path, more) => {
        provider.watched = true;
        const node = this.newNodeOf(signal);
        if (!node) return;
        this.signals.add(node, newReactiveField(provider, path, more));
        this.signals.watch(node);
      },
      computed: (signal, name) => {
        const node = this.newNodeOf(signal);
        if (node && isComputed(node)) onEnd(this.watchComputed(provider, name, node));
      },
    };
  }

  private linkOf(selection: Selection): SelectorLink {
    return {
      countRuns: (selector, onRun) => this.runs.ofFunction(selector, this.counter(selection, onRun)),
      countRunsIn: (runner, onRun) => {
        const node = signalNodeOf(runner);
        if (node) this.countComputed(node, selection, onRun);
        else if (isObject(runner)) this.runs.ofMapped(runner, this.counter(selection, onRun));
      },
      resultIn: (holder, inputs) => {
        selection.inputs = inputs;
        const node = signalNodeOf(holder);
        if (node) this.signals.addSelection(node, selection);
        else if (isObject(holder)) this.observables.addOfStore(holder, selection.provider, selection);
      },
    };
  }

  private counter(selection: Selection, onRun?: AroundRun): AroundRun {
    return (state) => {
      const ended = onRun?.(state);
      return (result) => {
        ended?.(result);
        if (result) this.selections.ran(selection, result.value);
      };
    };
  }

  /** Returns the function that stops counting. */
  private countComputed(node: SignalNode, selection: Selection, onRun?: AroundRun): () => void {
    if (hasRun(node)) selection.result = storedValueOf(node);
    return this.runs.ofComputed(node, this.counter(selection, onRun));
  }

  private addDelayed(provider: Provider, node: SignalNode, found: DelayedSelector | undefined): boolean {
    if (!found) return false;
    const { via, describe, lastChange } = found;
    const result = found.resultOf(storedValueOf(node));
    const selection: Selection = { provider, via, describe, lastChange, result, isMoving: true };
    this.runs.ofComputed(node, () => (run) => {
      if (run) this.selections.arrived(selection, found.resultOf(run.value));
    });
    this.signals.addSelection(node, selection);
    return true;
  }

  /** A store may hold a signal that is another provider's. */
  private newNodeOf(signal: unknown): SignalNode | undefined {
    const node = signalNodeOf(signal);
    return node && !this.signals.reactiveOf(node) ? node : undefined;
  }

  /** A computed's paths are those of the store's signals that it reads. Returns the function that stops counting. */
  private watchComputed(provider: Provider, name: string, node: SignalNode): () => void {
    const computation = originalOf(computationOf(node)!);
    const reactives = (): ReactiveField[] =>
      this.signals.reactivesReadBy(node).filter((reactive) => reactive.provider === provider);
    const selection: Selection = {
      provider,
      via: 'signal',
      describe: () => ({
        paths: outermost(
          reactives().flatMap((reactive) => reactive.selection?.describe().paths ?? reactive.path),
        ),
        selector: { name, text: describeSelector(computation).text },
      }),
      lastChange: () =>
        Math.max(
          0,
          ...reactives().map(
            (reactive) => reactive.selection?.lastChange() ?? (reactive.parent ?? reactive).change,
          ),
        ) || undefined,
    };
    this.signals.addSelection(node, selection);
    return this.countComputed(node, selection);
  }
}
