import * as React from 'react';
import { flushSync } from 'react-dom';
import { mount } from '#mount';
import { useCommitCount } from '../../kit/commits.js';
import { counts } from '../../kit/record.js';

// Renders any tree that a test describes. Each node's key is its id. Every render runs an effect that counts it.
const { Component, createContext, forwardRef, memo, StrictMode, Suspense, useContext, useState } = React;

const contexts = ['Red', 'Green'].map((displayName) =>
  Object.assign(createContext({ a: 0, b: 0 }), { displayName }),
);
const setters = new Map();
const pending = new Map();

function useNode({ id, context, field, children }) {
  const [, setState] = useState(0);
  setters.set(id, setState);
  if (pending.has(id)) throw pending.get(id).promise;
  useCommitCount(id);
  return (
    <div>
      {useContext(contexts[context])[field]}
      {children.map(element)}
    </div>
  );
}

function Ticket({ id }) {
  useCommitCount(id);
  return null;
}

const classes = contexts.map(
  (context) =>
    class Classy extends Component {
      static displayName = 'Classy';
      static contextType = context;
      render() {
        const { id, field, children } = this.props.node;
        return (
          <div>
            <Ticket id={id} />
            {this.context[field]}
            {children.map(element)}
          </div>
        );
      }
    },
);

const kinds = {
  plain: ({ node }) => useNode(node),
  memo: memo(({ node }) => useNode(node)),
  forwarded: memo(forwardRef(({ node }, _ref) => useNode(node))),
  provider({ node: { id, context, value, children } }) {
    useCommitCount(id);
    const { Provider } = contexts[context];
    return <Provider value={value}>{children.map(element)}</Provider>;
  },
  suspense({ node: { id, children } }) {
    useCommitCount(id);
    return <Suspense fallback={<i>waiting</i>}>{children.map(element)}</Suspense>;
  },
};

function element(node) {
  const Kind = node.kind === 'class' ? classes[node.context] : kinds[node.kind];
  return <Kind key={node.id} node={node} />;
}

/** Keeps the objects of nodes that are as they were, as an app's immutable state would. */
const known = new Map();
function shared(node) {
  const text = JSON.stringify(node);
  if (!known.has(text))
    known.set(text, { ...node, value: { ...node.value }, children: node.children.map(shared) });
  return known.get(text);
}

/** React 16 runs passive effects after a paint, and Suspense retries in a later task. */
function Settled({ resolve }) {
  React.useEffect(resolve);
  return null;
}
const side = mount(<i />, document.body.appendChild(document.createElement('aside')));
const settled = () => new Promise((resolve) => side.render(<Settled resolve={() => resolve()} />));

const container = document.getElementById('react-root');
let root;

window.tree = {
  async show(node, isStrict) {
    const tree = <Suspense fallback={<i>waiting</i>}>{element(shared(node))}</Suspense>;
    const app = isStrict ? <StrictMode>{tree}</StrictMode> : tree;
    flushSync(() => {
      if (root) root.render(app);
      else root = mount(app, container);
    });
    await settled();
  },
  async bump(id, suspends) {
    if (suspends && !pending.has(id)) {
      const wait = {};
      wait.promise = new Promise((resolve) => (wait.resolve = resolve));
      pending.set(id, wait);
    }
    flushSync(() => setters.get(id)?.((state) => state + 1));
    await settled();
  },
  async resume() {
    const waits = [...pending.values()];
    pending.clear();
    for (const { resolve } of waits) resolve();
    do await settled();
    while (container.querySelector('i'));
    await settled();
  },
  async remove() {
    root.unmount();
    root = undefined;
    setters.clear();
    await settled();
    for (const id of Object.keys(counts)) delete counts[id];
  },
};
