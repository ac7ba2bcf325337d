// Five providers of its own among the hundreds that Radix adds. Typing in the search box renders every product.
import { Dialog, DropdownMenu, Tabs, Tooltip } from 'radix-ui';
import { createContext, useCallback, useContext, useState } from 'react';
import { mount } from '#mount';
import { count } from '../kit/record.js';

const SessionContext = createContext(null);
const ThemeContext = createContext('light');
const CartContext = createContext(null);
const ProductContext = createContext(null);
const StepContext = createContext(0);

const session = { user: 'Ada' };
const products = Array.from({ length: 40 }, (_, id) => ({ id, name: `Chair ${id + 1}`, price: 40 + id }));

function CartProvider({ children }) {
  const [query, setQuery] = useState('');
  const [items, setItems] = useState(0);
  const addToCart = useCallback(() => setItems((known) => known + 1), []);
  return <CartContext value={{ query, items, setQuery, addToCart }}>{children}</CartContext>;
}

function Menu({ label }) {
  return (
    <DropdownMenu.Root>
      <DropdownMenu.Trigger>{label}</DropdownMenu.Trigger>
      <DropdownMenu.Content>
        <DropdownMenu.Item>Share</DropdownMenu.Item>
      </DropdownMenu.Content>
    </DropdownMenu.Root>
  );
}

function UserMenu() {
  return <Menu label={useContext(SessionContext).user} />;
}

function SearchBox() {
  count('SearchBox');
  const { query, setQuery } = useContext(CartContext);
  const onSearch = (event) => setQuery(event.target.value);
  return <input id="search" aria-label="Search" value={query} onChange={onSearch} />;
}

function CartBadge() {
  count('CartBadge');
  return <p id="badge">{`${useContext(CartContext).items} in the cart`}</p>;
}

function Price() {
  return <b className={useContext(ThemeContext)}>{useContext(ProductContext).price}</b>;
}

function ProductActions() {
  count('ProductActions');
  const { addToCart } = useContext(CartContext);
  return (
    <Tooltip.Root>
      <Tooltip.Trigger className="add" onClick={addToCart}>
        Add to cart
      </Tooltip.Trigger>
      <Tooltip.Content>{useContext(ProductContext).name}</Tooltip.Content>
    </Tooltip.Root>
  );
}

function ProductCard({ product }) {
  return (
    <ProductContext value={product}>
      <li>
        {product.name} <Price /> <ProductActions /> <Menu label="Size" /> <Menu label="More" />
        <Dialog.Root>
          <Dialog.Trigger>Details</Dialog.Trigger>
        </Dialog.Root>
      </li>
    </ProductContext>
  );
}

function ShopPage() {
  return (
    <CartProvider>
      <SearchBox />
      <CartBadge />
      <ul>
        {products.map((product) => (
          <ProductCard key={product.id} product={product} />
        ))}
      </ul>
    </CartProvider>
  );
}

function PayButton() {
  return <button id="pay" className={useContext(ThemeContext)}>{`Step ${useContext(StepContext)}`}</button>;
}

function Checkout() {
  return (
    <ThemeContext value="dark">
      <StepContext value={1}>
        <PayButton />
      </StepContext>
    </ThemeContext>
  );
}

function App() {
  return (
    <Tooltip.Provider>
      <SessionContext value={session}>
        <Tabs.Root defaultValue="shop">
          <ThemeContext value="light">
            <UserMenu />
            <Tabs.Content value="shop">
              <ShopPage />
            </Tabs.Content>
            <Checkout />
          </ThemeContext>
        </Tabs.Root>
      </SessionContext>
    </Tooltip.Provider>
  );
}

mount(<App />);
