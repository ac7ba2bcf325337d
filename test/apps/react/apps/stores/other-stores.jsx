import { createContext, useContext } from 'react';
import { useSyncExternalStoreWithSelector } from 'use-sync-external-store/shim/with-selector';
import { mount } from '#mount';
import { count } from '../../kit/record.js';

const listeners = new Set();
let state = { name: 'Ada', cart: { total: 0 } };
const getState = () => state;
const subscribe = (listener) => (listeners.add(listener), () => listeners.delete(listener));

function add() {
  state = { ...state, cart: { total: state.cart.total + 3 } };
  for (const listener of listeners) listener();
}

function Total() {
  count('Total');
  const total = useSyncExternalStoreWithSelector(subscribe, getState, getState, (shop) => shop.cart.total);
  return <button id="add" onClick={add}>{`Total: ${total}`}</button>;
}

// It has the outside of an Eagle Eye store, and none of the insides of the known versions.
const future = { cache: {}, setState() {}, resetState() {}, subscribe() {} };
const Future = Object.assign(createContext(null), { displayName: 'Future' });

function Client() {
  return typeof useContext(Future).setState;
}

mount(
  <Future.Provider value={future}>
    <Total />
    <Client />
  </Future.Provider>,
);
