import { ChangeDetectionStrategy, Component, Input, signal } from '@angular/core';
import { start } from '../support/start';
import { Counted, log } from '../support/truth';

@Component({
  selector: 'app-guest',
  standalone: true,
  imports: [Counted],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<p id="guest" class="card" counted="Guest">Hello, {{ name }}</p>`,
})
export class Guest {
  @Input() name = '';

  ngOnChanges() {
    log('ngOnChanges');
  }

  ngOnInit() {
    log('ngOnInit');
    const until = performance.now() + 5;
    while (performance.now() < until);
  }

  ngDoCheck() {
    log('ngDoCheck');
  }

  ngAfterViewInit() {
    log('ngAfterViewInit');
  }

  ngOnDestroy() {
    log('ngOnDestroy');
  }
}

@Component({
  selector: 'app-root',
  standalone: true,
  imports: [Guest],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: ` <h1>Lifecycle</h1>
    <button id="mount" (click)="name.set('Ada')">Mount</button>
    <button id="update" (click)="name.set('Grace')">Update</button>
    <button id="remove" (click)="name.set('')">Remove</button><br />
    @if (name()) {
      <app-guest [name]="name()" />
    }`,
})
export class App {
  name = signal('');
}

void start(App);
