import * as React from 'react';
import { mount } from '#mount';
import { count } from '../../kit/record.js';

const { Component, createContext, memo, Suspense, useContext, useEffect, useState } = React;
const { startTransition } = { ...React };

class Wallet {
  constructor(coins) {
    this.coins = coins;
  }
}

const Data = createContext(null);
Data.displayName = 'Data';
const dataFor = (tick) => ({
  list: [{ done: tick > 0 }, 'same'],
  byName: new Map([['ada', { visits: tick }]]),
  tags: new Set(tick > 0 ? ['new'] : []),
  wallet: new Wallet(tick),
  copy: { deep: [1, 2] },
  save: () => tick,
  ...(tick > 0 && { added: true }),
});

function counted(displayName, render) {
  const Counted = (props) => (count(displayName), render(props));
  return Object.assign(Counted, { displayName });
}

const ByParent = counted('ByParent', () => <p>still</p>);
const ByProp = counted('ByProp', ({ tick }) => <p>{tick}</p>);
const ByUnshownProp = counted('ByUnshownProp', ({ tick }) => <p>{tick > 100 ? 'many' : 'few'}</p>);
const ByHandler = memo(
  counted('ByHandler', ({ onPick, options }) => <p onClick={onPick}>{options.label}</p>),
);
const ByRenderProp = counted('ByRenderProp', ({ render }) => <p>{render()}</p>);
const WithRenderProp = counted('WithRenderProp', ({ tick }) => <ByRenderProp render={() => tick} />);
const WithEffect = counted('WithEffect', () => (useEffect(() => {}), (<p>still</p>)));
const Keyed = counted('Keyed', () => <p>keyed</p>);
const Row = counted('Row', () => <p>row</p>);
const ReadsCopy = memo(counted('ReadsCopy', () => <p>{useContext(Data).copy.deep[0]}</p>));

const Locale = createContext('en');
function Greeting() {
  return <p>{useContext(Locale)}</p>;
}

const BailsOut = counted('BailsOut', () => {
  const [value, setValue] = useState(0);
  const bailOut = () => {
    setValue(1);
    setValue(0);
  };
  return (
    <button id="bail" onClick={bailOut}>
      {value}
    </button>
  );
});

class Forced extends Component {
  state = { shown: 0, hidden: 0 };
  render() {
    count('Forced');
    return (
      <p>
        <button id="force" onClick={() => this.forceUpdate()}>
          {this.state.shown}
        </button>
        <button id="hide" onClick={() => this.setState({ hidden: 1 })}>
          Hide
        </button>
      </p>
    );
  }
}
Forced.displayName = 'Forced';

const never = new Promise(() => {});
const Stuck = counted('Stuck', ({ isStuck }) => {
  if (isStuck) throw never;
  return null;
});
const Abandoned = counted('Abandoned', () => {
  const [isStuck, setStuck] = useState(false);
  return (
    <Suspense fallback={null}>
      <button id="abandon" onClick={() => startTransition(() => setStuck(true))}>
        Abandon
      </button>
      <Stuck isStuck={isStuck} />
    </Suspense>
  );
});

const still = (
  <>
    <Greeting />
    <BailsOut />
    <Forced />
    <Abandoned />
  </>
);

const App = counted('App', () => {
  const [tick, setTick] = useState(0);
  const Inline = counted('Inline', () => <p>inline</p>);
  return (
    <Data.Provider value={dataFor(tick)}>
      <button id="tick" onClick={() => setTick(tick + 1)}>{`Tick ${tick}`}</button>
      <ByParent />
      <ByProp tick={tick} fixed="same" />
      <ByUnshownProp tick={tick} />
      <ByHandler onPick={() => {}} options={{ label: 'pick' }} />
      <WithRenderProp tick={tick} />
      <WithEffect />
      <ReadsCopy />
      <Inline />
      <Keyed key={tick} />
      <div>
        {[tick, 'last'].map((key) => (
          <Row key={key} />
        ))}
      </div>
      {still}
    </Data.Provider>
  );
});

mount(<App />);
