import { useState } from 'react';
import { createContext, useContextSelector } from 'use-context-selector';
import { mount } from '#mount';
import { CommitCounter } from '../kit/commit-counter.jsx';
import { log } from '../kit/record.js';
import { IDS, isFixed, row } from '../kit/rows.jsx';

const BoardContext = createContext(null);

// The library has React call every consumer for every change, so these count commits and not calls.
function Row({ id }) {
  const answer = useContextSelector(BoardContext, (board) =>
    isFixed ? board.selected === id : board.selected,
  );
  return (
    <>
      <CommitCounter name="Row" />
      {row(id, isFixed ? answer : answer === id)}
    </>
  );
}

function Status() {
  return (
    <>
      <CommitCounter name="Status" />
      {`Other ${useContextSelector(BoardContext, (board) => (log('selector'), board.user.visits))}`}
    </>
  );
}

function BoardProvider({ children }) {
  const [board, setBoard] = useState({ selected: 0, user: { visits: 0 } });
  return (
    <BoardContext.Provider value={board}>
      <button id="next" onClick={() => setBoard({ ...board, selected: board.selected + 1 })} />
      <button id="other" onClick={() => setBoard({ ...board, user: { visits: 1 } })} />
      {children}
    </BoardContext.Provider>
  );
}

mount(
  <BoardProvider>
    <p>
      <Status />
    </p>
    {IDS.map((id) => (
      <Row key={id} id={id} />
    ))}
  </BoardProvider>,
);
