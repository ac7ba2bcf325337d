import { createContext, useContext, useState } from 'react';
import { defineWorkload, scale } from '../../kit/workload.js';

// Every update renders all consumers, and changes the output of a tenth of them.
const fields = Array.from({ length: 10 }, (_, index) => `field${index}`);
const GridContext = createContext(null);
let setGrid;

function GridProvider({ children }) {
  const [grid, set] = useState(() => Object.fromEntries(fields.map((field) => [field, 0])));
  setGrid = set;
  return <GridContext.Provider value={grid}>{children}</GridContext.Provider>;
}

function Cell({ field }) {
  return <span>{useContext(GridContext)[field]}</span>;
}

const cells = Array.from({ length: 4096 * scale }, (_, index) => (
  <Cell key={index} field={fields[index % 10]} />
));
defineWorkload(
  <GridProvider>
    <div>{cells}</div>
  </GridProvider>,
  () => setGrid((grid) => ({ ...grid, field0: grid.field0 + 1 })),
);
