// This build of MobX renames its private fields, and SWR is given a cache that only the app can read.
import { observable } from 'mobx/dist/mobx.cjs.production.min.js';
import { createContext, useContext } from 'react';
import useSWR, { SWRConfig } from 'swr';
import { mount } from '#mount';
import { log } from '../kit/record.js';

const Shop = Object.assign(createContext(), { displayName: 'Shop' });
const entries = new Map();
const cache = {
  get: (key) => (log('get'), entries.get(key)),
  set: (key, value) => void entries.set(key, value),
  delete: (key) => void entries.delete(key),
  keys: () => (log('keys'), entries.keys()),
};

function Total() {
  const { data } = useSWR('currency', async () => 'euros');
  return <p>{`${useContext(Shop).total} ${data}`}</p>;
}

mount(
  <SWRConfig value={{ provider: () => cache }}>
    <Shop.Provider value={observable({ total: 3 })}>
      <Total />
    </Shop.Provider>
  </SWRConfig>,
);
