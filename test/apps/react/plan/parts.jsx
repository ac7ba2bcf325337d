import { useState } from 'react';
import { count, variant } from '../kit/record.js';

export const isFixed = variant === 'fixed';
export const times = (length, make) => Array.from({ length }, (_, index) => make(index));

export function Tick({ onTick }) {
  count('Tick');
  const [tick, setTick] = useState(0);
  const advance = () => {
    onTick(tick + 1);
    setTick(tick + 1);
  };
  return <button id="tick" onClick={advance}>{`Tick ${tick}`}</button>;
}
