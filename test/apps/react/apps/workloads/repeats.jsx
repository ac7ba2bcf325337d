// The same commit again and again, with rare ones among them that a sample would miss.
import { createContext, useContext, useEffect, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { mount } from '#mount';
import { count } from '../../kit/record.js';

const TickContext = createContext(0);
const outside = { text: 'early', drawn: 'early' };

function Row({ style }) {
  count('Row');
  return <i style={style}>row</i>;
}

function Keeper({ data }) {
  count('Keeper');
  return <i>{typeof data}</i>;
}

function Giver({ tick }) {
  count('Giver');
  return <Keeper data={{ week: Math.floor(tick / 7) }} />;
}

function Shown() {
  count('Shown');
  return <b>{outside.text}</b>;
}

function Drawn() {
  count('Drawn');
  const node = useRef(null);
  useEffect(() => {
    if (node.current.title !== outside.drawn) node.current.title = outside.drawn;
  });
  return <b ref={node}>drawn</b>;
}

function Board() {
  count('Board');
  const tick = useContext(TickContext);
  return (
    <main>
      <output>{tick}</output>
      {[1, 2, 3].map((id) => (
        <Row key={id} style={{ margin: id }} />
      ))}
      <Giver tick={tick} />
      <Shown />
      <Drawn />
    </main>
  );
}

function Ticks({ children }) {
  const [tick, setTick] = useState(0);
  window.tick = () => flushSync(() => setTick(tick + 1));
  if (tick === 150) outside.text = 'late';
  if (tick === 170) outside.drawn = 'late';
  return <TickContext.Provider value={tick}>{children}</TickContext.Provider>;
}

window.ticks = async (times) => {
  for (let done = 0; done < times; done++) await window.tick();
};

mount(
  <Ticks>
    <Board />
  </Ticks>,
);
