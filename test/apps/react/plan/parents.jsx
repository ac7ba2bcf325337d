import { createContext, memo, useContext, useMemo, useState } from 'react';
import { count } from '../kit/record.js';
import { isFixed, Tick, times } from './parts.jsx';

const Stock = createContext(null);
function Shelf({ item }) {
  const { restock } = useContext(Stock);
  return <li onClick={() => restock(item.id, 0)}>{item.id}</li>;
}
function Shelves() {
  const { items, restock } = useContext(Stock);
  return (
    <>
      <Tick onTick={(tick) => restock(0, tick - 1)} />
      <p>{items[0].amount}</p>
      {items.map((item) => (
        <Shelf key={item.id} item={item} />
      ))}
    </>
  );
}
const shelves = <Shelves />;
/** The first tick sets an item to a copy, and the others change it. */
export function ChangingProp() {
  const [items, setItems] = useState(() => times(3, (id) => ({ id, amount: 0 })));
  const restock = (id, amount) => setItems((old) => old.with(id, { id, amount }));
  return <Stock value={{ items, restock }}>{shelves}</Stock>;
}

function Badge({ onClick }) {
  count('Badge');
  return <b onClick={onClick} />;
}
function Header({ tick }) {
  return (
    <header title={tick}>
      <Badge onClick={() => {}} />
    </header>
  );
}
function Members({ tick }) {
  return (
    <div title={tick}>
      {times(30, (key) => (
        <Badge key={key} />
      ))}
    </div>
  );
}
export function OneOfTwoParents() {
  const [tick, setTick] = useState(0);
  return (
    <>
      <Tick onTick={setTick} />
      <Header tick={tick} />
      <Members tick={tick} />
    </>
  );
}

const Pointer = createContext(null);
const Zoom = createContext(null);
function Item({ children }) {
  count('Item');
  return <li>{children}</li>;
}
function MenuItems({ isFar }) {
  return (
    <ul title={String(isFar)}>
      {times(40, (key) => (
        <Item key={key}>
          <b />
        </Item>
      ))}
    </ul>
  );
}
const MenuView = memo(function MenuView(props) {
  count('MenuView');
  return MenuItems(props);
});
function Menu() {
  count('Menu');
  const { x } = useContext(Pointer); // reads the pointer
  const { zoom } = useContext(Zoom); // reads the zoom
  const isFar = x * zoom > 1000;
  return isFixed ? <MenuView isFar={isFar} /> : MenuItems({ isFar });
}
const menu = <Menu />;
export function HeavyReader() {
  const [tick, setTick] = useState(0);
  return (
    <Pointer value={useMemo(() => ({ x: tick }), [tick])}>
      <Zoom value={useMemo(() => ({ zoom: tick }), [tick])}>
        <Tick onTick={setTick} />
        {menu}
      </Zoom>
    </Pointer>
  );
}

const legend = () =>
  times(120, (key) => (
    <Item key={key}>
      <b />
    </Item>
  ));
const Legend = memo(function Legend() {
  count('Legend');
  return legend();
});
export function UnchangedPart() {
  const [tick, setTick] = useState(0);
  return (
    <ul title={tick}>
      <Tick onTick={setTick} />
      {isFixed ? <Legend /> : legend()}
    </ul>
  );
}
