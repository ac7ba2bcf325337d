import { currentEvent } from '../../natives.ts';
import { ownValue } from '../../values/shape.ts';
import { ProfilerEvent, type ProfilerSlot, startProfiler } from '../internals/profiler.ts';
import type { ViewRegistry } from '../internals/types.ts';
import { contextOf, parentViewOf, viewAround } from '../internals/views.ts';
import type { Consumer } from '../records/entities.ts';
import { NOBODY, running, type RunningCode } from '../records/running-code.ts';
import type { Consumers } from '../tree/consumers.ts';
import { Live, onDetach } from '../wrappers.ts';
import type { Components } from './components.ts';
import type { Passes } from './passes.ts';

/** The compiler names a template's listener `Cart_Template_button_click_0_listener`. */
const LISTENER_NAME = /^(\w+?)_.*_([A-Za-z]+)_\d+_listener\d*$/;

const live = new Live<TemplateListeners>();

function profile(event: number, context: unknown, listener: unknown): void {
  if (event === ProfilerEvent.listenerStart) live.run((listeners) => listeners.enter(context, listener));
  else if (event === ProfilerEvent.listenerEnd) live.run((listeners) => listeners.leave());
}

/** Knows whose event listener is running. Only a development build has the profiler that tells us. */
export class TemplateListeners {
  private readonly outerCode: RunningCode[] = [];

  constructor(
    private readonly registries: ViewRegistry[],
    private readonly consumers: Consumers,
    private readonly components: Components,
    private readonly passes: Passes,
  ) {
    live.set(this);
  }

  watch(slot: ProfilerSlot): void {
    onDetach(startProfiler(slot, profile));
  }

  enter(context: unknown, listener: unknown): void {
    this.outerCode.push(running.code);
    const [, className, event] = LISTENER_NAME.exec(String(ownValue(listener as object, 'name'))) ?? [];
    const ofContext = this.consumers.byInstance.get(context);
    const owner = className === undefined ? undefined : (ofContext ?? this.ownerOfEmbedded(context));
    const isTheirs = owner?.definition?.facts.name.startsWith(className!) === true;
    running.code = isTheirs ? { owner, phase: 'handler' } : NOBODY;
    if (isTheirs) this.components.of(owner)?.addCause({ kind: 'listener', event: event! });
    // An output that fires during a pass marks views that are being checked, and Angular then clears those marks.
    if (this.passes.depth === 0) this.markAbove(owner ?? ofContext);
  }

  leave(): void {
    running.code = this.outerCode.pop() ?? NOBODY;
  }

  /** An OnPush view has one dirty flag for an event beneath it and for a new input. So we note the events ourselves. */
  private markAbove(owner: Consumer | undefined): void {
    for (let view = owner?.element?.view ?? null; view; view = parentViewOf(view)) {
      const check = this.components.ofInstance(contextOf(view));
      if (check?.view === view) check.isMarked = true;
    }
  }

  /** For an embedded view the profiler gives only that view's context. The event's element leads to the component. */
  private ownerOfEmbedded(context: unknown): Consumer | undefined {
    const target = currentEvent()?.currentTarget;
    const view = target instanceof Node ? viewAround(this.registries, target) : undefined;
    return view && (contextOf(view) ?? null) === (context ?? null) ? this.consumers.ofView(view) : undefined;
  }
}
