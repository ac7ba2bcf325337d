import { atom, useAtom, useAtomValue, useAtomValueRawSync, useSetAtom } from 'jotai';
import { useMemo } from 'react';
import { mount } from '#mount';
import { CommitCounter } from '../kit/commit-counter.jsx';
import { log } from '../kit/record.js';
import { IDS, isFixed, row } from '../kit/rows.jsx';

const selectedAtom = atom(0);
const visitsAtom = atom(0);
const doubleAtom = atom((get) => (log('double'), get(visitsAtom) * 2));

const useSelected = () => useAtomValue(selectedAtom);

function Row({ id }) {
  return (
    <>
      <CommitCounter name="Row" />
      {row(id, useSelected() === id)}
    </>
  );
}

function FixedRow({ id }) {
  return (
    <>
      <CommitCounter name="Row" />
      {row(id, useAtomValue(useMemo(() => atom((get) => get(selectedAtom) === id), [id])))}
    </>
  );
}

function Status() {
  const [visits, setVisits] = useAtom(visitsAtom);
  const double = useAtomValueRawSync(doubleAtom);
  const select = useSetAtom(selectedAtom);
  return (
    <>
      <CommitCounter name="Status" />
      {
        <>
          <button id="next" onClick={() => select((selected) => selected + 1)}>
            {double}
          </button>
          <button id="other" onClick={() => setVisits(1)}>{`Other ${visits}`}</button>
        </>
      }
    </>
  );
}

mount(
  <>
    <Status />
    {IDS.map((id) => (isFixed ? <FixedRow key={id} id={id} /> : <Row key={id} id={id} />))}
  </>,
);
