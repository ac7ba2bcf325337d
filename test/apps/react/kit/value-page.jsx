import { createContext, useContext, useState } from 'react';
import { mount } from '#mount';
import { count, log } from './record.js';

const Value = createContext(null);
Value.displayName = 'Value';

/** A provider that gets `make(tick)` as its value on each click, and one consumer that shows `read(value)`. */
export function mountValuePage(make, read) {
  function Reader() {
    count('Reader');
    const text = read(useContext(Value));
    log(text);
    return <p id="shown">{text}</p>;
  }
  function Page({ children }) {
    const [[tick, value], set] = useState(() => [0, make(0)]);
    return (
      <Value.Provider value={value}>
        <button id="tick" onClick={() => set([tick + 1, make(tick + 1)])}>{`Tick ${tick}`}</button>
        {children}
      </Value.Provider>
    );
  }
  mount(
    <Page>
      <Reader />
    </Page>,
  );
}
