// Many rows that are idle for a while, and then change in one of the ways that a row can. Each judges its own checks.
import { ChangeDetectionStrategy, Component, inject, Injectable, Input, signal } from '@angular/core';
import { start } from '../support/start';

const SIZE = 300;
const BUSY_MS = 3;

type Verdict = 'mount' | 'needed' | 'same-output' | 'unread';
const verdicts: Record<Verdict, number>[] = [];
const rows = new Map<number, Row>();
let pass = 0;
let slowRow = -1;

@Injectable({ providedIn: 'root' })
export class Board {
  chosen = signal(-1);
  limit = signal(1000);
  unit = 'kg';
}

@Component({
  selector: 'app-row',
  standalone: true,
  changeDetection: ChangeDetectionStrategy.Default,
  host: { '[class.big]': 'isBig' },
  template: `<button [id]="'row-' + id" (click)="(0)">{{ text() }}</button>`,
})
export class Row {
  @Input() id = 0;
  @Input() weight = 0;
  board = inject(Board);
  note = 0;
  isBig = false;

  ngOnInit() {
    rows.set(this.id, this);
    verdicts[this.id] = { mount: 0, needed: 0, 'same-output': 0, unread: 0 };
  }

  text() {
    const { id, weight, board } = this;
    const read = [board.chosen(), board.limit(), board.unit, weight];
    const text = `${read[0] === id} ${id < board.limit()} ${board.unit} ${weight > 5} ${this.note}`;
    judge(id, `${text} ${this.isBig}`, read.join());
    return text;
  }
}

const last: { pass: number; shown: string; read: string }[] = [];

/** A development build runs each template a second time, which is no check. */
function judge(id: number, shown: string, read: string) {
  const before = last[id];
  if (before?.pass === pass) return;
  const wasted = before?.read === read ? 'unread' : 'same-output';
  verdicts[id][!before ? 'mount' : before.shown === shown ? wasted : 'needed']++;
  last[id] = { pass, shown, read };
  if (id === slowRow) for (const until = performance.now() + BUSY_MS; performance.now() < until;);
}

@Component({
  selector: 'app-root',
  standalone: true,
  imports: [Row],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `@for (item of items; track item.id) {
    <app-row [id]="item.id" [weight]="item.weight" />
  }`,
})
export class App {
  items = Array.from({ length: SIZE }, (_, id) => ({ id, weight: 0 }));

  ngDoCheck() {
    pass++;
  }
}

void start(App, [], true).then((app) => {
  const root: App = app.components[0].instance;
  const board = app.injector.get(Board);
  const item = (at: number) => root.items[at % root.items.length];
  const changes: Record<string, (at: number) => unknown> = {
    nothing: () => {},
    choose: (at) => board.chosen.set(item(at).id),
    twoSignals: (at) => (board.chosen.set(item(at).id), board.limit.update((limit) => limit + 1)),
    serviceField: () => (board.unit += 'g'),
    input: (at) => (item(at).weight += 3),
    ownField: (at) => rows.get(item(at).id).note++,
    hostBinding: (at) => (rows.get(item(at).id).isBig = !rows.get(item(at).id).isBig),
    click: (at) => document.getElementById(`row-${item(at).id}`).click(),
    reverse: () => root.items.reverse(),
    remove: (at) => root.items.splice(at % root.items.length, 1),
    add: (at) => root.items.splice(at % root.items.length, 0, { id: verdicts.length, weight: 0 }),
    slow: (at) => (slowRow = at),
  };
  async function play(steps: [string, number][]) {
    for (const [name, at] of steps) {
      changes[name](at);
      app.tick();
      await new Promise((resolve) => setTimeout(resolve));
    }
  }
  Object.assign(window, { play, verdicts });
});
