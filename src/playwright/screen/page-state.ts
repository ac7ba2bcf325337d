// These functions run in the page, so they use nothing from outside themselves.

/** What the reader keeps in a document from one screen to the next. */
export interface PageState {
  /** The document, and the shadow roots that were found in it. */
  roots: Set<Document | ShadowRoot>;
  watch(root: Document | ShadowRoot): void;
  /** The nodes that have changed or scrolled since we last asked. */
  changed: Set<Node>;
  /** Those that changed when we last asked, and those that we no longer wait for, such as a clock. */
  lastChanged: Node[];
  restless: WeakSet<Node>;
  firstScreens: WeakMap<Element, number>;
  /** While the page is held still: the elements whose animation never ends, and how to let go. */
  endless: Set<Element>;
  undos: (() => void)[];
}

interface LoadTimers {
  /** When the last of them is due. */
  dueAt: number;
  isOver: boolean;
}

/** A splash screen or a loading bar goes away by a timer. Without a wait for that, only a slow run would see it gone. */
export function watchTimersOfLoad(): void {
  const LONGEST_DELAY_MS = 2000;
  const timers: LoadTimers = { dueAt: 0, isOver: false };
  const now = performance.now.bind(performance);
  Object.defineProperty(window, Symbol.for('provider-lens:load-timers'), { value: timers });
  window.setTimeout = new Proxy(setTimeout, {
    apply(target, self, args: unknown[]) {
      const [, delay] = args;
      if (!timers.isOver && typeof delay === 'number' && delay <= LONGEST_DELAY_MS)
        timers.dueAt = Math.max(timers.dueAt, now() + delay);
      return Reflect.apply(target, self, args) as unknown;
    },
  });
}

export function newPageState(): PageState {
  const note = (node: Node): void => {
    const element = node instanceof Text ? node.parentNode : node;
    if (element && !state.restless.has(element)) state.changed.add(element);
  };
  const observer = new MutationObserver((records) => records.forEach(({ target }) => note(target)));
  const state: PageState = {
    roots: new Set(),
    watch(root) {
      if (state.roots.has(root)) return;
      state.roots.add(root);
      observer.observe(root, { subtree: true, childList: true, attributes: true, characterData: true });
      root.addEventListener('scroll', ({ target }) => note(target as Node), { capture: true, passive: true });
    },
    changed: new Set([document]),
    lastChanged: [],
    restless: new WeakSet(),
    firstScreens: new WeakMap(),
    endless: new Set(),
    undos: [],
  };
  state.watch(document);
  return state;
}

/** Whether the page has changed since the last call, or a timer of a click or the load, a render or a short animation is still to end. */
export function isMoving(state: PageState): boolean {
  const handle = Reflect.get(window, Symbol.for('provider-lens')) as { isBusy(): boolean } | undefined;
  const isShort = ({ playState, effect }: Animation): boolean =>
    playState === 'running' && Number(effect?.getComputedTiming().endTime) <= 1000;
  const timers = Reflect.get(window, Symbol.for('provider-lens:load-timers')) as LoadTimers | undefined;
  state.lastChanged = [...state.changed];
  state.changed.clear();
  return (
    state.lastChanged.length > 0 ||
    handle?.isBusy() === true ||
    (timers?.isOver === false && performance.now() < timers.dueAt) ||
    [...state.roots].some((root) => root.getAnimations().some(isShort))
  );
}

export function endLoad(): void {
  const timers = Reflect.get(window, Symbol.for('provider-lens:load-timers')) as LoadTimers | undefined;
  if (timers) timers.isOver = true;
}

export function stopWaitingForChanged(state: PageState): void {
  for (const node of state.lastChanged) if (node !== document) state.restless.add(node);
}

/**
 * Shows each endless animation at its start, unfaded, and any other at its end, and hides the caret. A finished copy
 * stands in while the app's own runs on with no target. Playwright's way would finish it, and close a toast that waits for that.
 */
export function holdStill(state: PageState): void {
  const show = (
    target: Element,
    frames: Keyframe[],
    at: 'start' | 'end',
    pseudoElement?: string | null,
  ): void => {
    const direction = at === 'start' ? 'reverse' : 'normal';
    const copy = target.animate(frames, { duration: 1, fill: 'both', direction, pseudoElement });
    // A paused one would keep its layer, which stays drawn at whatever scale it had.
    copy.finish();
    state.undos.push(() => copy.cancel());
  };
  for (const root of state.roots) {
    for (const { playState, effect, timeline } of root.getAnimations()) {
      if (playState !== 'running' || timeline !== document.timeline) continue;
      if (!(effect instanceof KeyframeEffect) || !effect.target) continue;
      const { target } = effect;
      const isEndless = effect.getComputedTiming().endTime === Infinity;
      if (isEndless) state.endless.add(target);
      // A fade is rounded in one of two ways, by whether its element had a layer a moment ago.
      const opaque = (frame: Keyframe): Keyframe => ('opacity' in frame ? { ...frame, opacity: 1 } : frame);
      const frames = effect.getKeyframes();
      show(
        target,
        isEndless ? frames.map(opaque) : frames,
        isEndless ? 'start' : 'end',
        effect.pseudoElement,
      );
      effect.target = null;
      state.undos.push(() => (effect.target = target));
    }
    const noCaret = { caretColor: 'transparent' };
    if (root.activeElement?.matches(':read-write')) show(root.activeElement, [noCaret, noCaret], 'start');
  }
  // Chromium keeps a drawing that a transition left a fraction of a pixel off. This has all drawn anew, and shows only in print.
  const redraw = { printColorAdjust: 'exact' };
  show(document.documentElement, [redraw, redraw], 'start');
}

export function letGo(state: PageState): void {
  for (const undo of state.undos.splice(0)) undo();
  state.endless.clear();
}
