import { createContext, memo, useContext, useEffect, useMemo, useState } from 'react';
import { mount } from '#mount';
import { count, log } from '../../kit/record.js';

class Account {
  #pin = 1234;
  owner = { name: 'Ada' };
  balance = 10;
  describe() {
    return `${this.owner.name} ${this.#pin}`;
  }
}

const account = new Account();
const lookup = new Map([['a', 1]]);
const wide = Object.fromEntries(Array.from({ length: 200 }, (_, index) => [`key${index}`, { index }]));
const frozen = Object.freeze({ inner: 1 });
const user = { name: 'Ada', address: { city: 'London', street: 'St James' } };
const first = {
  user,
  account,
  lookup,
  wide,
  frozen,
  pair: [{ done: false }, () => {}],
  'a.b': 1,
  scratch: { uses: 0, spare: 1 },
  style: { color: 'teal' },
  computed: {
    base: 2,
    get double() {
      log('getter ran');
      return this.base * 2;
    },
  },
  tick: 0,
};
const labels = new WeakMap([[user, 'known']]);

const Value = createContext(null);
Value.displayName = 'Value';
const Frozen = createContext(null);
Frozen.displayName = 'Frozen';

const Address = memo(({ address }) => address.street);
const Boxed = memo(({ box }) => box.user.name);

// Each gets the context's value. What it returns is shown and logged.
const readers = {
  Nested: (value) => value.user.address.city,
  Destructured: ({ user: { name }, tick }) => `${name} ${tick}`,
  Quoted: (value) => value['a.b'],
  SpreadAll: (value) => Object.keys({ ...value }).join(),
  Dependency: ({ user }) => {
    useEffect(() => log('effect of the user'), [user]);
    return user.name;
  },
  WholeDependency: (value) => {
    useEffect(() => log('effect of the value'), [value]);
    return 'nothing';
  },
  Memoised: (value) => useMemo(() => value.user.name, []),
  PassedOn: ({ user }) => <Address address={user.address} city={user.address.city} />,
  PassedInABox: ({ user }) => <Boxed box={{ user }} name={user.name} />,
  Instance: (value) => value.account.describe(),
  InAMap: (value) => value.lookup.get('a'),
  Tuple: (value) => String(value.pair[0].done),
  Wide: (value) => value.wide.key150.index,
  FrozenPart: (value) => value.frozen.inner,
  Getter: (value) => value.computed.double,
  OnlyInAnEffect: (value) => {
    useEffect(() => log('later', value.tick));
    return 'nothing';
  },
  OnlyAMissingKey: (value) => String(value.missing),
  Identity: (value) => `${value.user === user} ${labels.get(value.user)}`,
  Cloned: (value) => JSON.stringify(structuredClone(value.user)),
  Described: ({ user }) => JSON.stringify(Object.getOwnPropertyDescriptors(user.address)),
  Writes: ({ scratch }) => {
    delete scratch.spare;
    return `${++scratch.uses} ${Object.keys(scratch).join()}`;
  },
  Inherits: ({ user }) => {
    const copy = Object.create(user);
    copy.name = 'Grace';
    return `${copy.name} ${user.name}`;
  },
  Freezes: ({ style }) => <i style={style}>{Object.freeze(style).color}</i>,
};

const children = Object.entries(readers).map(([name, read]) => {
  function Reader() {
    count(name);
    const result = read(useContext(Value));
    if (typeof result !== 'object') log(result);
    return <li>{result}</li>;
  }
  Reader.displayName = name;
  return <Reader key={name} />;
});

function Spread() {
  const { ...address } = useContext(Value).user.address;
  return <li>{Object.keys({ ...address }).join()}</li>;
}
Spread.displayName = 'Spread';

function FrozenReader() {
  return <li>{useContext(Frozen).inner}</li>;
}
FrozenReader.displayName = 'FrozenReader';

function App() {
  const [value, setValue] = useState(first);
  useEffect(() => {
    const objects = [value, user, user.address, account, value.pair, value.style, value.scratch, wide];
    const isPlain = (object) => Object.keys(object).every((key) => !object.__lookupGetter__(key));
    log('plain at the commit', objects.every(isPlain), Object.keys(value).join());
  });
  return (
    <Value.Provider value={value}>
      <button
        id="tick"
        onClick={() => setValue({ ...value, tick: value.tick + 1 })}
      >{`Tick ${value.tick}`}</button>
      <Frozen.Provider value={frozen}>
        <ul>
          {children}
          <Spread />
          <FrozenReader />
        </ul>
      </Frozen.Provider>
    </Value.Provider>
  );
}

mount(<App />);
