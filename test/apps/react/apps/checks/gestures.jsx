import { useRef, useState } from 'react';
import { mount } from '#mount';
import { count } from '../../kit/record.js';

const box = { width: 400, height: 100, overflow: 'auto', userSelect: 'none' };
const tall = <div style={{ height: 1000 }} />;

function Desk() {
  count('Desk');
  const [last, setLast] = useState('');
  const [turns, setTurns] = useState(0);
  const isHeld = useRef(false);
  const hold = (held, what) => (event) => {
    isHeld.current = held;
    setLast(`${what} at ${event.clientX}`);
  };
  return (
    <>
      <div
        id="slider"
        style={box}
        onPointerDown={hold(true, 'pressed')}
        onMouseMove={(event) => setLast(`${isHeld.current ? 'moved' : 'hovered'} at ${event.clientX}`)}
        onPointerUp={hold(false, 'released')}
      />
      <div id="card" style={box} draggable onDragStart={() => setLast('lifted')} />
      <div
        id="bin"
        style={box}
        onDragOver={(event) => (event.preventDefault(), setLast('over the bin'))}
        onDrop={() => setLast('dropped')}
      />
      <div
        id="list"
        style={box}
        onWheel={() => setTurns(turns + 1)}
        onScroll={(event) => setLast(`scrolled to ${event.currentTarget.scrollTop}`)}
      >
        <div style={{ height: 1000, pointerEvents: 'none' }} />
      </div>
      <div id="unheard" style={box}>
        {tall}
      </div>
      <button id="nothing">Nothing</button>
      <output>
        {last}, {turns} turns
      </output>
    </>
  );
}

mount(<Desk />);
