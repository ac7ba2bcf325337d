// A wasteful list, its fix as `?variant=fixed`, and fixes that each break one thing and no text.
import { createContext, memo, useContext, useEffect, useRef, useState } from 'react';
import { mount } from '#mount';
import { variant } from '../../kit/record.js';

const ChosenContext = createContext(0);

function Line({ id, isChosen, choose }) {
  return (
    <li id={`row${id}`} className={isChosen ? 'row chosen' : 'row'} onClick={() => choose(id)}>
      Row {id}
    </li>
  );
}
const SlowRow = (props) => <Line {...props} isChosen={useContext(ChosenContext) === props.id} />;
const QuickRow = memo(Line, (a, b) => variant === 'class' || a.isChosen === b.isChosen);

const dot = (size) =>
  `data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' width='20' height='20'><circle cx='10' cy='10' r='${size + 1}'/></svg>`;

function Details({ id }) {
  const unless = (broken) => (variant === broken ? 0 : id);
  const [canvas, note] = [useRef(), useRef()];
  useEffect(() => {
    const context = canvas.current.getContext('2d');
    context.clearRect(0, 0, 99, 20);
    context.fillRect(0, 0, unless('canvas') * 10, 20);
    if (unless('focus')) note.current.focus();
    if (unless('url')) history.replaceState(null, '', `#row-${id}`);
    if (id && variant === 'console') console.error('Could not load the row');
    // The slow version asks twice, and the fix once.
    for (let times = variant ? 1 : 2; times > 0; times--) void fetch(`/pages/document.json?row=${id}`);
  }, [id]);
  const save = () => {
    if (variant === 'throw') throw new TypeError('No row is chosen');
    if (variant === 'reject') void Promise.reject(new Error('Not saved'));
    const body = JSON.stringify({ row: unless('body'), at: Date.now(), key: crypto.randomUUID() });
    for (let times = variant === 'twice' ? 2 : 1; times > 0; times--)
      void fetch(`/pages/plain.html?row=${unless('query')}`, { method: 'POST', body });
  };
  return (
    <section>
      <p>Chosen: {id}</p>
      <div className="bar" style={{ height: 8, background: 'green', width: unless('width') * 10 }} />
      <svg width="99" height="20">
        <circle cx={unless('svg') * 10 + 5} cy="10" r="5" />
      </svg>
      <img src={dot(unless('image'))} alt="" width="20" height="20" />
      <a href={`/rows/${unless('link')}`}>Open</a>
      <button id="delete" disabled={unless('disabled') === 0}>
        Delete
      </button>
      <button id="more" aria-expanded={unless('expanded') > 0}>
        More
      </button>
      <p id="unsaved" style={{ opacity: unless('opacity') > 0 ? 1 : 0 }}>
        Not saved yet
      </p>
      <canvas ref={canvas} width="99" height="20" />
      <input ref={note} id="note" aria-label="Note" />
      <button id="save" onClick={save}>
        Save
      </button>
      <div className="far" style={{ position: 'absolute', top: 3000, left: unless('far') * 55 }}>
        Out of view
      </div>
    </section>
  );
}

function App() {
  const [id, choose] = useState(0);
  const Row = variant ? QuickRow : SlowRow;
  const list = (
    <ul>
      {Array.from({ length: 40 }, (_, row) => (
        <Row key={row} id={row} choose={choose} {...(variant && { isChosen: row === id })} />
      ))}
    </ul>
  );
  return (
    <ChosenContext.Provider value={id}>
      <style>{'.chosen { background: gold }'}</style>
      <Details id={id} />
      {variant ? <div>{list}</div> : list}
    </ChosenContext.Provider>
  );
}

mount(<App />);
