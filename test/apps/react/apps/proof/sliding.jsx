// A sidebar slides in and out, and pushes a header along by fractions of a pixel.
import { useState } from 'react';
import { mount } from '#mount';

const STYLE = `
  body { margin: 0 }
  main { display: flex; height: 200vh }
  nav { transition: width 0.2s linear }
  header { position: sticky; top: 0; flex: 1; height: 60px }
  button { position: relative; width: 200px; height: 32px; border: 1px solid; border-radius: 6px; background: none }
  svg { position: absolute; left: 6px; top: 50%; translate: 0 -50% }`;

function App() {
  const [isOpen, setOpen] = useState(true);
  return (
    <main>
      <style>{STYLE}</style>
      <nav style={{ width: isOpen ? 256 : 63 }} />
      <header>
        <button onClick={() => setOpen(!isOpen)}>
          <svg width="16" height="16">
            <circle cx="8" cy="8" r="6" />
          </svg>
          Search
        </button>
      </header>
    </main>
  );
}

mount(<App />);
