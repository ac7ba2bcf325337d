import { ChangeDetectionStrategy, Component, inject, Injectable, signal } from '@angular/core';
import EventEmitter3 from 'eventemitter3';
// @ts-ignore The package has no types.
import NodeEmitter from 'events';
import mitt from 'mitt';
import { start } from '../../src/support/start';
import { Counted, log, query } from '../../src/support/truth';

const libraries = {
  eventemitter3: () => new EventEmitter3(),
  events: () => new NodeEmitter(),
  mitt: () => mitt(),
};

@Injectable({ providedIn: 'root' })
export class Bus {
  events: any = libraries[query.get('library') ?? 'eventemitter3']();
}

@Component({
  selector: 'app-foo',
  standalone: true,
  imports: [Counted],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<p id="foo" counted="Foo">{{ foo() }}</p>`,
})
export class Foo {
  bus = inject(Bus);
  foo = signal(0);

  constructor() {
    this.bus.events.on('foo', (foo: number) => (log('Foo heard'), this.foo.set(foo)));
  }
}

@Component({
  selector: 'app-bar',
  standalone: true,
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<p id="bar">Listening for bar</p>`,
})
export class Bar {
  bus = inject(Bus);
  listener = () => log('Bar heard');

  ngOnInit() {
    this.bus.events.on('bar', this.listener);
  }

  ngOnDestroy() {
    if (!query.has('leak')) this.bus.events.off('bar', this.listener);
  }
}

@Component({
  selector: 'app-root',
  standalone: true,
  imports: [Foo, Bar],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: ` <h1>An emitter in a service</h1>
    <button id="raise" (click)="raise()">Raise foo</button>
    <button id="toggle" (click)="shown.set(!shown())">Toggle bar</button>
    <app-foo />
    @if (shown()) {
      <app-bar />
    }`,
})
export class App {
  bus = inject(Bus);
  shown = signal(true);
  foo = 0;

  raise() {
    this.bus.events.emit('foo', ++this.foo);
  }
}

void start(App);
