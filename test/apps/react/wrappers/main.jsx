import { QueryClient, QueryClientProvider, useQuery } from '@tanstack/react-query';
import { observable } from 'mobx';
import { observer } from 'mobx-react-lite';
import { createContext, useCallback, useContext, useState, useSyncExternalStore } from 'react';
import { Provider } from 'react-redux';
import { legacy_createStore as createStore } from 'redux';
import { mount } from '#mount';
import { count } from '../kit/record.js';
import SettingsContext from './settings/context.js';
import Total from './total.jsx';

const shop = observable({ name: 'Tea', open: true });
const Name = observer(() => (count('Name'), (<p>{shop.name}</p>)));
const Hours = observer(() => (count('Hours'), (<p>{String(shop.open)}</p>)));

function useMedia(query) {
  const subscribe = useCallback(
    (listener) => {
      const list = matchMedia(query);
      list.addEventListener('change', listener);
      return () => list.removeEventListener('change', listener);
    },
    [query],
  );
  return useSyncExternalStore(subscribe, () => matchMedia(query).matches);
}
function Button({ query }) {
  return (
    <i>
      {String(useMedia(query))}
      {useContext(SettingsContext)}
    </i>
  );
}

function Posts() {
  return (
    <p>
      {useQuery({ queryKey: ['posts', { page: 1, search: 'green tea' }], queryFn: async () => 'posts' }).data}
    </p>
  );
}

const LateContext = createContext(null);
function Late() {
  return <p id="late">{useContext(LateContext)}</p>;
}
function LateProvider() {
  return (
    <LateContext.Provider value="late">
      <Late />
    </LateContext.Provider>
  );
}

const store = createStore(() => ({ total: 3 }));
const client = new QueryClient();

function App() {
  const [tick, setTick] = useState(0);
  return (
    <SettingsContext.Provider value="metric">
      <button id="tick" onClick={() => setTick(tick + 1)}>{`Tick ${tick}`}</button>
      <Name />
      <Hours />
      <Provider store={store}>
        <Total />
      </Provider>
      <QueryClientProvider client={client}>
        <Posts />
      </QueryClientProvider>
      {Array.from({ length: 30 }, (_, index) => (
        <Button key={index} query={index < 20 ? '(min-width: 1px)' : 'print'} />
      ))}
      {/* React stops taking stacks after 10,000 elements. */}
      {tick > 0 && Array.from({ length: 11_000 }, (_, index) => <i key={index} />)}
      {tick > 0 && <LateProvider />}
    </SettingsContext.Provider>
  );
}

mount(<App />);
