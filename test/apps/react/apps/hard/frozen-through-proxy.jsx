// While it renders, a component freezes, seals and describes a context's objects through proxies.
import { createContext, useContext, useEffect } from 'react';
import { mount } from '#mount';
import { log } from '../../kit/record.js';

const Session = createContext(null);
const session = { frozen: { name: 'Ada' }, sealed: { name: 'Grace' }, described: { name: 'Alan' } };
const kindOf = (object) => Object.keys(Object.getOwnPropertyDescriptor(object, 'name')).join();

function Names() {
  const { frozen, sealed, described } = useContext(Session);
  Object.freeze(new Proxy(frozen, {}));
  Object.seal(new Proxy(new Proxy(sealed, {}), {}));
  log(kindOf(new Proxy(described, {})));
  useEffect(() => log(kindOf(frozen), kindOf(sealed)), []);
  return <p>{frozen.name}</p>;
}

mount(
  <Session value={session}>
    <Names />
  </Session>,
);
