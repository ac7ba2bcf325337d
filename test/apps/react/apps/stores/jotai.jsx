import { atom, Provider, useAtomValue, useSetAtom } from 'jotai';
import { mount } from '#mount';
import { useCommitCount } from '../../kit/commits.js';
import { count, variant } from '../../kit/record.js';

const labelled = (debugLabel, config) => Object.assign(config, { debugLabel });
const itemsAtom = labelled('items', atom(0));
const totalAtom = labelled(
  'total',
  atom((get) => {
    count('total computed');
    return get(itemsAtom) * 3;
  }),
);
const userAtom = atom({ name: 'Ada' });

function Name() {
  useCommitCount('Name');
  return (
    <p className="card" id="name">
      {useAtomValue(userAtom).name}
    </p>
  );
}

function Total() {
  useCommitCount('Total');
  return (
    <p className="card" id="total">
      Total: {useAtomValue(totalAtom)}
    </p>
  );
}

function Items() {
  useCommitCount('Items');
  return <p className="card">{useAtomValue(itemsAtom)} items</p>;
}

function Buttons() {
  const setItems = useSetAtom(itemsAtom);
  const setUser = useSetAtom(userAtom);
  return (
    <p>
      <button id="add" onClick={() => setItems((items) => items + 1)}>
        Add
      </button>
      <button id="rename" onClick={() => setUser({ name: 'Grace' })}>
        Rename
      </button>
    </p>
  );
}

const page = (
  <main>
    <h1>Jotai</h1>
    <Buttons />
    <Name />
    <Total />
    <Items />
  </main>
);
mount(variant === 'context' ? <Provider>{page}</Provider> : page);
