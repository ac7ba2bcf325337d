import {
  ChangeDetectionStrategy,
  Component,
  createEnvironmentInjector,
  EnvironmentInjector,
  inject,
  Injectable,
  InjectionToken,
  signal,
} from '@angular/core';
import { log } from '../support/truth';

export const DEPTH = new InjectionToken<string>('DEPTH');
const depth = (useValue: string) => ({ provide: DEPTH, useValue });

@Injectable({ providedIn: 'root' })
export class DepthReader {
  depth = inject(DEPTH);
}

@Component({
  selector: 'app-inner',
  standalone: true,
  providers: [depth('inner')],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<p id="depth">{{ depth }}</p>`,
})
export class Inner {
  depth = inject(DEPTH);
}

@Component({
  selector: 'app-middle',
  standalone: true,
  imports: [Inner],
  providers: [depth('middle')],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `{{ depth }}<app-inner />`,
})
export class Middle {
  depth = inject(DEPTH);
}

@Component({
  selector: 'app-root',
  standalone: true,
  imports: [Middle],
  providers: [depth('outer')],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `{{ reader.depth }} {{ depth }} <app-middle />`,
})
export class FourLevelsApp {
  depth = inject(DEPTH);
  reader = inject(DepthReader);

  constructor() {
    log(`${this.reader.depth} ${this.depth}`);
  }
}

@Injectable()
export class Plugin {
  depth = inject(DEPTH);
  constructor() {
    log('new Plugin');
  }
  ngOnDestroy() {
    log('Plugin destroyed');
  }
}

@Injectable()
export class SparePlugin {
  constructor() {
    log('new SparePlugin');
  }
}

/** No component ever lives under the injector that this one makes. */
@Component({
  selector: 'app-root',
  standalone: true,
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<button id="load" (click)="load()">Load</button
    ><button id="unload" (click)="unload()">Unload</button>
    <p id="status">{{ status() }}</p>`,
})
export class PluginApp {
  parent = inject(EnvironmentInjector);
  injector?: EnvironmentInjector;
  status = signal('empty');

  load() {
    this.injector = createEnvironmentInjector([Plugin, SparePlugin], this.parent, 'Plugins');
    this.injector.get(Plugin);
    this.status.set('loaded');
  }

  unload() {
    this.injector.destroy();
    this.status.set('unloaded');
  }
}

@Injectable()
export class Unprovided {}

@Injectable({ providedIn: 'root' })
export class Needy {
  unprovided = inject(Unprovided);
}
