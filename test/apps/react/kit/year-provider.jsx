import { useState } from 'react';
import { mount } from '#mount';
import { createClients, DemoStorage, initialState, prehooks, useTimer } from './year-demo.jsx';

/** The demo for the versions of Eagle Eye that have a provider. */
export function mountWithProvider({ createContext, connect, useContext }) {
  const YearContext = createContext();
  const storage = new DemoStorage();
  const { YearText, YearInput } = createClients(
    (selectorMap) => connect(YearContext, selectorMap),
    (selectorMap) => useContext(YearContext, selectorMap),
  );
  function Calendar() {
    const [value, setValue] = useState(initialState);
    return (
      <main>
        <h1>Eagle Eye</h1>
        {useTimer(setValue)}
        <YearContext.Provider value={value} prehooks={prehooks} storage={storage}>
          <YearInput />
          <YearText />
        </YearContext.Provider>
      </main>
    );
  }
  mount(<Calendar />);
}
