import type { Cause } from '../../../src/protocol/events.ts';
import { outermost } from '../../../src/protocol/paths.ts';
import { toJson } from '../../natives.ts';
import { readPathsOf } from '../../reads/read-paths.ts';
import { describeSelector, selectorPathsOf, UNKNOWN_SELECTOR_PATHS } from '../../stores/selector-paths.ts';
import type { HookSelection } from '../../stores/store-library.ts';
import type { Stream } from '../../stream/stream.ts';
import { valueAt } from '../../values/children.ts';
import { compareData, SAME_DATA } from '../../values/compare.ts';
import { sourceOf } from '../../values/fields.ts';
import { previewOf } from '../../values/preview.ts';
import { isObject } from '../../values/shape.ts';
import type { StoreProvider } from '../records.ts';
import type { SelectorRuns } from './selector-watcher.ts';

/** One hook's subscription to a store. */
export class StoreSubscription {
  readonly id: number;
  private selectorRuns: SelectorRuns | undefined;
  /** The store's last change at the component's last render. */
  private seenChange: number | undefined;
  /** For a cause that goes by paths: the state at that render. */
  private seenState: unknown;
  /** The paths that its selector was last seen to read. A run that ends at its cache reads none. */
  private watchedPaths: string[] | undefined;
  /** What was last declared, to tell whether it must be said again. */
  private declared = '';
  /** Since the last batch. Runs are undefined where they cannot be seen. */
  private runs: number | undefined;
  private renders = 0;
  private isEnded = false;

  constructor(
    private readonly stream: Stream,
    /** The subscriptions with counts to send in the next batch. */
    private readonly unreported: Set<StoreSubscription>,
    readonly provider: StoreProvider,
    public selection: HookSelection,
  ) {
    this.id = stream.nextId();
    provider.subscribers++;
  }

  /** An inline `subscribe` is a new function on each render, and still one store. */
  isSameHookAs({ handle, isHandleInline, slot, via }: HookSelection): boolean {
    const own = this.selection.handle;
    if (slot.position !== this.selection.slot.position || via !== this.selection.via) return false;
    return own === handle || (isHandleInline === true && sourceOf(own) === sourceOf(handle));
  }

  /**
   * Its component rendered. Returns the cause, if this selector was one. An inline selector can also give a new
   * result in a render that something else explains, with no change of the store.
   */
  rendered(selection: HookSelection, isExplained: boolean): Cause | undefined {
    const [before, change] = [this.selection, this.provider.watched.lastChange?.id];
    const hasStoreChanged = change !== this.seenChange;
    const [oldState, state] = [this.seenState, this.provider.watched.seen];
    this.selection = selection;
    this.seenChange = change;
    const isByPaths = selection.isCauseByPaths ?? selection.isSlotShared;
    this.seenState = isByPaths ? state : undefined;
    if (Object.is(before.slot.value, selection.slot.value)) return undefined;
    const hasChanged = (path: string): boolean =>
      !Object.is(valueAt(oldState, path)?.value, valueAt(state, path)?.value);
    if (isByPaths && ![before, selection].some(({ paths = [''] }) => paths.some(hasChanged)))
      return undefined;
    this.unreported.add(this);
    if (isExplained && !hasStoreChanged) return undefined;
    this.renders++;
    // Where the library names the paths, no selector of the app's made the result.
    const isComputed = selection.selector !== undefined && selection.paths === undefined;
    const sameData = isComputed && compareData(before.result, selection.result) === SAME_DATA;
    return { kind: 'selector', provider: this.provider.id, change, sameData: sameData || undefined };
  }

  /** React goes on calling the previous `getSnapshot` until the commit's passive effects have run. */
  follow(selectorRuns: SelectorRuns | undefined): void {
    if (!selectorRuns || selectorRuns === this.selectorRuns) return;
    this.selectorRuns = selectorRuns;
    if (selectorRuns.hasUnseenRuns) return;
    selectorRuns.ran = () => {
      if (this.isEnded) return;
      if (!this.provider.store.watch) this.provider.watched.poll();
      this.runs = (this.runs ?? 0) + selectorRuns.count;
      selectorRuns.count = 0;
      this.unreported.add(this);
      this.stream.schedule();
    };
    selectorRuns.ran();
  }

  declare(consumer: number): void {
    const { selector, selectorName, labels, via, unknownReason, takesNoSelector } = this.selection;
    const paths = this.paths();
    const declared = `${paths && toJson(paths)} ${labels ? toJson(labels) : ''} ${sourceOf(selector)}`;
    if (declared === this.declared) return;
    this.declared = declared;
    const described = selectorName
      ? { name: selectorName }
      : selector
        ? describeSelector(selector)
        : undefined;
    this.stream.emit({
      type: 'subscription',
      id: this.id,
      consumer,
      provider: this.provider.id,
      via,
      takesNoSelector,
      paths,
      unknownReason: paths ? undefined : (unknownReason ?? UNKNOWN_SELECTOR_PATHS),
      selector: { ...described, labels, result: this.preview() },
    });
  }

  report(): void {
    const { id: subscription, runs, renders } = this;
    this.stream.selection({ subscription, runs, renders, result: this.preview() });
    this.runs = runs === undefined ? undefined : 0;
    this.renders = 0;
    this.unreported.delete(this);
  }

  end(): void {
    if (this.unreported.has(this)) this.report();
    this.isEnded = true;
    this.provider.subscribers--;
  }

  /** A hook that only makes its component render has no result. */
  private preview(): string | undefined {
    const { result, isSlotShared } = this.selection;
    return isSlotShared ? undefined : previewOf(result);
  }

  /** Reads that were watched come first. Frozen state cannot be watched, and then the selector's source may tell. */
  private paths(): string[] | null {
    const { selectorRuns, provider } = this;
    const { paths, readPaths, selector, unknownReason, result, isResultKept } = this.selection;
    if (paths ?? readPaths) return outermost(paths ?? readPaths!);
    if (!selector || unknownReason) return null;
    const watched = selectorRuns?.readLog && readPathsOf(selectorRuns.readLog, selectorRuns.getState, false);
    if (watched?.paths && !watched.isCoarse) {
      if (selectorRuns!.hasUnseenRuns) this.watchedPaths = watched.paths;
      return watched.paths;
    }
    if (this.watchedPaths) return this.watchedPaths;
    const selected = isResultKept && isObject(result) ? undefined : { value: result };
    return selectorPathsOf(selector, provider.store.state(), selected);
  }
}
