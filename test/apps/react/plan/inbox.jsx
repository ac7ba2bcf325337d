import { createContext, useContext } from 'react';
import { count } from '../kit/record.js';
import { times } from './parts.jsx';

const State = createContext(null);
State.displayName = 'State';
function Row() {
  count('inbox row');
  return <li />;
}
Row.displayName = 'Row';
function InboxName() {
  count('inbox name');
  return useContext(State).name;
}
const names = times(6, (key) => <InboxName key={key} />);

export function Inbox({ tick }) {
  return (
    <State value={{ name: 'inbox' }}>
      <h2>{tick}</h2>
      {names}
      {times(40, (key) => (
        <Row key={key} />
      ))}
    </State>
  );
}
