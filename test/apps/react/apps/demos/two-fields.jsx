import EventEmitter from 'eventemitter3';
import { createContext, memo, useContext, useEffect, useState } from 'react';
import { mount } from '#mount';
import { count, variant } from '../../kit/record.js';

const FooBarContext = createContext(null);
FooBarContext.displayName = 'FooBarContext';
const BarContext = createContext(null);
BarContext.displayName = 'BarContext';

const card = (name, value) => <p className="card" id={name}>{`${name}: ${value}`}</p>;
const page = (raise, children) => (
  <main>
    <h1>Two fields, one context</h1>
    <button id="raise" onClick={raise}>
      Raise foo
    </button>
    <div>{children}</div>
  </main>
);

// Bundlers rename functions whose names clash, so each variant names its components itself.
const named = (displayName, component) => Object.assign(component, { displayName });

function withContext({ split }) {
  const Parent = named('Parent', ({ children }) => {
    count('Parent');
    const [state, setState] = useState({ foo: 0, bar: 0 });
    const raise = () => setState({ ...state, foo: state.foo + 1 });
    return (
      <FooBarContext.Provider value={state}>
        {page(
          raise,
          split ? <BarContext.Provider value={state.bar}>{children}</BarContext.Provider> : children,
        )}
      </FooBarContext.Provider>
    );
  });
  const Foo = named('Foo', () => {
    count('Foo');
    return card('foo', useContext(FooBarContext).foo);
  });
  const Bar = named('Bar', () => {
    count('Bar');
    return card('bar', split ? useContext(BarContext) : useContext(FooBarContext).bar);
  });
  return (
    <Parent>
      <Foo />
      <Bar />
    </Parent>
  );
}

function withEmitter({ wrap, useListener }) {
  const emitter = (window.emitter = new EventEmitter());
  const field = (name, event) =>
    wrap(
      named(name, () => {
        count(name);
        const [value, setValue] = useState(0);
        useListener(useContext(FooBarContext), event, setValue);
        return card(event, value);
      }),
    );
  const Foo = field('Foo', 'foo');
  const Bar = field('Bar', 'bar');
  const Parent = named('Parent', () => {
    count('Parent');
    const [state, setState] = useState({ foo: 0, bar: 0 });
    const raise = () => {
      setState({ ...state, foo: state.foo + 1 });
      emitter.emit('foo', state.foo + 1);
    };
    return (
      <FooBarContext.Provider value={emitter}>
        {page(
          raise,
          <>
            <Foo />
            <Bar />
          </>,
        )}
        <p>{`Raised ${state.foo} times`}</p>
      </FooBarContext.Provider>
    );
  });
  return <Parent />;
}

function useListenerInEffect(emitter, event, listener) {
  useEffect(() => {
    emitter.on(event, listener);
    return () => emitter.off(event, listener);
  }, [emitter, event, listener]);
}

function useListenerInRender(emitter, event, listener) {
  emitter.on(event, (value) => listener(value));
}

const variants = {
  context: () => withContext({ split: false }),
  split: () => withContext({ split: true }),
  emitter: () => withEmitter({ wrap: (component) => component, useListener: useListenerInEffect }),
  'listen-in-render': () => withEmitter({ wrap: memo, useListener: useListenerInRender }),
  'listen-in-effect': () => withEmitter({ wrap: memo, useListener: useListenerInEffect }),
};
mount(variants[variant ?? 'context']());
