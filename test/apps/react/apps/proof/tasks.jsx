// Texts that look like noise and are none. Any variant memoises the rows, and all but `fixed` break one text.
import { memo, useState } from 'react';
import { mount } from '#mount';
import { variant } from '../../kit/record.js';

const code = Math.random().toString(36).slice(2, 8);
const key = crypto.randomUUID().slice(0, 8);

function Task({ number, due = Date.now() }) {
  return (
    <tr>
      <td>Task {number}</td>
      <td className="due">{new Date(due).toLocaleTimeString('en-GB', { timeStyle: 'short' })}</td>
    </tr>
  );
}
const Row = variant ? memo(Task) : Task;
/** Hours away from the present, whenever the test runs. */
const dueOf = (number) => Date.now() - (Date.now() % 86_400_000) + number * 23 * 60_000;

function App() {
  const [cart, setCart] = useState([]);
  const [clicks, setClicks] = useState(0);
  const add = (name) => {
    setClicks(clicks + 1);
    setCart([...(variant === 'cart' ? [] : cart), name]);
  };
  const [dues] = useState(() => Array.from({ length: 30 }, (_, number) => dueOf(number)));
  const unless = (broken) => (variant === broken ? 0 : clicks);
  return (
    <>
      {['Tea', 'Milk', 'Bread'].map((name) => (
        <button key={name} id={name} onClick={() => add(name)}>
          Add {name}
        </button>
      ))}
      <p id="order">
        Order {code} {key}, total ${unless('total') * 15}
      </p>
      <p id="password-strength">{unless('masked') ? 'Strong' : 'Weak'}</p>
      <table>
        <tbody>
          {dues.map((due, number) => (
            <Row key={number} number={number} due={variant === 'date' ? undefined : due} />
          ))}
        </tbody>
      </table>
      <ul aria-live="polite">
        {cart.map((name) => (
          <li key={name}>{name}</li>
        ))}
      </ul>
    </>
  );
}

mount(<App />);
