import { createContext, useContext } from 'react';
import { count } from '../kit/record.js';
import { times } from './parts.jsx';

const State = createContext(null);
State.displayName = 'State';
function Row() {
  count('outbox row');
  return <p />;
}
Row.displayName = 'Row';
function OutboxName() {
  count('outbox name');
  return useContext(State).name;
}
const names = times(3, (key) => <OutboxName key={key} />);

export function Outbox({ tick }) {
  return (
    <State value={{ name: 'outbox' }}>
      <h2>{tick}</h2>
      {names}
      {times(25, (key) => (
        <Row key={key} />
      ))}
    </State>
  );
}
