// A click makes a component throw. The variant says what catches that: nothing, a boundary around the page, or one around a card.
import { Component, useState } from 'react';
import { mount } from '#mount';
import { variant } from '../../kit/record.js';

class Boundary extends Component {
  state = { hasFailed: false };

  static getDerivedStateFromError() {
    return { hasFailed: true };
  }

  render() {
    return this.state.hasFailed ? <p id="sorry">Something went wrong</p> : this.props.children;
  }
}

function Card({ count }) {
  if (count > 0 && variant) throw new Error('Cannot read the cart');
  return <p id="count">{count}</p>;
}

const within = (name, children) => (variant === name ? <Boundary>{children}</Boundary> : children);

function Shop() {
  const [count, setCount] = useState(0);
  return (
    <main>
      <button id="add" onClick={() => setCount(count + 1)}>
        Add
      </button>
      {within('card', <Card count={count} />)}
    </main>
  );
}

mount(within('page', <Shop />));
