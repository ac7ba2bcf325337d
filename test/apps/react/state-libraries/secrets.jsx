// Puts what is typed, what is stored and what `plant` is given in every place that an app has, under harmless names.
import { createContext, useContext, useState } from 'react';
import { useController, useForm } from 'react-hook-form';
import { mount } from '#mount';
import { HOLDERS } from './holders/holders.jsx';

const Account = createContext(null);
const login = JSON.parse(localStorage.getItem('login') ?? '{}');
const stored = [login.visit, JSON.parse(login.inner ?? '{}').visit].join(' ');

function Repeat() {
  const { control } = useForm({ defaultValues: { confirm: '' } });
  return <input id="a" type="password" {...useController({ control, name: 'confirm' }).field} />;
}

function Revealed({ bind }) {
  const [isShown, show] = useState(false);
  return (
    <>
      <input id="b" type={isShown ? 'text' : 'password'} {...bind('second')} />
      <button id="show" onClick={() => show(true)}>
        Show
      </button>
    </>
  );
}

function Summary() {
  const { typed, visitors } = useContext(Account);
  return [...visitors].map(([name, { size }]) => (
    <button key={name} id={`remove-${name}`} className="visitor" title={name}>
      {`${size} ${name} ${typed.second}`}
    </button>
  ));
}

function App() {
  const [typed, setTyped] = useState({
    first: '',
    second: '',
    long: '',
    short: '',
    note: '',
    boxes: ['', '', '', ''],
  });
  const [planted, plant] = useState({ key: 'none', value: 'none', event: 'none' });
  window.plant = plant;
  const bind = (name, format = (text) => text) => ({
    value: typed[name],
    onChange: ({ target }) => setTyped({ ...typed, [name]: format(target.value) }),
  });
  const setBox = (index, digit) => setTyped({ ...typed, boxes: typed.boxes.with(index, digit) });
  const code = typed.boxes.join('');
  const data = {
    fields: [typed.first, typed.second, typed.long, typed.short].map((value) => ({ value })),
    echo: `You typed ${typed.first} there`,
    body: JSON.stringify({ first: typed.first }),
    link: `/check/${encodeURIComponent(typed.first)}`,
    digits: Number(typed.long.replace(/\D/g, '')),
    boxes: typed.boxes,
    code,
    note: typed.note,
    stored,
    plain: planted.value,
    byKey: { [planted.key]: { visits: typed.first.length }, [`of:${typed.first}`]: 1 },
  };
  const read = (it) =>
    `${it.fields[0].value} ${it.byKey[planted.key]?.visits} ${it.byKey[`of:${typed.first}`]}`;
  const address = ['share', { id: planted.key, guess: typed.first }, `${planted.event}/${typed.first}`];
  const visitors = new Map([planted.key, typed.first].map((name) => [name, { size: 'M' }]));
  const send = () => {
    history.pushState(
      null,
      '',
      `./${encodeURIComponent(typed.first)}?with=${encodeURIComponent(typed.first)}`,
    );
    document.title = typed.first;
    console.error(`Refused ${typed.first}`);
    for (const body of [
      JSON.stringify(data),
      new URLSearchParams({ one: typed.first, two: typed.long, code }),
    ])
      void fetch(`/pages/plain.html?one=${encodeURIComponent(typed.second)}`, { method: 'POST', body });
  };
  return (
    <Account value={{ typed, visitors, [planted.key]: planted.value, size: 'M', count: 4 }}>
      <input id="c" type="password" {...bind('first')} />
      <Repeat />
      <Revealed bind={bind} />
      <input
        id="d"
        name="card"
        {...bind('long', (text) => text.replace(/\D/g, '').replace(/\d{4}(?=\d)/g, '$& '))}
      />
      <input id="e" autoComplete="cc-csc" {...bind('short')} />
      <input id="note" {...bind('note')} />
      <p>
        {typed.boxes.map((digit, index) => (
          <input
            key={index}
            className="box"
            maxLength={1}
            value={digit}
            onChange={({ target }) => setBox(index, target.value)}
          />
        ))}
      </p>
      <button id="send" onClick={send}>
        Send
      </button>
      <Summary />
      {Object.entries(HOLDERS).map(([name, Holder]) => (
        <p key={name}>
          <Holder data={data} read={read} address={address} />
        </p>
      ))}
    </Account>
  );
}

mount(<App />);
