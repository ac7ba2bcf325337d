// Providers whose memo leaves out what it uses, and their correct twins. `?variant=` picks one.
import { createContext, StrictMode, useCallback, useContext, useMemo, useRef, useState } from 'react';
import { mount } from '#mount';
import { query, variant } from '../../kit/record.js';

const DepotContext = createContext(null);
const FilterContext = createContext(null);
const useDepot = () => useContext(DepotContext);

function StaleValue({ children }) {
  const { depot } = useDepot();
  const [status] = useState('open');
  const value = useMemo(() => ({ status, toQuery: () => `${depot}/${status}` }), [status]); // value list
  return <FilterContext.Provider value={value}>{children}</FilterContext.Provider>;
}
function FreshValue({ children }) {
  const { depot } = useDepot();
  const [status] = useState('open');
  const value = useMemo(() => ({ status, toQuery: () => `${depot}/${status}` }), [status, depot]);
  return <FilterContext.Provider value={value}>{children}</FilterContext.Provider>;
}
function StaleFunction({ depot, children }) {
  const describe = () => `${depot}/open`;
  const toQuery = useCallback(() => describe(), []); // function list
  return <FilterContext.Provider value={{ depot, toQuery }}>{children}</FilterContext.Provider>;
}
function FreshFunction({ depot, children }) {
  const toQuery = useCallback(() => `${depot}/open`, [depot]);
  const value = useMemo(() => ({ toQuery }), [toQuery]);
  return <FilterContext.Provider value={value}>{children}</FilterContext.Provider>;
}
function StaleState({ children }) {
  const [depot, setDepot] = useState(0);
  const value = useMemo(() => ({ toQuery: () => `${depot}/open` }), []); // state list
  return (
    <FilterContext.Provider value={value}>
      <div onClick={({ target }) => target.id === 'tick' && setDepot(depot + 1)}>{children}</div>
    </FilterContext.Provider>
  );
}
/** What it leaves out is a ref, a first value, or a value that never changes. */
function LeavesOutSafely({ depot, initialDepot, children }) {
  const latest = useRef(depot);
  const [status] = useState('open');
  latest.current = depot;
  const value = useMemo(() => ({ initialDepot, toQuery: () => `${latest.current}/${status}` }), []);
  return <FilterContext.Provider value={value}>{children}</FilterContext.Provider>;
}

function Orders() {
  const { toQuery } = useContext(FilterContext);
  const [asked, setAsked] = useState('');
  return <button id="search" onClick={() => setAsked(toQuery())}>{`Asked ${asked}`}</button>;
}

const PROVIDERS = {
  value: StaleValue,
  'fresh-value': FreshValue,
  function: StaleFunction,
  'fresh-function': FreshFunction,
  state: StaleState,
  'leaves-out-safely': LeavesOutSafely,
};
const orders = <Orders />;

function Depots() {
  const [depot, setDepot] = useState(0);
  const value = useMemo(() => ({ depot }), [depot]);
  const Filter = PROVIDERS[variant];
  return (
    <DepotContext.Provider value={value}>
      <Filter depot={depot} initialDepot={depot}>
        <button id="tick" onClick={() => setDepot(depot + 1)}>{`Tick ${depot}`}</button>
        {orders}
      </Filter>
    </DepotContext.Provider>
  );
}

mount(query.has('strict') ? <StrictMode children={<Depots />} /> : <Depots />);
