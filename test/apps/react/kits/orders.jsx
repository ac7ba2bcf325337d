// A workload for the benchmark: a page of orders under a UI kit. It ticks an order, types, and turns the page.
import { createContext, useContext, useState } from 'react';
import { kit } from '#kit';
import { defineWorkload } from '../kit/workload.js';

const PAGE_SIZE = 10;
const OrdersContext = createContext(null);

function OrdersProvider({ children }) {
  const [state, setState] = useState({ page: 0, chosen: null, note: '' });
  const change = (changes) => setState((old) => ({ ...old, ...changes }));
  return <OrdersContext value={{ ...state, change }}>{children}</OrdersContext>;
}

function Order({ id }) {
  const { chosen, change } = useContext(OrdersContext);
  return kit.card(
    <>
      {kit.check(chosen === id, () => change({ chosen: id }))}
      {kit.text(`Order ${id}`)}
      {kit.tip('Open the order', kit.button({ onClick: () => change({ chosen: id }), children: 'Open' }))}
    </>,
  );
}

function Orders() {
  const { page } = useContext(OrdersContext);
  const ids = Array.from({ length: PAGE_SIZE }, (_, index) => page * PAGE_SIZE + index);
  return ids.map((id) => <Order key={id} id={id} />);
}

function Toolbar() {
  const { page, note, change } = useContext(OrdersContext);
  return (
    <header>
      {kit.field(note, ({ target }) => change({ note: target.value }))}
      {kit.button({ id: 'next', onClick: () => change({ page: page + 1 }), children: 'Next' })}
    </header>
  );
}

function type() {
  const input = document.querySelector('header input');
  const { set } = Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value');
  set.call(input, input.value.length < 10 ? `${input.value}a` : 'a');
  input.dispatchEvent(new Event('input', { bubbles: true }));
}

const actions = [
  () => document.querySelector('input[type=checkbox]').click(),
  type,
  () => document.querySelector('#next').click(),
];
let turn = 0;

defineWorkload(
  kit.root(
    <OrdersProvider>
      <Toolbar />
      <Orders />
    </OrdersProvider>,
  ),
  () => actions[turn++ % actions.length](),
);
