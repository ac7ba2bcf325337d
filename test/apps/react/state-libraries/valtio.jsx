import { memo } from 'react';
import { proxy, useSnapshot } from 'valtio';
import { proxyMap } from 'valtio/utils';
import { mount } from '#mount';
import { count, log } from '../kit/record.js';
import { IDS, isFixed, row } from '../kit/rows.jsx';

class Cart {
  items = [];
}

const board = proxy({
  selected: 0,
  user: { name: 'Ada', city: 'London' },
  cart: new Cart(),
  tags: proxyMap([['urgent', 0]]),
  get double() {
    log('double');
    return this.selected * 2;
  },
});
const counter = proxy({ hits: 0 });

function Row({ id }) {
  count('Row');
  return row(id, useSnapshot(board).selected === id);
}

const FixedRow = memo(function Row({ id, isSelected }) {
  count('Row');
  return row(id, isSelected);
});

function FixedRows() {
  const { selected } = useSnapshot(board);
  return IDS.map((id) => <FixedRow key={id} id={id} isSelected={selected === id} />);
}

function Status() {
  count('Status');
  const { hits } = useSnapshot(counter);
  const { user } = useSnapshot(board);
  return (
    <button
      id="other"
      onClick={() => (board.cart.items.push(user.name), board.tags.set('urgent', 1), counter.hits++)}
    >{`Other ${hits}`}</button>
  );
}

function Idle() {
  count('Idle');
  useSnapshot(counter);
  return <button id="next" onClick={() => board.selected++} />;
}

mount(
  <>
    <Idle />
    <Status />
    {isFixed ? <FixedRows /> : IDS.map((id) => <Row key={id} id={id} />)}
  </>,
);
