// The fix takes `picked` out of ToolsContext. That makes ToolsProvider a tenth idle reader of PickContext.
import { createContext, useContext, useMemo, useState } from 'react';
import { mount } from '#mount';
import { variant } from '../../kit/record.js';

const PickContext = createContext(null);
const ToolsContext = createContext(null);

function PickProvider({ children }) {
  const [picked, pick] = useState(100);
  const value = useMemo(() => ({ picked }), [picked]);
  return (
    <PickContext.Provider value={value}>
      <button id="pick" onClick={() => pick(picked + 1)}>
        Picked {picked}
      </button>
      {children}
    </PickContext.Provider>
  );
}

const tools = { label: 'Remove' };

function ToolsProvider({ children }) {
  const { picked } = useContext(PickContext);
  return (
    <ToolsContext.Provider value={variant ? tools : { ...tools, picked }}>{children}</ToolsContext.Provider>
  );
}

const Tool = () => <button>{useContext(ToolsContext).label}</button>;
const Row = ({ id }) => <p>{useContext(PickContext).picked === id ? 'Picked' : 'Row'}</p>;
const several = (length, Component) => Array.from({ length }, (_, id) => <Component key={id} id={id} />);

mount(
  <PickProvider>
    <ToolsProvider>{several(20, Tool)}</ToolsProvider>
    {several(9, Row)}
  </PickProvider>,
);
