import type { Adapter } from './adapter.ts';
import type { FaultGuard } from './boot/fault-guard.ts';
import type { Stream } from './stream/stream.ts';

const FAULT_LENGTH = 300;

/** Calls an adapter through its fault guard, and reports its fault as a gap. */
export class GuardedAdapter {
  private stream: Stream | undefined;

  constructor(
    private readonly name: string,
    private readonly faults: FaultGuard,
    private readonly adapter: Adapter,
  ) {
    faults.onFault.unshift(
      () => adapter.detach(),
      () => this.reportFault(),
    );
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
    return this.faults.guard(use)(this.adapter);
  }

  private reportFault(): void {
    const fault = this.faults.fault?.slice(0, FAULT_LENGTH);
    if (fault === undefined) return;
    this.stream?.gap(
      'adapter-fault',
      `The ${this.name} adapter hit a fault and turned itself off, so nothing after it was seen: ${fault}`,
      { reload: true },
    );
  }
}
