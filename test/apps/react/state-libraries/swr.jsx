import { memo } from 'react';
import useSWR, { mutate } from 'swr';
import { mount } from '#mount';
import { count, log } from '../kit/record.js';
import { IDS, isFixed, row } from '../kit/rows.jsx';

const options = { revalidateOnMount: false, revalidateOnFocus: false };
const write = (key, change) => mutate(key, change, { revalidate: false });
const useBoard = () => useSWR('/api/board', null, options).data;

function Row({ id }) {
  count('Row');
  return row(id, useBoard().selected === id);
}

const FixedRow = memo(function Row({ id, isSelected }) {
  count('Row');
  return row(id, isSelected);
});

function FixedRows() {
  const { selected } = useBoard();
  return IDS.map((id) => <FixedRow key={id} id={id} isSelected={selected === id} />);
}

function Status() {
  count('Status');
  const fetchUser = async () => (log('fetch'), { visits: 1 });
  const { data, error, mutate: revalidate } = useSWR(['user', 1], fetchUser, options);
  useSWR(null, fetchUser);
  return (
    <button id="other" onClick={() => revalidate()}>
      {error ?? `Other ${data?.visits ?? 0}`}
    </button>
  );
}

void write('/api/board', { selected: 0 }).then(() =>
  mount(
    <>
      <button id="next" onClick={() => write('/api/board', ({ selected }) => ({ selected: selected + 1 }))} />
      <Status />
      {isFixed ? <FixedRows /> : IDS.map((id) => <Row key={id} id={id} />)}
    </>,
  ),
);
