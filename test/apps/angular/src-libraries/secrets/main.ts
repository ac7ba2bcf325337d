// Puts what is typed, what is stored and what `plant` is given in every place that an app has, under harmless names.
import { Component, inject, Injectable, signal } from '@angular/core';
import { FormControl, ReactiveFormsModule } from '@angular/forms';
import { start } from '../../src/support/start';
import { feed, holderProviders, Holders } from '../holders/holders';

const login = JSON.parse(localStorage.getItem('login') ?? '{}');
const stored = [login.visit, JSON.parse(login.inner ?? '{}').visit].join(' ');
const typed = { first: '', second: '', long: '', short: '', note: '', boxes: ['', '', '', ''] };
let planted = { key: 'none', value: 'none', event: 'none' };

feed.data = () => ({
  fields: [typed.first, typed.second, typed.long, typed.short].map((value) => ({ value })),
  echo: `You typed ${typed.first} there`,
  body: JSON.stringify({ first: typed.first }),
  link: `/check/${encodeURIComponent(typed.first)}`,
  digits: Number(typed.long.replace(/\D/g, '')),
  boxes: [...typed.boxes],
  code: typed.boxes.join(''),
  note: typed.note,
  stored,
  plain: planted.value,
  byKey: { [planted.key]: { visits: typed.first.length }, [`of:${typed.first}`]: 1 },
});
feed.address = () => [
  'share',
  { id: planted.key, guess: typed.first } as any,
  `${planted.event}/${typed.first}`,
];
feed.read = (it) => `${it.fields[0].value} ${it.byKey[planted.key]?.visits} ${it.byKey[`of:${typed.first}`]}`;

@Injectable({ providedIn: 'root' })
export class Account {
  confirm = new FormControl('');
  repeated = signal('');
  visitors = signal(new Map<string, { size: string }>());
  size = 'M';
  count = 4;
}

@Component({
  selector: 'app-root',
  imports: [Holders, ReactiveFormsModule],
  template: `<input id="c" type="password" (input)="type('first', $event)" />
    <input id="a" type="password" [formControl]="account.confirm" />
    <input id="b" [type]="isShown() ? 'text' : 'password'" (input)="type('second', $event)" />
    <button id="show" (click)="isShown.set(true)">Show</button>
    <input id="d" name="card" (input)="type('long', $event)" />
    <input id="e" autocomplete="cc-csc" (input)="type('short', $event)" />
    <input id="note" (input)="type('note', $event)" />
    <p>
      @for (index of [0, 1, 2, 3]; track index) {
        <input class="box" maxlength="1" (input)="typeBox(index, $event)" />
      }
    </p>
    <button id="send" (click)="send()">Send</button>
    @for (visitor of account.visitors(); track visitor[0]) {
      <button class="visitor" [id]="'remove-' + visitor[0]" [title]="visitor[0]" (click)="update()">
        {{ visitor[1].size }} {{ visitor[0] }}
      </button>
    }
    <app-holders />`,
})
export class App {
  account = inject(Account);
  isShown = signal(false);

  constructor() {
    this.account.confirm.valueChanges.subscribe((text) => this.account.repeated.set(text));
    Object.assign(window, { plant: (given) => ((planted = given), this.update()) });
  }

  type(name: string, { target }: any) {
    typed[name] = target.value;
    this.update();
  }

  typeBox(index: number, { target }: any) {
    typed.boxes[index] = target.value;
    this.update();
  }

  update() {
    this.account.visitors.set(new Map([planted.key, typed.first].map((name) => [name, { size: 'M' }])));
    feed.write();
  }

  send() {
    history.pushState(
      null,
      '',
      `./${encodeURIComponent(typed.first)}?with=${encodeURIComponent(typed.first)}`,
    );
    document.title = typed.first;
    console.error(`Refused ${typed.first}`);
    const form = new URLSearchParams({ one: typed.first, two: typed.long });
    for (const body of [JSON.stringify(feed.data()), form])
      void fetch(`/pages/plain.html?one=${encodeURIComponent(typed.second)}`, { method: 'POST', body });
  }
}

void start(App, holderProviders());
