import {
  ChangeDetectionStrategy,
  Component,
  Directive,
  Host,
  Inject,
  inject,
  Injector,
  Optional,
  Pipe,
  Self,
  SkipSelf,
} from '@angular/core';
import {
  ABSENT,
  ALIAS,
  BUILD,
  got,
  LATE,
  level,
  LEVEL,
  Logger,
  NeverAsked,
  PLUGINS,
  REPORT,
  SKIN,
  Tagged,
  TOOLTIP,
} from './tokens';

@Directive({
  selector: '[tooltip]',
  standalone: true,
  providers: [{ provide: TOOLTIP, useValue: { from: 'Tooltip' } }],
})
export class Tooltip {
  constructor() {
    got('Tooltip', { LEVEL: inject(LEVEL) });
  }
}

@Pipe({ name: 'stamp', standalone: true })
export class StampPipe {
  build = inject(BUILD);
  constructor() {
    got('StampPipe', { BUILD: this.build });
  }
  transform(text: string) {
    return `${text} (${this.build.from})`;
  }
}

@Component({
  selector: 'app-by-constructor',
  standalone: true,
  providers: [level('ByConstructor')],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<p>By constructor</p>`,
})
export class ByConstructor {
  constructor(
    @Inject(LEVEL) @SkipSelf() outer: Tagged,
    @Inject(SKIN) @Host() skin: Tagged,
    @Inject(TOOLTIP) @Self() tooltip: Tagged,
    @Inject(ABSENT) @Optional() absent: Tagged,
    @Inject(Logger) logger: Logger,
  ) {
    got('ByConstructor', { LEVEL: outer, SKIN: skin, TOOLTIP: tooltip, ABSENT: absent, Logger: logger });
  }
}

@Component({
  selector: 'app-by-function',
  standalone: true,
  imports: [StampPipe],
  providers: [level('ByFunction'), NeverAsked],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<p>{{ 'By function' | stamp }}</p>`,
})
export class ByFunction {
  constructor() {
    got('ByFunction', {
      LEVEL: inject(LEVEL, { self: true }),
      ALIAS: inject(ALIAS),
      REPORT: inject(REPORT),
      PLUGINS: inject(PLUGINS),
      LATE: inject(LATE),
      greeting: inject<Tagged>('greeting' as any),
      // The platform provides it, but the search stops at the host.
      BUILD: inject(BUILD, { host: true, optional: true }),
    });
  }
}

/** Projected into the panel, so the panel's `viewProviders` are out of its reach. */
@Component({
  selector: 'app-projected',
  standalone: true,
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<p>Projected</p>`,
})
export class Projected {
  constructor() {
    got('Projected', { SKIN: inject(SKIN), LEVEL: inject(LEVEL) });
  }
}

@Component({
  selector: 'app-by-injector',
  standalone: true,
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<p>By injector</p>`,
})
export class ByInjector {
  injector = inject(Injector);
  ngOnInit() {
    got('ByInjector', { LEVEL: this.injector.get(LEVEL), Logger: this.injector.get(Logger) });
  }
}

@Component({
  selector: 'app-panel',
  standalone: true,
  imports: [ByConstructor, ByFunction, ByInjector, Tooltip],
  providers: [level('Panel')],
  viewProviders: [{ provide: SKIN, useValue: { from: 'Panel view' } }],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<div class="card">
    <app-by-constructor tooltip /><app-by-function /><app-by-injector /><ng-content />
  </div>`,
})
export class Panel {}
