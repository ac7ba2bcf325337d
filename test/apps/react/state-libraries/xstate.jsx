import { createActorContext, useMachine } from '@xstate/react';
import { assign, createMachine } from 'xstate';
import { mount } from '#mount';
import { count, log } from '../kit/record.js';
import { IDS, isFixed, row } from '../kit/rows.jsx';

const Board = createActorContext(
  createMachine({
    context: { selected: 0, title: 'Board' },
    initial: 'resting',
    states: { resting: {}, moving: { entry: () => log('moving') } },
    on: { NEXT: { target: '.moving', actions: assign({ selected: ({ context }) => context.selected + 1 }) } },
  }),
);

const toggleMachine = createMachine({
  id: 'toggle',
  initial: 'off',
  states: { off: { on: { FLIP: 'on' } }, on: {} },
});

function Row({ id }) {
  count('Row');
  return row(id, Board.useSelector((state) => state.context.selected) === id);
}

function FixedRow({ id }) {
  count('Row');
  return row(
    id,
    Board.useSelector((state) => state.context.selected === id),
  );
}

function Status() {
  count('Status');
  const actor = Board.useActorRef();
  const isMoving = Board.useSelector((state) => state.matches('moving'));
  return (
    <button id="next" onClick={() => actor.send({ type: 'NEXT' })}>
      {isMoving ? 'Moving' : 'Resting'}
    </button>
  );
}

function Toggle() {
  count('Toggle');
  const [state, send] = useMachine(toggleMachine);
  return (
    <button
      id="other"
      onClick={() => send({ type: 'FLIP' })}
    >{`Other ${Number(state.matches('on'))}`}</button>
  );
}

mount(
  <Board.Provider>
    <Status />
    <Toggle />
    {IDS.map((id) => (isFixed ? <FixedRow key={id} id={id} /> : <Row key={id} id={id} />))}
  </Board.Provider>,
);
