// A dot that pulses for ever, beside a menu that slides open.
import { useState } from 'react';
import { mount } from '#mount';

const STYLE = `
  header { position: sticky; top: 0; z-index: 9; height: 40px; background: white }
  .dot { position: absolute; left: 301px; top: 11px; width: 8px; height: 8px; border-radius: 50%; background: orange;
    opacity: 0.75; animation: pulse 1s infinite }
  @keyframes pulse { 75%, to { transform: scale(2); opacity: 0 } }
  nav { overflow: hidden; background: #cde; transition: height 0.3s }`;

function App() {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <style>{STYLE}</style>
      <header>
        <span className="dot" />
      </header>
      <button id="menu" onClick={() => setOpen(!isOpen)}>
        Menu
      </button>
      <nav style={{ height: isOpen ? 90 : 0 }}>Home</nav>
    </>
  );
}

mount(<App />);
