// Apps on which the plain advice would be wrong. `?case=` picks one.
import { atom, useAtomValue } from 'jotai';
import { createContext, useContext, useMemo, useState } from 'react';
import { mount } from '#mount';
import { count, query } from '../../kit/record.js';

const times = (length, make) => Array.from({ length }, (_, index) => make(index));

function useTick(onTick) {
  const [tick, setTick] = useState(0);
  const advance = () => (onTick?.(tick + 1), setTick(tick + 1));
  return [tick, <button id="tick" key="tick" onClick={advance}>{`Tick ${tick}`}</button>];
}

const Basket = createContext(null);
const fruit = ['fig'];
function FruitList() {
  return <p>{useContext(Basket).fruit.join()}</p>;
}
function StaleCount() {
  const basket = useContext(Basket);
  return <p>{useMemo(() => basket.fruit.length, [basket.fruit])}</p>;
}
const fruitReaders = (
  <>
    <FruitList />
    <StaleCount />
  </>
);
function PushesInPlace() {
  const [, button] = useTick(() => fruit.push('plum'));
  return (
    <Basket.Provider value={{ fruit }}>
      {button}
      {fruitReaders}
    </Basket.Provider>
  );
}

let chosen = 0;
function Seat({ number }) {
  return <i>{number === chosen ? 'x' : '-'}</i>;
}
function ReadsAModule() {
  const [, button] = useTick((tick) => (chosen = tick));
  return (
    <>
      {button}
      {times(60, (number) => (
        <Seat key={number} number={number} />
      ))}
    </>
  );
}

const Size = createContext('medium');
function ReadsItsOwn() {
  const [tick, button] = useTick();
  return (
    <Size.Provider value={`size ${tick}`}>
      {button}
      {useContext(Size)}
    </Size.Provider>
  );
}

const Group = createContext(null);
const countAtom = atom(0);
function Member() {
  const group = useContext(Group);
  if (!group) return <p>alone</p>;
  return <p>{group}</p>;
}
function Fallback() {
  return (
    <p>
      {useContext(Basket) ?? 'no basket'}
      {useAtomValue(countAtom)}
    </p>
  );
}
const members = (
  <>
    <Member />
    <Group.Provider value="choir">
      <Member />
    </Group.Provider>
    <Fallback />
  </>
);
function HandlesNull() {
  return (
    <>
      {useTick()[1]}
      {members}
    </>
  );
}

const Grid = createContext(null);
function Bottom() {
  count('Bottom');
  return <p>{useContext(Grid).tick}</p>;
}
function Level({ left }) {
  return left > 0 ? <Level left={left - 1} /> : <Bottom />;
}
function Cell() {
  count('Cell');
  return useContext(Grid).isShown ? <i /> : null;
}
const grid = (
  <>
    <Level left={2000} />
    {times(20_000, (index) => (
      <Cell key={index} />
    ))}
  </>
);
function Deep() {
  const [tick, button] = useTick();
  return (
    <Grid.Provider value={{ tick, isShown: false }}>
      {button}
      {grid}
    </Grid.Provider>
  );
}

function Clock() {
  const [, setTime] = useState(0);
  window.setTimes = [...(window.setTimes ?? []), setTime].slice(-50);
  return <i>noon</i>;
}
const clocks = times(50, (index) => <Clock key={index} />);
function NoKnownFix() {
  const [, button] = useTick((tick) => window.setTimes.forEach((setTime) => setTime(tick)));
  return (
    <>
      {button}
      {clocks}
    </>
  );
}

const Case = { PushesInPlace, ReadsAModule, ReadsItsOwn, HandlesNull, Deep, NoKnownFix }[query.get('case')];
mount(<Case />);
