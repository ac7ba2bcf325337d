import { useState } from 'react';
import { count } from './count';

export function Line({ index }: { index: number }) {
  count('Line');
  return <li>Line {index}</li>;
}

export function Small() {
  const [note, setNote] = useState('');
  return (
    <main>
      <input aria-label="Note" value={note} onChange={(event) => setNote(event.target.value)} />
      {Array.from({ length: 30 }, (_, index) => (
        <Line key={index} index={index} />
      ))}
    </main>
  );
}
