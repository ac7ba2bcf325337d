import { useSyncExternalStore } from 'use-sync-external-store/shim';
import { mount } from '#mount';
import { count, log } from '../../kit/record.js';

const listeners = new Set();
let shop = { name: 'Ada', total: 0 };

function subscribeToShop(listener) {
  log('subscribed');
  listeners.add(listener);
  return () => listeners.delete(listener);
}

function getShop() {
  count('getShop');
  return shop;
}

function change(fields) {
  shop = { ...shop, ...fields };
  for (const listener of listeners) listener();
}

function Name() {
  count('Name');
  return (
    <p className="card" id="name">
      {useSyncExternalStore(subscribeToShop, getShop).name}
    </p>
  );
}

function Total() {
  count('Total');
  return (
    <p className="card" id="total">{`Total: ${useSyncExternalStore(subscribeToShop, getShop).total}`}</p>
  );
}

mount(
  <main>
    <h1>A store with no library</h1>
    <p>
      <button id="add" onClick={() => change({ total: shop.total + 3 })}>
        Add
      </button>
      <button id="rename" onClick={() => change({ name: 'Grace' })}>
        Rename
      </button>
    </p>
    <Name />
    <Total />
  </main>,
);
