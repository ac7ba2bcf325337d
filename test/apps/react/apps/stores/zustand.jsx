import { createContext, useContext } from 'react';
import { createStore, useStore } from 'zustand';
import { useShallow } from 'zustand/react/shallow';
import { mount } from '#mount';
import { count, variant } from '../../kit/record.js';

const shop = createStore((set) => ({
  user: { name: 'Ada', address: { city: 'London' } },
  cart: { total: 0, coupon: null },
  add: () => set(({ cart }) => ({ cart: { ...cart, total: cart.total + 3 } })),
  rename: () => set(({ user }) => ({ user: { ...user, name: 'Grace' } })),
}));

const ShopContext = createContext(shop);
ShopContext.displayName = 'ShopContext';
const inContext = variant === 'context';
const useShop = (selector) => useStore(inContext ? useContext(ShopContext) : shop, selector);
const pick = (state, slice, field) => state[slice][field];

function selectName(state) {
  count('selectName');
  return state.user.name;
}

function Name() {
  count('Name');
  return (
    <p className="card" id="name">
      {useShop(selectName)}
    </p>
  );
}

function Total() {
  count('Total');
  return <p className="card" id="total">{`Total: ${useShop((state) => state.cart.total)}`}</p>;
}

function City() {
  count('City');
  return <p className="card">{useShop(useShallow((state) => ({ city: state.user.address.city }))).city}</p>;
}

function Coupon() {
  count('Coupon');
  return <p className="card">{useShop((state) => pick(state, 'cart', 'coupon')) ?? 'No coupon'}</p>;
}

const page = (
  <main>
    <h1>Zustand</h1>
    <p>
      <button id="add" onClick={shop.getState().add}>
        Add
      </button>
      <button id="rename" onClick={shop.getState().rename}>
        Rename
      </button>
    </p>
    <Name />
    <Total />
    <City />
    <Coupon />
  </main>
);
mount(inContext ? <ShopContext.Provider value={shop}>{page}</ShopContext.Provider> : page);
