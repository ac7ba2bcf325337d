import { Directive, Input } from '@angular/core';

/** What the app itself saw. Tests compare the product's answers with this. */
export const truth = {
  /** Real template checks, by the name given to `counted`. */
  checks: {} as Record<string, number>,
  /** What each consumer was given, by consumer and then by token. */
  got: {} as Record<string, Record<string, unknown>>,
  counts: {} as Record<string, number>,
};

/** Constructor calls, computed runs, hooks and checks, in order. */
export const appLog: string[] = ((window as any).appLog ??= []);
Object.assign(window, { truth });

export const query = new URLSearchParams(location.search);

export function log(entry: string): void {
  appLog.push(entry);
  truth.counts[entry] = (truth.counts[entry] ?? 0) + 1;
}

/** Angular calls `ngDoCheck` once for each real check of the template, and not in its verifying pass. */
@Directive({ selector: '[counted]', standalone: true })
export class Counted {
  @Input() counted = '';

  ngDoCheck() {
    truth.checks[this.counted] = (truth.checks[this.counted] ?? 0) + 1;
    appLog.push(`check ${this.counted}`);
  }
}
