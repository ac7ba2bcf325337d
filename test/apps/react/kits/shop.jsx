import { createContext, memo, useContext, useState } from 'react';
import { kit } from '#kit';
import { mount } from '#mount';
import { count, variant } from '../kit/record.js';

const [isSplit, hasMemo] = [variant === 'split', variant === 'memo'];
const Shop = createContext(null);
const Currency = createContext('');
const times = (length, make) => Array.from({ length }, (_, index) => make(index));

function ShopProvider({ children }) {
  count('ShopProvider');
  const [items, setItems] = useState(0);
  return (
    <Currency.Provider value="EUR">
      <Shop.Provider value={{ items, setItems, currency: 'EUR' }}>{children}</Shop.Provider>
    </Currency.Provider>
  );
}

function Add() {
  count('Add');
  const { items, setItems } = useContext(Shop);
  return <button id="add" onClick={() => setItems(items + 1)}>{`Items: ${items}`}</button>;
}

// It reads nothing that changes.
function Row() {
  count('Row');
  const currency = isSplit ? useContext(Currency) : useContext(Shop).currency;
  return kit.card(
    <>
      {kit.text(currency)}
      {kit.check(false, () => {})}
      {kit.field('none', () => {})}
      {kit.tip('Buy it', kit.button({ onClick: () => {}, children: 'Buy' }))}
    </>,
  );
}

// It reads what changes, and shows something new once.
function Shipping() {
  count('Shipping');
  const { items } = useContext(Shop);
  return kit.card(kit.text(items >= 3 ? 'free' : 'paid'));
}

function Total() {
  count('Total');
  return kit.card(kit.text(useContext(Shop).items));
}

function Note() {
  count('Note');
  return kit.card(kit.text('still'));
}
const MemoNote = memo(Note);

// More elements than are compared as props.
function Terms() {
  count('Terms');
  return kit.card(times(300, (index) => <i key={index}>{index}</i>));
}

function Notes() {
  count('Notes');
  const [visits, setVisits] = useState(0);
  return (
    <>
      <button id="visit" onClick={() => setVisits(visits + 1)}>{`Visits: ${visits}`}</button>
      {times(30, (index) => (hasMemo ? <MemoNote key={index} /> : <Note key={index} />))}
      <Terms />
    </>
  );
}

mount(
  kit.root(
    <ShopProvider>
      <Add />
      <Notes />
      <Shipping />
      <Total />
      {times(10, (index) => (
        <Row key={index} />
      ))}
    </ShopProvider>,
  ),
);
