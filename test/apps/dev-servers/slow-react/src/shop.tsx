import { useState } from 'react';
import { create } from 'zustand';
import { useCart } from '@/hooks';
import { count } from './count';

const IDS = Array.from({ length: 30 }, (_, index) => index);
const useChoice = create<{ chosen: number }>(() => ({ chosen: 0 }));

function AddButton({ id }: { id: number }) {
  count('AddButton');
  const { add } = useCart();
  return <button onClick={() => add(id)}>Add item {id}</button>;
}

function Choice({ id }: { id: number }) {
  count('Choice');
  const chosen = useChoice((state) => state.chosen);
  return (
    <button aria-pressed={chosen === id} onClick={() => useChoice.setState({ chosen: id })}>
      Choose {id}
    </button>
  );
}

function Tag({ id, onPick }: { id: number; onPick: () => void }) {
  count('Tag');
  return <button onClick={onPick}>Tag {id}</button>;
}

function Note() {
  const { note, setNote } = useCart();
  const [picked, setPicked] = useState('');
  return (
    <section>
      <input aria-label="Note" value={note} onChange={(event) => setNote(event.target.value)} />
      {IDS.map((id) => (
        <Tag key={id} id={id} onPick={() => setPicked(`${id} for ${note}`)} />
      ))}
      <output>{picked}</output>
    </section>
  );
}

export function Shop() {
  return (
    <main>
      <Note />
      {IDS.map((id) => (
        <p key={id}>
          <AddButton id={id} />
          <Choice id={id} />
        </p>
      ))}
    </main>
  );
}
