import '../../kit/install-refresh.js';
import { createContext, useContext, useState } from 'react';
import { performReactRefresh, register } from 'react-refresh/runtime';
import { mount } from '#mount';
import { count } from '../../kit/record.js';

const Value = Object.assign(createContext(null), { displayName: 'Value' });

/** Runs the module, as a dev server does again after each edit. */
function evaluate(field) {
  function Reader() {
    count('Reader');
    return <p id="shown">{`${field}: ${useContext(Value)[field]}`}</p>;
  }
  function Page() {
    const [tick, setTick] = useState(0);
    return (
      <Value.Provider value={{ tick, double: tick * 2 }}>
        <button id="tick" onClick={() => setTick(tick + 1)}>{`Tick ${tick}`}</button>
        <Reader />
      </Value.Provider>
    );
  }
  register(Reader, 'Reader');
  register(Page, 'Page');
  return <Page />;
}

window.edit = () => {
  evaluate('double');
  performReactRefresh();
};
mount(evaluate('tick'));
