import { ownValue } from '../../values/shape.ts';
import { type ProfilerSlot, startProfiler } from '../attach/shared-profiler.ts';
import { CONTEXT, parentViewOf, ProfilerEvent } from '../internals.ts';
import { componentOfView, viewAround } from '../page-elements.ts';
import type { Consumer } from '../records.ts';
import { type Frame, NOBODY, whileLive } from '../tap.ts';
import type { Tracker } from '../tracker.ts';

/** The compiler names a template's listener `Cart_Template_button_click_0_listener`. */
const LISTENER_NAME = /^(\w+?)_.*_([A-Za-z]+)_\d+_listener\d*$/;

const currentEvent = Object.getOwnPropertyDescriptor(window, 'event')?.get;

function profile(event: number, context: unknown, listener: unknown): void {
  if (event === ProfilerEvent.listenerStart) whileLive(({ listeners }) => listeners.enter(context, listener));
  else if (event === ProfilerEvent.listenerEnd) whileLive(({ listeners }) => listeners.leave());
}

/** Knows whose event listener is running, in a development build. */
export class Listeners {
  private readonly tracker: Tracker;
  private readonly outerFrames: Frame[] = [];

  constructor(tracker: Tracker) {
    this.tracker = tracker;
  }

  watch(slot: ProfilerSlot): void {
    this.tracker.onStop(startProfiler(slot, profile));
  }

  enter(context: unknown, listener: unknown): void {
    const { tracker } = this;
    this.outerFrames.push(tracker.frame);
    const [, className, event] = LISTENER_NAME.exec(String(ownValue(listener as object, 'name'))) ?? [];
    const owner =
      className === undefined
        ? undefined
        : (tracker.consumers.byInstance.get(context) ?? this.ownerOfEmbedded(context));
    const isTheirs = owner?.definition?.facts.name.startsWith(className!) === true;
    tracker.frame = isTheirs ? { owner, phase: 'handler' } : NOBODY;
    if (isTheirs) owner.check?.hear({ kind: 'other', label: `${event} listener` });
    // An output that fires during a pass marks views that are being checked, which Angular then forgets.
    if (tracker.passes.depth === 0) this.markFrom(owner ?? tracker.consumers.byInstance.get(context));
  }

  /** By the time that an OnPush view is checked, its flag no longer tells an event beneath it from a new input. */
  private markFrom(owner: Consumer | undefined): void {
    for (let view = owner?.place?.view ?? null; view; view = parentViewOf(view)) {
      const check = this.tracker.consumers.byInstance.get(view[CONTEXT])?.check;
      if (check?.view === view) check.isMarked = true;
    }
  }

  leave(): void {
    this.tracker.frame = this.outerFrames.pop() ?? NOBODY;
  }

  /** In an embedded view Angular names only that view's context. The element that is listening says more. */
  private ownerOfEmbedded(context: unknown): Consumer | undefined {
    const target = (currentEvent?.call(window) as Event | undefined)?.currentTarget;
    const view = target instanceof Node ? viewAround(this.tracker.discovery.registries, target) : undefined;
    return view && (view[CONTEXT] ?? null) === (context ?? null)
      ? componentOfView(this.tracker, view)
      : undefined;
  }
}
