import type { Adapter, AdapterEntry, Host } from './adapter.ts';
import type { Stream } from './stream/stream.ts';

/** Keeps one adapter's faults from the app and from the other adapters. */
export class GuardedAdapter {
  private readonly name: string;
  private adapter: Adapter | undefined;
  private stream: Stream | undefined;
  private fault: string | undefined;

  constructor(entry: AdapterEntry, found: Host['found']) {
    this.name = entry.name;
    const host: Host = { found, guard: (call) => this.guard(call), fail: (error) => this.fail(error) };
    this.adapter = this.guard(() => entry.install(host))();
  }

  attach(stream: Stream): void {
    this.stream = stream;
    this.reportFault();
    this.call((adapter) => adapter.attach(stream));
  }

  detach(): void {
    this.call((adapter) => adapter.detach());
    this.stream = undefined;
  }

  call<Result>(use: (adapter: Adapter) => Result): Result | undefined {
    const { adapter } = this;
    return adapter && this.guard(use)(adapter);
  }

  private guard<Args extends unknown[], Result>(
    entry: (...args: Args) => Result,
  ): (...args: Args) => Result | undefined {
    return (...args) => {
      if (this.fault !== undefined) return undefined;
      try {
        return entry(...args);
      } catch (error) {
        this.fail(error);
        return undefined;
      }
    };
  }

  private fail(error: unknown): void {
    if (this.fault !== undefined) return;
    this.fault = 'an unknown error';
    const steps = [
      (): unknown => (this.fault = String(error).slice(0, 300)),
      (): unknown => this.adapter?.detach(),
      (): unknown => this.adapter?.shutDown?.(),
      (): unknown => this.reportFault(),
    ];
    for (const step of steps) {
      try {
        step();
      } catch {
        // Already off. The remaining steps still matter.
      }
    }
  }

  private reportFault(): void {
    if (this.fault === undefined) return;
    this.stream?.gap(
      'adapter-fault',
      `The ${this.name} adapter hit a fault and turned itself off, so nothing after it was seen: ${this.fault}`,
      { reload: true },
    );
  }
}
