import { Directive, Input } from '@angular/core';

const checks: Record<string, number> = {};
Object.assign(window, { truth: { checks } });

/** Angular calls `ngDoCheck` once for each real check of the template, and not in its verifying pass. */
@Directive({ selector: '[counted]' })
export class Counted {
  @Input() counted = '';

  ngDoCheck() {
    checks[this.counted] = (checks[this.counted] ?? 0) + 1;
  }
}
