// A workload for the benchmark: many cheap rows that are not OnPush, and that all read one signal.
import { ChangeDetectionStrategy, Component, inject, Injectable, Input, signal } from '@angular/core';
import { start } from '../support/start';

const SIZE = 1500;

@Injectable({ providedIn: 'root' })
export class Selection {
  chosen = signal(0);
}

@Component({
  selector: 'app-row',
  standalone: true,
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<p [class.on]="selection.chosen() === index">Row {{ index }}</p>`,
})
export class Row {
  @Input() index = 0;
  selection = inject(Selection);
}

@Component({
  selector: 'app-root',
  standalone: true,
  imports: [Row],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `@for (index of rows(); track index) {
    <app-row [index]="index" />
  }`,
})
export class App {
  rows = signal<number[]>([]);
}

void start(App).then((app) => {
  const { rows }: App = app.components[0].instance;
  const step = (change: () => void) => () => (change(), app.tick());
  const workload = {
    mount: step(() => rows.set(Array.from({ length: SIZE }, (_, index) => index))),
    update: step(() => app.injector.get(Selection).chosen.update((chosen) => (chosen + 1) % 20)),
    unmount: step(() => rows.set([])),
  };
  Object.assign(window, { workload });
});
