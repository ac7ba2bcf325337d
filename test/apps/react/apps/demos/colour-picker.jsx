import { createContext, useContext, useMemo, useState } from 'react';
import { useSyncExternalStore } from 'use-sync-external-store/shim';
import { mount } from '#mount';
import { count, variant } from '../../kit/record.js';

const colours = Array.from({ length: 4096 }, (_, index) => `#${index.toString(16).padStart(3, '0')}`);

const ColorContext = createContext(null);
ColorContext.displayName = 'ColorContext';

function createColorStore() {
  const listeners = new Set();
  let state = { color: '#000' };
  return {
    getState: () => state,
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
    setColor(color) {
      state = { color };
      for (const listener of listeners) listener();
    },
  };
}

const inState = {
  useValue() {
    const [color, setColor] = useState('#000');
    return useMemo(() => ({ color, setColor }), [color]);
  },
  useSelected: (value, select) => select(value),
};

const inStore = {
  useValue: () => useState(createColorStore)[0],
  useSelected: (store, select) => useSyncExternalStore(store.subscribe, () => select(store.getState())),
};

const { useValue, useSelected } = variant === 'selector' || variant === 'frozen' ? inStore : inState;
// The tutorial's bad fix: the label reads the store, and does not subscribe to it.
const useLabel = variant === 'frozen' ? (store, select) => select(store.getState()) : useSelected;

function ColorProvider({ children }) {
  count('ColorProvider');
  return <ColorContext.Provider value={useValue()}>{children}</ColorContext.Provider>;
}

function Swatch({ hex }) {
  count('Swatch');
  const picker = useContext(ColorContext);
  const chosen = useSelected(picker, (state) => state.color === hex);
  return (
    <i
      title={hex}
      className={chosen ? 'chosen' : undefined}
      style={{ background: hex }}
      onClick={() => picker.setColor(hex)}
    />
  );
}

function Choice() {
  count('Choice');
  return <p id="choice">{useLabel(useContext(ColorContext), (state) => state.color)}</p>;
}

mount(
  <ColorProvider>
    <h1>Colour picker</h1>
    <Choice />
    <div className="swatches">
      {colours.map((hex) => (
        <Swatch key={hex} hex={hex} />
      ))}
    </div>
  </ColorProvider>,
);
