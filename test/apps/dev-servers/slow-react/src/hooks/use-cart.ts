import { useContext } from 'react';
import { CartContext } from '../cart/cart-context';

export default function useCart() {
  const cart = useContext(CartContext);
  if (!cart) throw new Error('useCart needs a CartProvider.');
  return cart;
}
