import { isAsyncPipe, layoutOf } from '../internals/templates.ts';
import type { LView, ViewRegistry } from '../internals/types.ts';
import { slotValue, tViewOf, withEmbeddedViews } from '../internals/views.ts';
import type { Signals } from '../state/signals.ts';
import type { SubscribeCalls } from '../state/subscribe-calls.ts';
import type { Consumers } from '../tree/consumers.ts';
import type { Pipes } from '../tree/pipes.ts';
import type { CheckState } from './check-state.ts';
import type { Effects } from './effects.ts';

/** Some things can be reported only once the app's objects are complete. They wait for the end of a pass or a batch. */
export class DeferredWork {
  constructor(
    private readonly consumers: Consumers,
    private readonly pipes: Pipes,
    private readonly signals: Signals,
    private readonly calls: SubscribeCalls,
    private readonly effects: Effects,
  ) {}

  /** Looks for new pipes in the views that a pass has checked. */
  findPipesAfter(checks: CheckState[]): void {
    if (this.pipes.hasNew || this.calls.mayHaveAsyncPipes)
      for (const check of checks)
        for (const view of withEmbeddedViews(check.view)) this.findPipesIn(view, false);
    // A pipe that is still not found was destroyed before its first check, or has had none yet.
    this.pipes.hasNew = false;
  }

  adoptPipes(registry: ViewRegistry): void {
    for (const view of new Set([...registry.values()].flatMap((top) => withEmbeddedViews(top))))
      this.findPipesIn(view, true);
  }

  settle(): void {
    this.effects.settle();
    this.signals.settle();
    this.calls.settle();
  }

  private findPipesIn(view: LView, isAdopted: boolean): void {
    for (const slot of layoutOf(tViewOf(view)).pipes) {
      const pipe = slotValue(view, slot);
      if (isAsyncPipe(pipe)) this.calls.foundAsyncPipe(view, slot, this.consumers.ofView(view), isAdopted);
      else if (pipe) this.pipes.found(view, slot, pipe, isAdopted);
    }
  }
}
