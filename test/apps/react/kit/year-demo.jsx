import { memo, useEffect, useState } from 'react';
import { count, log } from './record.js';

export const initialState = () => ({ a: { b: { c: 0, x: { y: { z: [2022] } } } } });
export const selectorMap = { year: 'a.b.x.y.z[0]' };

export const prehooks = {
  setState(changes) {
    const allowed = changes.a?.b?.x?.y?.z?.[0] !== 1066;
    if (!allowed) log('refused');
    return allowed;
  },
};

export class DemoStorage {
  clone = (data) => structuredClone(data);
  getItem = () => this.data;
  setItem = (key, data) => void (this.data = data);
  removeItem = () => void (this.data = undefined);
}

/** The two clients, given one version's `connect` and hook. */
export function createClients(connect, useStore) {
  function YearText({ data }) {
    count('YearText');
    return <p className="card" id="year">{`Year: ${data.year}`}</p>;
  }
  function YearInput() {
    count('YearInput');
    const { data, setState, resetState } = useStore(selectorMap);
    const setYear = (year) => setState({ a: { b: { x: { y: { z: { 0: year } } } } } });
    useEffect(() => {
      if (data.year > 2049) resetState(['a.b.c']);
    }, [data.year]);
    return (
      <p>
        <input
          type="number"
          aria-label="Year"
          value={data.year}
          onChange={(event) => setYear(Number(event.target.value))}
        />
        <button id="far" onClick={() => setYear(2050)}>
          2050
        </button>
        <button id="veto" onClick={() => setYear(1066)}>
          1066, which a prehook refuses
        </button>
      </p>
    );
  }
  return { YearText: connect(selectorMap)(YearText), YearInput: memo(YearInput) };
}

/** The timer changes `a.b.c` in turn plainly and with a tag command. */
export function useTimer(onTick) {
  const [ticks, setTicks] = useState(0);
  const tick = (c) => {
    onTick({ a: { b: { c: c % 2 ? c : { '@@REPLACE': c } } } });
    setTicks(c);
  };
  const start = () => setTimeout(() => tick(ticks + 1), 20);
  return <button id="timer" onClick={start}>{`Ticks: ${ticks}`}</button>;
}
