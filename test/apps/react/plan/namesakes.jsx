import { useState } from 'react';
import { Inbox } from './inbox.jsx';
import { Outbox } from './outbox.jsx';
import { Tick } from './parts.jsx';

export function Namesakes() {
  const [tick, setTick] = useState(0);
  return (
    <>
      <Tick onTick={setTick} />
      <Inbox tick={tick} />
      <Outbox tick={tick} />
    </>
  );
}
