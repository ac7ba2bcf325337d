import { createContext, useContext, useState } from 'react';
import { defineWorkload, scale } from '../../kit/workload.js';

// A text field beside 10,000 records in one value. Every update is a keystroke.
const ids = Array.from({ length: 10_000 * scale }, (_, index) => `r${index}`);
const byId = Object.fromEntries(
  ids.map((id, index) => [id, { id, title: `Record ${index}`, tags: ['a', 'b'] }]),
);
const DeskContext = createContext(null);
let type;

function DeskProvider({ children }) {
  const [desk, setDesk] = useState({ draft: { text: '' }, records: { ids, byId } });
  type = (edit) => setDesk((old) => ({ ...old, draft: { text: edit(old.draft.text) } }));
  return <DeskContext.Provider value={desk}>{children}</DeskContext.Provider>;
}

function Editor() {
  const { text } = useContext(DeskContext).draft;
  return <input value={text} onChange={({ target: { value } }) => type(() => value)} />;
}

function Summary() {
  return <p>{`${useContext(DeskContext).records.ids.length} records`}</p>;
}

function Row({ index }) {
  const { records } = useContext(DeskContext);
  return <li>{records.byId[records.ids[index]].title}</li>;
}

const rows = Array.from({ length: 50 }, (_, index) => <Row key={index} index={index} />);
defineWorkload(
  <DeskProvider>
    <Editor />
    <Summary />
    <ul>{rows}</ul>
  </DeskProvider>,
  () => type((text) => (text.length < 80 ? `${text}a` : 'a')),
);
