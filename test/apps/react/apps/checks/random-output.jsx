import { createContext, memo, useContext, useEffect, useLayoutEffect, useState } from 'react';
import { flushSync } from 'react-dom';
import { mount } from '#mount';

// Components that use a context in ways that may or may not matter. The page says for itself which of them
// changed the DOM or drew something new in an effect, through their private children too.
const Numbers = createContext(null);
const touched = new Set();
const setters = new Map();

const drawn = new Map();
function draw(id, picture) {
  if (drawn.get(id) !== picture) touched.add(id);
  drawn.set(id, picture);
}

const Shows = ({ value }) => <b>{value}</b>;
const Calls = memo(({ get }) => <b>{get()}</b>);
const Frame = ({ children }) => <p>{children}</p>;
const Reacts = ({ id, to }) => (useLayoutEffect(() => draw(id, to.many), [to]), null);
const Inner = createContext(null);
const CallsInner = memo(() => <b>{useContext(Inner).get()}</b>);
const box = { value: 0 };
const ShowsBox = () => <b>{box.value}</b>;

const habits = {
  text: (number) => number,
  rounded: (number) => (number > 1 ? 'many' : 'few'),
  attribute: (number) => <b title={number > 1 ? 'many' : undefined} />,
  style: (number) => <b style={{ opacity: number > 0 ? 1 : 0.5 }} />,
  handler: (number) => <b onClick={() => number} />,
  branch: (number) => (number > 1 ? <b /> : <i />),
  optional: (number) => (
    <>
      <b />
      {number > 0 && <i />}
    </>
  ),
  order: (number) => (number > 1 ? ['x', 'y'] : ['y', 'x']).map((key) => <b key={key}>{key}</b>),
  option: (number) => (
    <select>
      <option>
        {'is '}
        {number > 1 ? 'many' : 'few'}
      </option>
    </select>
  ),
  prop: (number) => <Shows value={Math.min(number, 1)} />,
  renderProp: (number) => <Calls get={() => Math.min(number, 1)} />,
  children: (number) => (
    <Frame>
      <b>{Math.min(number, 1)}</b>
    </Frame>
  ),
  provided: (number) => (
    <Inner.Provider value={{ get: () => Math.min(number, 1) }}>
      <CallsInner />
    </Inner.Provider>
  ),
  mutated: (number) => ((box.value = number), (<ShowsBox />)),
  newObject: (number, id) => <Reacts id={id} to={{ many: number > 1 }} />,
  ref: (number, id) => <b ref={() => draw(id, number)} />,
  effect: (number, id) => (useEffect(() => draw(id, number > 1), [number > 1]), null),
  everyEffect: (number, id) => (useLayoutEffect(() => draw(id, number)), null),
};

function Node({ node }) {
  const { id, habit, field, children } = node;
  const [state, setState] = useState(0);
  setters.set(id, setState);
  const number = useContext(Numbers)[field] + (state % 3 === 2 ? 1 : 0);
  return (
    <div data-id={id}>
      {habits[habit](number, id)}
      {children.map(element)}
    </div>
  );
}
Node.displayName = 'Node';
const MemoNode = memo(Node);

function element(node) {
  const Kind = node.isMemo ? MemoNode : Node;
  return <Kind key={node.id} node={node} />;
}

let setNumbers;
function Top({ children }) {
  const [numbers, set] = useState({ a: 0, b: 0 });
  setNumbers = set;
  return <Numbers.Provider value={numbers}>{children}</Numbers.Provider>;
}

function Settled({ resolve }) {
  useEffect(resolve);
  return null;
}
const side = mount(<i />, document.body.appendChild(document.createElement('aside')));
const settled = () => new Promise((resolve) => side.render(<Settled resolve={() => resolve()} />));

const container = document.getElementById('react-root');
const note = (records) => {
  for (const { target } of records)
    touched.add((target.closest ? target : target.parentNode)?.closest('[data-id]')?.dataset.id);
};
const observer = new MutationObserver(note);
observer.observe(container, { subtree: true, childList: true, attributes: true, characterData: true });

let root;
window.habits = Object.keys(habits);
window.output = {
  async show(nodes) {
    root?.unmount();
    flushSync(() => void (root = mount(<Top>{nodes.map(element)}</Top>, container)));
    await settled();
  },
  /** Returns the ids of the nodes whose DOM changed or whose effects drew something new. */
  async step({ id, field, number }) {
    observer.takeRecords();
    touched.clear();
    flushSync(() => {
      if (field) setNumbers((numbers) => ({ ...numbers, [field]: number }));
      setters.get(id)?.((state) => state + 1);
    });
    await settled();
    note(observer.takeRecords());
    return [...touched];
  },
};
