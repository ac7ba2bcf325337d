import { createContext, use, useState } from 'react';
import { mount } from '#mount';
import { count } from '../../kit/record.js';

const [Day, Night] = ['Day', 'Night'].map((displayName) =>
  Object.assign(createContext(null), { displayName }),
);
const day = { sun: 'up' };
const night = { moon: 'full' };

function Sky({ tick }) {
  count('Sky');
  return <p>{tick === 0 ? use(Day).sun : use(Night).moon}</p>;
}

function App() {
  const [tick, setTick] = useState(0);
  return (
    <Day value={day}>
      <Night value={night}>
        <button id="tick" onClick={() => setTick(tick + 1)}>{`Tick ${tick}`}</button>
        <Sky tick={tick} />
      </Night>
    </Day>
  );
}

mount(<App />);
