// A dialog that misses its opener's service, and an rxMethod that outlives its caller. `?fixed` picks the twin.
import { Dialog } from '@angular/cdk/dialog';
import {
  Component,
  ErrorHandler,
  inject,
  Injectable,
  Injector,
  signal,
  ViewContainerRef,
} from '@angular/core';
import { patchState, signalStore, withMethods, withState } from '@ngrx/signals';
import { rxMethod } from '@ngrx/signals/rxjs-interop';
import { tap } from 'rxjs';
import { start } from '../../src/support/start';
import { log, query } from '../../src/support/truth';

@Injectable()
export class Draft {
  title = signal('Minutes');
}

@Component({ selector: 'app-profile', template: '{{ draft.title() }}' })
export class Preview {
  draft = inject(Draft);
}

@Component({
  selector: 'app-editor',
  providers: [Draft],
  template: '<button id="open" (click)="open()">{{ draft.title() }}</button>',
})
export class Editor {
  draft = inject(Draft);
  dialog = inject(Dialog);
  viewContainerRef = inject(ViewContainerRef);

  open() {
    this.dialog.open(Preview, query.has('fixed') ? { viewContainerRef: this.viewContainerRef } : {});
  }
}

@Component({ selector: 'app-root', imports: [Editor], template: '<app-editor />' })
export class Office {}

@Injectable({ providedIn: 'root' })
export class Prefs {
  region = signal('coast');
}

const WeatherStore = signalStore(
  { providedIn: 'root' },
  withState({ text: '' }),
  withMethods((store) => ({
    follow: rxMethod<string>(
      tap((region) => {
        log(region);
        patchState(store, { text: `Rain on the ${region}` });
      }),
    ),
  })),
);

@Component({ selector: 'app-forecast', template: '{{ store.text() }}' })
export class Forecast {
  store = inject(WeatherStore);
  prefs = inject(Prefs);
  injector = inject(Injector);

  ngOnInit() {
    this.store.follow(this.prefs.region, query.has('fixed') ? { injector: this.injector } : undefined); // follows
  }
}

@Component({
  selector: 'app-root',
  imports: [Forecast],
  template: `<button id="toggle" (click)="isOn.set(!isOn())">{{ isOn() ? 'Hide' : 'Show' }}</button>
    <button id="region" (click)="prefs.region.set('hills')">{{ prefs.region() }}</button>
    @if (isOn()) {
      <app-forecast />
    }`,
})
export class Weather {
  isOn = signal(true);
  prefs = inject(Prefs);
}

const logErrors = { provide: ErrorHandler, useValue: { handleError: () => log('error') } };
void start(query.get('case') === 'dialog' ? Office : Weather, [logErrors]);
