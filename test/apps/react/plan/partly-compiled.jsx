import { createContext, useContext, useState } from 'react';
import { Tick, times } from './parts.jsx';

const Gate = createContext(null);
function Light() {
  return <i>{String(useContext(Gate).gate.isOpen)}</i>;
}
function Keeper() {
  const { setGate } = useContext(Gate);
  return <Tick onTick={() => setGate((old) => ({ ...old, isOpen: false }))} />;
}
export function CompiledCopy() {
  const [gate, setGate] = useState({ isOpen: false });
  return (
    <Gate value={{ gate, setGate }}>
      <Keeper />
      <Light />
    </Gate>
  );
}

function Star({ size }) {
  return <i title={size} />;
}
export function Skipped() {
  'use no memo';
  const [tick, setTick] = useState(0);
  return (
    <p title={tick}>
      <Tick onTick={setTick} />
      {times(120, (key) => (
        <Star key={key} size={key} />
      ))}
    </p>
  );
}
