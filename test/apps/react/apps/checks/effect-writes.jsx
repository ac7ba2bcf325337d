// Components that get nothing new, and whose effects show something that React does not know of.
// Each has a twin whose effect writes the same thing again. `?strict` adds StrictMode.
import { Component, Fragment, StrictMode, useEffect, useLayoutEffect, useRef, useState } from 'react';
import { createPortal } from 'react-dom';
import { mount } from '#mount';
import { count, query } from '../../kit/record.js';

let ticks = 0;
const anchorTop = () => document.getElementById('anchor').offsetTop;
const valueFor = (moves) => (moves ? ticks : 0);

function useNode(useSomeEffect, write) {
  const ref = useRef(null);
  useSomeEffect(() => write(ref.current));
  return ref;
}

function Pin({ moves }) {
  const ref = useRef(null);
  useLayoutEffect(() => {
    ref.current.style.top = `${moves ? anchorTop() : 0}px`;
  });
  return <i ref={ref} style={{ position: 'absolute', left: 300 }} />;
}
function Label({ moves }) {
  return <p ref={useNode(useEffect, (node) => void (node.textContent = `at ${valueFor(moves)}`))} />;
}
function Markup({ moves }) {
  const write = (node) => void (node.innerHTML = `<b title="${valueFor(moves)}">bold</b>`);
  return <p ref={useNode(useEffect, write)} />;
}
function InRef({ moves }) {
  return <p ref={(node) => void node?.setAttribute('title', valueFor(moves))} />;
}
class InClass extends Component {
  node = null;
  keep = (node) => (this.node = node);
  componentDidMount() {
    this.node.title = valueFor(this.props.moves);
  }
  componentDidUpdate() {
    this.node.title = valueFor(this.props.moves);
  }
  render() {
    return <p ref={this.keep} />;
  }
}
function Elsewhere({ moves }) {
  useEffect(() => void (document.body.dataset[moves ? 'moving' : 'still'] = valueFor(moves)));
  return null;
}
const marking = (moves) => (node) => {
  const name = `at-${valueFor(moves)}`;
  node.classList.add(name);
  return () => node.classList.remove(name);
};
function CleansUp({ moves }) {
  return <p ref={useNode(useEffect, marking(moves))} />;
}
function CleansUpInLayout({ moves }) {
  return <p ref={useNode(useLayoutEffect, marking(moves))} />;
}
function Probes({ moves }) {
  const measure = (node) => {
    const probe = document.body.appendChild(document.createElement('span'));
    probe.textContent = 'x'.repeat(1 + valueFor(moves));
    node.style.width = `${probe.offsetWidth}px`;
    probe.remove();
  };
  return <p ref={useNode(useLayoutEffect, measure)} />;
}
function Scrolls({ moves }) {
  const ref = useNode(useEffect, (node) => void (node.scrollTop = 10 * valueFor(moves)));
  return (
    <div ref={ref} style={{ height: 20, overflow: 'auto' }}>
      <div style={{ height: 900 }} />
    </div>
  );
}
function Field({ moves }) {
  return <input ref={useNode(useEffect, (node) => void (node.value = valueFor(moves)))} />;
}
function Draws({ moves, size }) {
  const ref = useRef(null);
  useEffect(() => {
    const context = ref.current.getContext('2d');
    context.clearRect(0, 0, size.width, 20);
    context.fillRect(0, 0, 1 + valueFor(moves), 20);
  });
  return <canvas ref={ref} height={20} />;
}
function Measures({ moves }) {
  const [top, setTop] = useState(0);
  useLayoutEffect(() => setTop(moves ? anchorTop() : 0));
  return <i style={{ position: 'absolute', left: 320, top }} />;
}
function InPortal({ moves }) {
  const ref = useNode(useEffect, (node) => void (node.title = valueFor(moves)));
  return createPortal(<p ref={ref} />, document.body);
}

const KINDS = {
  Pin,
  Label,
  Markup,
  InRef,
  InClass,
  Elsewhere,
  CleansUp,
  CleansUpInLayout,
  Probes,
  Scrolls,
  Field,
  Draws,
  Measures,
  InPortal,
};
const size = { width: 100 };

/** A parent that only passes on, so that its render is needed for its child's effect alone. */
function holderOf(name, Kind, moves) {
  const Holder = () => (count(name), (<Kind moves={moves} size={size} />));
  Holder.displayName = name;
  return Holder;
}
const holders = Object.entries(KINDS).flatMap(([name, Kind]) => [
  holderOf(`Moving${name}`, Kind, true),
  holderOf(`Still${name}`, Kind, false),
]);

function App() {
  const [tick, setTick] = useState(0);
  return (
    <>
      <button id="tick" onClick={() => setTick(++ticks)}>{`Tick ${tick}`}</button>
      <p id="anchor" style={{ marginTop: 20 + tick * 20 }} />
      {holders.map((Holder, index) => (
        <Holder key={index} />
      ))}
    </>
  );
}

const Mode = query.has('strict') ? StrictMode : Fragment;
mount(
  <Mode>
    <App />
  </Mode>,
);
