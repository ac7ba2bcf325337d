import { createContext, type ReactNode, useState } from 'react';

interface Cart {
  note: string;
  items: number[];
  setNote: (note: string) => void;
  add: (item: number) => void;
}

export const CartContext = createContext<Cart | null>(null);

export function CartProvider({ children }: { children: ReactNode }) {
  const [note, setNote] = useState('');
  const [items, setItems] = useState<number[]>([]);
  // The note goes into the title, so a stale closure would show.
  const add = (item: number) => {
    setItems([...items, item]);
    document.title = `Added with ${note}`;
  };
  return <CartContext.Provider value={{ note, items, setNote, add }}>{children}</CartContext.Provider>;
}
