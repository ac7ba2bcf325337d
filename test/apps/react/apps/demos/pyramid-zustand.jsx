import { create } from 'zustand';
import { mount } from '#mount';
import { count } from '../../kit/record.js';

const useShopStore = create((set) => ({
  session: { user: 'Ada', signedIn: true },
  tooltip: { delay: 300 },
  cart: { items: 0 },
  add: () => set((state) => ({ cart: { items: state.cart.items + 1 } })),
}));

function Header() {
  count('Header');
  const user = useShopStore((state) => state.session.user);
  const items = useShopStore((state) => state.cart.items);
  const add = useShopStore((state) => state.add);
  return (
    <header>
      <h1>Pyramid, flattened</h1>
      <p>{user}</p>
      <button id="add" onClick={add}>{`Items: ${items}`}</button>
    </header>
  );
}

function Total() {
  count('Total');
  return <p className="card">{`Total: ${useShopStore((state) => state.cart.items * 3)}`}</p>;
}

function HelpIcon() {
  count('HelpIcon');
  return <abbr title={`Shown after ${useShopStore((state) => state.tooltip.delay)} ms`}>?</abbr>;
}

mount(
  <main>
    <Header />
    <Total />
    <footer className="card">
      Help <HelpIcon />
    </footer>
  </main>,
);
