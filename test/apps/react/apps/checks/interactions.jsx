import * as React from 'react';
import { mount } from '#mount';
import { count } from '../../kit/record.js';

const { createContext, memo, useContext, useEffect, useState } = React;
const { startTransition = (update) => update(), useDeferredValue = (value) => value } = React;

const CartContext = createContext(null);
CartContext.displayName = 'CartContext';

function Total() {
  count('Total');
  return <output id="add-result">{useContext(CartContext).total}</output>;
}

function Currency() {
  count('Currency');
  return <p>{useContext(CartContext).currency}</p>;
}

function Cart({ children }) {
  count('Cart');
  const [total, setTotal] = useState(0);
  return (
    <CartContext.Provider value={{ total, currency: '€' }}>
      <button id="add" onClick={() => setTotal(total + 1)}>
        Add
      </button>
      {children}
    </CartContext.Provider>
  );
}

/** Shows `value` one render later. */
const Copy = memo(function Copy({ id, value }) {
  count('Copy');
  const [copy, setCopy] = useState(0);
  useEffect(() => setCopy(value), [value]);
  return <output id={`${id}-result`}>{copy}</output>;
});

function Button({ id, run, on = 'onClick', show = (value) => <output id={`${id}-result`}>{value}</output> }) {
  count('Button');
  const [value, setValue] = useState(0);
  const handler = (event) => run(() => setValue(1), event);
  return (
    <p>
      <button id={id} {...{ [on]: handler }}>
        {id}
      </button>
      {show(value)}
    </p>
  );
}

function Deferred({ value }) {
  count('Deferred');
  return <output id="deferred-result">{useDeferredValue(value)}</output>;
}

function Search() {
  count('Search');
  const [text, setText] = useState('');
  return <input id="search" placeholder="Search" value={text} onChange={(it) => setText(it.target.value)} />;
}

function Clock() {
  count('Clock');
  const [ticks, setTicks] = useState(0);
  window.tickClock = () => setTicks(ticks + 1);
  return <time>{ticks}</time>;
}

const atOnce = (update) => update();

mount(
  <>
    <Cart>
      <Total />
      <Currency />
    </Cart>
    <Button id="press" on="onPointerDown" run={atOnce} />
    <Button id="awaits" run={(update) => Promise.resolve().then(String).then(update)} />
    <Button id="timer" run={(update) => setTimeout(() => requestAnimationFrame(update), 50)} />
    <Button id="stopped" run={(update, event) => (event.stopPropagation(), startTransition(update))} />
    <Button id="deferred" run={atOnce} show={(value) => <Deferred value={value} />} />
    <Button id="effect" run={startTransition} show={(value) => <Copy id="effect" value={value} />} />
    <Button id="server" run={(update) => fetch(location.href).then(update)} />
    <Search />
    <Clock />
  </>,
);
