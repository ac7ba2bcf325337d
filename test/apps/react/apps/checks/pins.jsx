// Pins that follow an anchor from a layout effect. With `?still` the anchor stays put, and `?memo` wraps them in memo.
import { createContext, memo, useContext, useLayoutEffect, useRef, useState } from 'react';
import { mount } from '#mount';
import { count, query } from '../../kit/record.js';

const Colour = createContext('red');

function Pin({ offset }) {
  count('Pin');
  const color = useContext(Colour);
  const ref = useRef(null);
  useLayoutEffect(() => {
    ref.current.style.top = `${document.getElementById('anchor').offsetTop + offset}px`;
  });
  return <i ref={ref} style={{ position: 'absolute', left: 200, color }} />;
}
const Shown = query.has('memo') ? memo(Pin) : Pin;

function App() {
  const [tick, setTick] = useState(0);
  return (
    <Colour.Provider value="blue">
      <button id="tick" onClick={() => setTick(tick + 1)}>{`Tick ${tick}`}</button>
      <p id="anchor" style={{ marginTop: query.has('still') ? 0 : tick * 50 }} />
      {[0, 1, 2].map((offset) => (
        <Shown key={offset} offset={offset} />
      ))}
    </Colour.Provider>
  );
}

mount(<App />);
