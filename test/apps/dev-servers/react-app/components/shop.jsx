'use client';
import { useContext, useState } from 'react';
import Banner from './banner/index.jsx';
import CartContext from './cart-context.js';
import { useCount } from './count.js';
import { Field, Receipt, Row } from './rows.jsx';

function CartProvider({ children }) {
  useCount('CartProvider');
  const [items, setItems] = useState(0);
  const cart = { items, setItems, currency: 'EUR', country: 'Malta' };
  return <CartContext.Provider value={cart}>{children}</CartContext.Provider>;
}

function Add() {
  useCount('Add');
  const { items, setItems } = useContext(CartContext);
  return (
    <>
      <button id="add" onClick={() => setItems(items + 1)}>{`Items: ${items}`}</button>
      {items >= 5 && <Receipt />}
    </>
  );
}

export default function Shop() {
  useCount('Shop');
  return (
    <CartProvider>
      <Banner />
      <Add />
      <Field label="Note" />
      {Array.from({ length: 10 }, (_, index) => (
        <Row key={index} />
      ))}
    </CartProvider>
  );
}
