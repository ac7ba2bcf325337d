import { ChangeDetectionStrategy, Component, inject, NgZone } from '@angular/core';
import { Counted, log, query } from '../support/truth';

@Component({
  selector: 'app-cell',
  standalone: true,
  changeDetection: ChangeDetectionStrategy.Default,
  imports: [Counted],
  template: '<i counted="Cell">cell</i>',
})
export class Cell {}

@Component({
  selector: 'app-idle-watch',
  standalone: true,
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: '',
})
export class IdleWatch {
  seen = 0;
  ticks = 0;

  constructor() {
    if (query.has('fixed')) inject(NgZone).runOutsideAngular(() => this.watch());
    else this.watch();
  }

  watch() {
    const clock = setInterval(() => this.tick(clock), 5); // interval
    document.addEventListener('mousemove', () => (this.seen = 100)); // listener
  }

  tick(clock: number) {
    log('ticks');
    // Its answer needs the zone, though the tick's own pass changes nothing.
    if (query.get('way') === 'poll') askByXhr();
    if (++this.ticks === 40) clearInterval(clock);
  }
}

function askByXhr() {
  const request = new XMLHttpRequest();
  request.open('GET', 'style.css');
  request.send();
}

@Component({
  selector: 'app-root',
  standalone: true,
  changeDetection: ChangeDetectionStrategy.Default,
  imports: [Cell, Counted, IdleWatch],
  template: `<app-idle-watch counted="Watching" />
    @for (n of cells; track n) {
      <app-cell />
    }`,
})
export class Watching {
  cells = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
}

@Component({
  selector: 'app-root',
  standalone: true,
  changeDetection: ChangeDetectionStrategy.Default,
  imports: [Cell, Counted],
  template: `<div (keydown)="keys = keys + 1">
      <input #box id="box" (keydown)="keys = keys + 1" (input)="text = box.value" />
    </div>
    <p id="text" counted="Keys">{{ text }}</p>
    @for (n of cells; track n) {
      <app-cell />
    }`,
})
export class Keys {
  cells = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
  keys = 0;
  text = '';
}
