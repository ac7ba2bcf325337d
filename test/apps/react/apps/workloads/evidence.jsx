// Each kind of reason for a render, and each kind of thing that one can do.
import { createContext, useContext, useEffect, useReducer, useState } from 'react';
import { create } from 'zustand';
import { mount } from '#mount';
import { count } from '../../kit/record.js';

const ShopContext = createContext(null);
const useShop = () => useContext(ShopContext);
const useWishes = create(() => ({ wishes: 0 }));

function useCart() {
  const [items, setItems] = useState([]);
  const add = () => setItems([...items, 'pear']);
  return { items, add };
}

function Price({ amount }) {
  count('Price');
  return <b title={`${amount} in all`}>price</b>;
}

function Hint({ style, onClose }) {
  return (
    <i style={style} onClick={onClose}>
      hint
    </i>
  );
}

function Title({ size }) {
  useEffect(() => {
    document.body.dataset.size = size;
  }, [size]);
  return null;
}

function Cart() {
  count('Cart');
  const { currency } = useShop();
  const [isOpen, setOpen] = useState(false);
  const { items, add } = useCart();
  const toggle = () => setOpen(!isOpen);
  return (
    <main>
      <button id="add" onClick={add}>
        Add ({items.length})
      </button>
      <button id="toggle" className={isOpen ? 'open' : 'closed'} onClick={toggle}>
        {currency}
      </button>
      <Price amount={items.length * 2} />
      <Hint style={{ margin: 1 }} onClose={() => {}} />
      <Title size={items.length} />
    </main>
  );
}

function Echo({ text }) {
  return <u>{text.length}</u>;
}

function Account() {
  const [session] = useState('plain words');
  const [apiKey, setApiKey] = useState('');
  return (
    <footer>
      <button onClick={() => setApiKey('opensesame')}>Sign in</button>
      <Echo text={apiKey} />
      <Echo text={session} />
    </footer>
  );
}

function Summary() {
  const { visits, stock, doubled, filter } = useShop();
  const wishes = useWishes((state) => state.wishes);
  return <output>{[visits, stock, doubled, filter.text, wishes].join(' ')}</output>;
}

function Shop({ children }) {
  const [visits] = useState(0);
  const [stock] = useState(0);
  const [filter] = useReducer((state) => state, { text: 'all' });
  return (
    <ShopContext.Provider value={{ currency: 'EUR', visits, stock, doubled: 2 * stock, filter }}>
      {children}
    </ShopContext.Provider>
  );
}

function Greeting() {
  const [isReady, setReady] = useState(false);
  useEffect(() => setReady(true), []);
  return <h1>{isReady ? 'Hello' : 'Wait'}</h1>;
}

mount(
  <Shop>
    <Greeting />
    <Cart />
    <Account />
    <Summary />
    <nav>
      <button>Save</button>
      <button>Save</button>
      <button>
        <i className="pi pi-trash" />
      </button>
    </nav>
  </Shop>,
);
