// Makes and drops a store of every library, as the cards of a feed do. `?every=500` does so on a timer.
import { createContext, useContext } from 'react';
import { flushSync } from 'react-dom';
import { mount } from '#mount';
import { HOLDERS } from './holders/holders.jsx';

const Feed = createContext(null);
const only = new URLSearchParams(location.search).get('only');
const holders = Object.entries(HOLDERS).filter(([name]) => !only || name === only);
const root = mount(null);
let made = [];
let lastId = 0;

/** It outlasts the cards, and reads a key that it has never read before. */
function Newest({ id }) {
  return useContext(Feed).seen[`card${id}`];
}

function cardOf(id, version) {
  return holders.map(([name, Holder]) => {
    const key = `card${id}`;
    const read = (data) => {
      made.push([name, new WeakRef(data)]);
      return `${data.byKey[key]?.version}`;
    };
    return <Holder key={name + id} data={{ byKey: { [key]: { version } } }} read={read} address={[key]} />;
  });
}

const nextTask = () => new Promise((resolve) => setTimeout(resolve));
const show = (id, cards) =>
  flushSync(() =>
    root.render(
      <Feed value={{ seen: { [`card${id}`]: id } }}>
        <Newest id={id} />
        {cards}
      </Feed>,
    ),
  );

async function replaceCard() {
  const id = ++lastId;
  for (const version of [1, 2]) {
    show(id, cardOf(id, version));
    await nextTask();
  }
}

window.churn = async (cards) => {
  for (let done = 0; done < cards; done++) await replaceCard();
  // React itself keeps the tree before the last.
  show(0, []);
  show(0, []);
};

/** How many of the states that were read are still held, by their holder. */
window.survivors = () => {
  made = made.filter(([, state]) => state.deref());
  const counts = {};
  for (const [name] of made) counts[name] = (counts[name] ?? 0) + 1;
  return counts;
};

const every = Number(new URLSearchParams(location.search).get('every'));
if (every) setInterval(() => void replaceCard().then(window.survivors), every);
