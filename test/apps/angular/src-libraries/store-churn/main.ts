// Makes and drops a store of every library, as the cards of a feed do. `?every=500` does so on a timer.
import { Component, signal } from '@angular/core';
import { start } from '../../src/support/start';
import { query } from '../../src/support/truth';
import { feed, holderProviders, Holders } from '../holders/holders';

const cards = signal<number[]>([]);
let made: [string, WeakRef<object>][] = [];
let [id, version] = [0, 0];

feed.data = () => ({ byKey: { [`card${id}`]: { version } } });
feed.address = () => [`card${id}`];
feed.read = (data, holder) => {
  made.push([holder, new WeakRef(data)]);
  return `${data.byKey[`card${id}`]?.version}`;
};

@Component({
  selector: 'app-root',
  imports: [Holders],
  template: `@for (card of cards(); track card) {
    <app-holders />
  }`,
})
export class App {
  cards = cards;
}

/** How many of the states that were read are still held, by their holder. */
function survivors() {
  made = made.filter(([, state]) => state.deref());
  const counts = {};
  for (const [name] of made) counts[name] = (counts[name] ?? 0) + 1;
  return counts;
}

void start(App, holderProviders()).then((app) => {
  async function show(change: () => void) {
    change();
    app.tick();
    await new Promise((resolve) => setTimeout(resolve));
  }

  async function replaceCard() {
    await show(() => cards.set([++id]));
    await show(() => (version++, feed.write()));
  }

  async function churn(count: number) {
    for (let done = 0; done < count; done++) await replaceCard();
    await show(() => cards.set([]));
  }

  Object.assign(window, { churn, survivors });
  if (query.has('every')) setInterval(() => void replaceCard().then(survivors), Number(query.get('every')));
});
