import { useCart } from '@/hooks';

/** The steps never come here. */
export function Checkout() {
  const { note, items, add, setNote } = useCart();
  return (
    <main>
      <input aria-label="Note" value={note} onChange={(event) => setNote(event.target.value)} />
      <button onClick={() => add(items.length)}>More</button>
      <output>{items.join()}</output>
    </main>
  );
}
