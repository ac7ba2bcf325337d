import EventEmitter from 'eventemitter3';
import { createContext, useContext, useEffect, useState } from 'react';
import { flushSync } from 'react-dom';
import { createStore, useStore } from 'zustand';
import { mount } from '#mount';

const Session = createContext(null);
const Bus = createContext(null);
const bus = new EventEmitter();
const store = createStore(() => ({ ticks: 0 }));
let alive = [];

function Reader({ cargo }) {
  const { user } = useContext(Session);
  const emitter = useContext(Bus);
  const ticks = useStore(store, (state) => state.ticks + cargo.length);
  useEffect(() => {
    const listener = () => cargo;
    emitter.on('news', listener);
    return () => emitter.off('news', listener);
  }, [emitter, cargo]);
  return <p>{`${user.name} ${ticks}`}</p>;
}

function Visitor({ id }) {
  const [session] = useState(() => ({
    user: { name: `visitor ${id}` },
    cargo: Array.from({ length: 100 }, () => id),
  }));
  alive.push(new WeakRef(session.cargo));
  return (
    <Session.Provider value={session}>
      <Reader cargo={session.cargo} />
    </Session.Provider>
  );
}

const root = mount(null);
const show = (ids) =>
  flushSync(() =>
    root.render(
      <Bus.Provider value={bus}>
        {ids.map((id) => (
          <Visitor key={id} id={id} />
        ))}
      </Bus.Provider>,
    ),
  );
let lastId = 0;

/** Mounts and unmounts this many visitors, a hundred at a time. */
window.churn = async (visitors) => {
  for (let done = 0; done < visitors; done += 100) {
    show(Array.from({ length: 100 }, () => ++lastId));
    await new Promise((resolve) => setTimeout(resolve));
  }
  // React itself keeps the tree before the last.
  show([]);
  show([]);
};
window.survivors = () => (alive = alive.filter((reference) => reference.deref())).length;
