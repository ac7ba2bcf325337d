// Components that are made anew for the same data, and ones that are replaced on purpose. `?variant=` picks one.
import { flexRender, getCoreRowModel, useReactTable } from '@tanstack/react-table';
import { StrictMode, useEffect, useState } from 'react';
import { mount } from '#mount';
import { count, query, variant } from '../../kit/record.js';

function Note({ id, value, onEdit }) {
  useEffect(() => count('mounts'), []);
  return <input id={`note${id}`} value={value} onChange={(event) => onEdit(id, event.target.value)} />;
}
function NoteCell({ row, table }) {
  return Note({ id: row.index, value: row.original.note, onEdit: table.options.meta.edit });
}

const COLUMNS = [
  { accessorKey: 'name', cell: ({ getValue }) => <b>{getValue()}</b> },
  { accessorKey: 'note', cell: ({ row, table }) => <NoteCell row={row} table={table} /> },
];

function useParts() {
  const [parts, setParts] = useState(() =>
    Array.from({ length: 20 }, (_, id) => ({ id, name: `part ${id}`, note: '' })),
  );
  return [parts, (at, note) => setParts((old) => old.map((it) => (it.id === at ? { ...it, note } : it)))];
}

function Stock({ isSteady }) {
  const [data, edit] = useParts();
  const columns = [
    { accessorKey: 'name', cell: (info) => <b>{info.getValue()}</b> }, // name cell
    { accessorKey: 'note', cell: (info) => <NoteCell row={info.row} table={info.table} /> }, // note cell
  ];
  const table = useReactTable({
    data,
    columns: isSteady ? COLUMNS : columns,
    getCoreRowModel: getCoreRowModel(),
    meta: { edit },
  });
  return table.getRowModel().rows.map((row) => (
    <p key={row.id}>
      {row.getVisibleCells().map((cell) => (
        <span key={cell.id}>{flexRender(cell.column.columnDef.cell, cell.getContext())}</span>
      ))}
    </p>
  ));
}

function RandomKeys() {
  const [parts, edit] = useParts();
  return parts.map(({ id, note }) => <Note key={Math.random()} id={id} value={note} onEdit={edit} />); // keys
}
function RandomKeysAround() {
  const [parts, edit] = useParts();
  return parts.map(({ id, note }) => (
    <p key={crypto.randomUUID()}>
      <Note id={id} value={note} onEdit={edit} />
    </p>
  ));
}

const framed = (Inner) =>
  function Framed(props) {
    return <Inner {...props} />;
  };
function WrapsInRender() {
  const [parts, edit] = useParts();
  const FramedNote = framed(Note);
  return parts.map(({ id, note }) => <FramedNote key={id} id={id} value={note} onEdit={edit} />);
}

function Counter() {
  const [clicks, setClicks] = useState(0);
  return <button id="counter" onClick={() => setClicks(clicks + 1)}>{`Clicks ${clicks}`}</button>;
}
function HoldsState() {
  const [parts, edit] = useParts();
  const Panel = () => <Counter />;
  return [
    <Panel key="panel" />,
    ...parts.slice(0, 4).map(({ id, note }) => <Note key={id} id={id} value={note} onEdit={edit} />),
  ];
}

const PAGES = ['one', 'two', 'three'].map((name) => framed(() => <p>{name}</p>));
/** A key that resets, pages that one function has made, and a list of other items. */
function OnPurpose() {
  const [parts, edit] = useParts();
  const edits = parts.filter(({ note }) => note).length;
  const Page = PAGES[edits % PAGES.length];
  return (
    <>
      {parts.slice(0, 4).map(({ id, note }) => (
        <Note key={id} id={id} value={note} onEdit={edit} />
      ))}
      <Counter key={edits} />
      <Page />
      {parts.map(({ id }) => (
        <Counter key={`${edits} ${id}`} />
      ))}
    </>
  );
}

const APPS = {
  table: <Stock />,
  'steady-table': <Stock isSteady />,
  'random-keys': <RandomKeys />,
  'random-keys-around': <RandomKeysAround />,
  'wraps-in-render': <WrapsInRender />,
  'holds-state': <HoldsState />,
  'on-purpose': <OnPurpose />,
};

mount(query.has('strict') ? <StrictMode>{APPS[variant]}</StrictMode> : APPS[variant]);
