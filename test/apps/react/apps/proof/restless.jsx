// All that differs from run to run in an app that works. A variant memoises the rows, and some break one thing.
import { memo, useEffect, useId, useRef, useState } from 'react';
import { mount } from '#mount';
import { variant } from '../../kit/record.js';

const TOAST_MS = 5000;
const STYLE = `
  .spinner { width: 30px; height: 30px; border-top: 4px solid; animation: turn 0.7s linear infinite }
  @keyframes turn { to { rotate: 1turn } }
  .toasts { position: fixed; right: 10px; top: 10px }
  .toast { margin: 8px; padding: 12px; background: gold; box-shadow: 0 4px 12px }`;

function useEvery(ms, work) {
  useEffect(() => {
    const timer = setInterval(() => work(), ms);
    return () => clearInterval(timer);
  }, []);
}

function Clock() {
  const [now, setNow] = useState(() => new Date());
  useEvery(500, () => variant !== 'stopped' && setNow(new Date()));
  return <p id="clock">It is {now.toTimeString().slice(0, 8)}</p>;
}

function Sparks() {
  const canvas = useRef();
  useEvery(700, () => {
    const [x, y] = crypto.getRandomValues(new Uint8Array(2));
    canvas.current.getContext('2d').fillRect(x / 2, y / 4, 9, 9);
    void fetch(`/pages/document.json?at=${Date.now()}`);
  });
  return <canvas ref={canvas} width="140" height="70" />;
}

function PlainRow() {
  // A wasted render draws a number too, so the fix moves the sequence.
  const [size] = useState(Math.random());
  return <li style={{ width: 99 + size * 200, background: '#cde' }}>Size {size.toFixed(4)}</li>;
}
const Row = variant ? memo(PlainRow) : PlainRow;

function Ticket() {
  const [number] = useState(Math.random);
  return <p>Ticket {number.toString(36).slice(2)}</p>;
}

function App() {
  const [saves, setSaves] = useState(0);
  const [toasts, setToasts] = useState([]);
  const [session] = useState(() => crypto.randomUUID());
  const save = () => {
    setSaves(saves + 1);
    if (variant !== 'one-toast' || saves === 0) setToasts((all) => [...all, saves]);
    if (variant !== 'stuck') setTimeout(() => setToasts((all) => all.filter((it) => it !== saves)), TOAST_MS);
  };
  return (
    <>
      <style>{STYLE}</style>
      <button id="save" onClick={save}>
        Save
      </button>
      <button id="other">Other</button>
      <Clock />
      <div className="spinner" />
      <p style={{ display: 'flex', gap: 9 }}>
        <code id={useId() + session}>{session}</code>
        <b>is this visit</b>
      </p>
      <Sparks />
      <ul>
        {Array.from({ length: 60 }, (_, number) => (
          <Row key={number} />
        ))}
      </ul>
      <Ticket key={saves} />
      <div className="toasts">
        {toasts.map((it) => (
          <div key={it} className="toast" role="status">
            Saved
          </div>
        ))}
      </div>
    </>
  );
}

mount(<App />);
