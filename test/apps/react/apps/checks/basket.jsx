// A wasteful page, its fix, and a fix that freezes a label. `?noise` adds clocks and random data.
import { createContext, useContext, useEffect, useState } from 'react';
import { mount } from '#mount';
import { count, query, variant } from '../../kit/record.js';

const BasketContext = createContext(null);
BasketContext.displayName = 'BasketContext';
const CurrencyContext = createContext('€');
CurrencyContext.displayName = 'CurrencyContext';

const SIZES = ['small', 'large'];
const pick = (items) => items[Math.floor(Math.random() * items.length)];
const orders = Array.from({ length: 40 }, () => pick(SIZES));

function Basket({ children }) {
  const [basket, setBasket] = useState({ items: 0, currency: '€' });
  const add = () => setBasket({ ...basket, items: basket.items + 1 });
  return (
    <BasketContext.Provider value={basket}>
      <button id="add" onClick={add}>
        Add
      </button>
      {children}
    </BasketContext.Provider>
  );
}

function Items() {
  const { items } = useContext(BasketContext);
  const [first] = useState(items);
  return (
    <p id="items">
      Items: {variant === 'frozen' ? first : items} {query.has('noise') && <Clock />}
    </p>
  );
}

function Price({ amount }) {
  count('Price');
  const currency = variant ? useContext(CurrencyContext) : useContext(BasketContext).currency;
  return <li>{currency + amount}</li>;
}

function Clock() {
  const [ticks, setTicks] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setTicks((before) => before + 1), 250);
    return () => clearInterval(timer);
  }, []);
  return (
    <time>
      at {new Date().toTimeString().slice(0, 5)}, tick {ticks}
    </time>
  );
}

const SessionContext = createContext(null);

function Session() {
  const [cookie, stored] = [/(?<=visit=)[^;]*/.exec(document.cookie)?.[0], localStorage.getItem('visit')];
  return (
    <SessionContext.Provider value={{ cookie, stored }}>
      <p id="session">{cookie && stored ? `Signed in with ${cookie} and ${stored}` : 'Signed out'}</p>
    </SessionContext.Provider>
  );
}

mount(
  <Basket>
    <Items />
    <ul>
      {Array.from({ length: 20 }, (_, amount) => (
        <Price key={amount} amount={amount} />
      ))}
    </ul>
    <ol>{query.has('noise') && orders.map((size, index) => <li key={index}>{size}</li>)}</ol>
    <aside>{query.get('advert')}</aside>
    <Session />
  </Basket>,
);
