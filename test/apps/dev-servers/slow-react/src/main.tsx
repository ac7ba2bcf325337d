import { createRoot } from 'react-dom/client';
import { CartProvider } from './cart/cart-context';
import { Checkout } from './checkout';
import { Picker } from './picker';
import { Shop } from './shop';
import { Small } from './small';

const pages: Record<string, React.ReactNode> = {
  '?small': <Small />,
  '?picker': <Picker />,
  '?checkout': (
    <CartProvider>
      <Checkout />
    </CartProvider>
  ),
};

createRoot(document.getElementById('root')!).render(
  pages[location.search] ?? (
    <CartProvider>
      <Shop />
    </CartProvider>
  ),
);
