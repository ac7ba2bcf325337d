// Starts a pass in each way. A test calls `ways.timeout()` and so on from outside the zone, and each adds one to `#done`.
import {
  ApplicationRef,
  ChangeDetectionStrategy,
  ChangeDetectorRef,
  Component,
  effect,
  inject,
  Injectable,
  Input,
  NgZone,
  signal,
  untracked,
} from '@angular/core';
import { delay, of } from 'rxjs';
import { start } from '../support/start';
import { Counted } from '../support/truth';

@Injectable({ providedIn: 'root' })
export class Journal {
  last = signal(0);
}

/** Its effect copies one signal to its own and to a service's, and a hook copies its input. */
@Component({
  selector: 'app-echo',
  standalone: true,
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<button id="say" (click)="said.set(said() + 1)">{{ said() }}</button>
    <output id="echo">{{ echo() }} {{ journal.last() }} {{ copy() }}</output>`,
})
export class Echo {
  @Input() told = 0;
  journal = inject(Journal);
  said = signal(0);
  echo = signal(0);
  copy = signal(0);

  constructor() {
    effect(() => {
      const said = this.said();
      untracked(() => [this.echo.set(said), this.journal.last.set(said)]);
    });
  }

  ngOnChanges() {
    this.copy.set(this.told);
  }
}

@Component({
  selector: 'app-root',
  standalone: true,
  imports: [Counted, Echo],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<button id="done" counted="App" (click)="done = done + 1">{{ done + signalled() }}</button>
    <button id="tell" (click)="told = told + 1">Tell</button><app-echo [told]="told" />`,
})
export class App {
  done = 0;
  told = 0;
  signalled = signal(0);

  constructor() {
    const [zone, view, app] = [inject(NgZone), inject(ChangeDetectorRef), inject(ApplicationRef)];
    const finish = () => void this.done++;
    const inZone = (setUp: () => unknown) => () => void zone.run(setUp); // run
    document.addEventListener('ping', finish); // listener
    const ways = {
      listener: () => document.dispatchEvent(new Event('ping')),
      run: inZone(finish),
      timeout: inZone(() => {
        setTimeout(finish, 20); // timeout
      }),
      interval: inZone(() => {
        const id = setInterval(() => [finish(), clearInterval(id)], 20); // interval
      }),
      frame: inZone(() => {
        requestAnimationFrame(finish); // frame
      }),
      rxjs: inZone(() => {
        of(1).pipe(delay(20)).subscribe(finish); // rxjs
      }),
      request: inZone(() => {
        const request = new XMLHttpRequest();
        request.open('GET', 'style.css');
        request.addEventListener('load', finish); // request
        request.send(); // request
      }),
      promise: inZone(() => fetch('style.css').then(finish)),
      signal: () => {
        this.signalled.update((it) => it + 1); // signal
      },
      markForCheck: () => {
        finish();
        view.markForCheck(); // markForCheck
      },
      detectChanges: () => {
        finish();
        view.detectChanges(); // detectChanges
      },
      tick: () => {
        finish();
        app.tick(); // tick
      },
    };
    Object.assign(window, { ways });
  }
}

void start(App);
