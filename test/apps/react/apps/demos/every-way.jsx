import * as React from 'react';
import { createPortal } from 'react-dom';
import { renderToString } from 'react-dom/server';
import { hydrate, mount } from '#mount';
import { useCommitCount } from '../../kit/commits.js';
import { count, variant } from '../../kit/record.js';

const { Component, createContext, forwardRef, lazy, memo, StrictMode, Suspense, useContext, useState } =
  React;
// Older versions lack these.
const { use, startTransition = (update) => update() } = { ...React };

const UserContext = createContext(null);
UserContext.displayName = 'UserContext';

const card = (way, text) => <p className="card">{`${way}: ${text}`}</p>;

function useName(way, read = useContext) {
  useCommitCount(way);
  return read(UserContext).user.name;
}

function WithHook() {
  return card('useContext', useName('WithHook'));
}

function WithUse() {
  return card('use', useName('WithUse', use));
}

class WithContextType extends Component {
  static contextType = UserContext;
  componentDidMount() {
    // StrictMode calls this twice for one mount.
    if (!this.mounted) count('WithContextType');
    this.mounted = true;
  }
  componentDidUpdate() {
    count('WithContextType');
  }
  render() {
    return card('contextType', this.context.user.name);
  }
}

function Shown({ name }) {
  useCommitCount('Shown');
  return card('Consumer', name);
}

function WithConsumer() {
  useCommitCount('WithConsumer');
  return <UserContext.Consumer>{({ user }) => <Shown name={user.name} />}</UserContext.Consumer>;
}

const Memoised = memo(function InMemo() {
  return card('memo', useName('InMemo'));
});

const Compared = memo(
  function InComparedMemo() {
    return card('memo with a comparison', useName('InComparedMemo'));
  },
  () => true,
);

const Forwarded = forwardRef(function InForwardRef(props, ref) {
  return <span ref={ref}>{card('forwardRef', useName('InForwardRef'))}</span>;
});

function InLazy() {
  return card('lazy', useName('InLazy'));
}
const Lazy = lazy(async () => ({ default: InLazy }));

function InPortal() {
  return createPortal(card('portal', useName('InPortal')), document.body);
}

function Fragile() {
  const { name } = useContext(UserContext).user;
  if (name === 'Edsger') throw new Error('This name breaks the card');
  useCommitCount('Fragile');
  return card('error boundary', name);
}

function Fallback() {
  return card('fallback', useName('Fallback'));
}

class Boundary extends Component {
  state = { failed: false };
  static getDerivedStateFromError() {
    return { failed: true };
  }
  render() {
    return this.state.failed ? <Fallback /> : this.props.children;
  }
}

function UserProvider({ children }) {
  useCommitCount('UserProvider');
  const [value, setValue] = useState({ user: { name: 'Ada', born: 1815 } });
  const rename = (name) => setValue({ user: { ...value.user, name } });
  return (
    <UserContext.Provider value={value}>
      <h1>Every way to consume</h1>
      <button id="rename" onClick={() => rename('Grace')}>
        Rename
      </button>
      <button id="transition" onClick={() => startTransition(() => rename('Barbara'))}>
        Rename in a transition
      </button>
      <button id="break" onClick={() => rename('Edsger')}>
        Break a card
      </button>
      <div>{children}</div>
    </UserContext.Provider>
  );
}

// A server renders neither portals nor, before React 18, Suspense.
const onServer = variant === 'hydrate';
const app = (
  <UserProvider>
    <WithHook />
    {use && <WithUse />}
    <WithContextType />
    <WithConsumer />
    <Memoised />
    <Compared />
    <Forwarded />
    {!onServer && (
      <Suspense fallback={card('lazy', 'loading')}>
        <Lazy />
      </Suspense>
    )}
    {!onServer && <InPortal />}
    <Boundary>
      <Fragile />
    </Boundary>
  </UserProvider>
);

if (onServer) {
  document.getElementById('react-root').innerHTML = renderToString(app);
  hydrate(app);
} else mount(variant === 'strict' ? <StrictMode>{app}</StrictMode> : app);
