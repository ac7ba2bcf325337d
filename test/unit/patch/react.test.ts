import { describe, expect, test } from 'vitest';
import { at, rewritten } from './rewritten.ts';

const named = (name: string, path = 'src/a.jsx') => ({ name, source: at(path) });
async function one(code: string, rewrite: object, path = 'src/a.jsx') {
  const { files, reason } = await rewritten({ [path]: code }, rewrite);
  return files[path] ?? `No patch: ${reason}`;
}

describe('memo', () => {
  const memo = { kind: 'memo', component: named('Row') };
  test.each([
    [
      'export default function Row() { return <p />; }',
      'function Row() { return <p />; }\n\nexport default memo(Row);',
    ],
    ['const Row = () => <p />;\nexport default Row;', 'export default memo(Row);'],
    [
      'export const Row = ({ id }) => <p>{id}</p>;',
      'export const Row = memo(function Row({ id }) {\n  return <p>{id}</p>;\n});',
    ],
    [
      '// Why.\nfunction Row() { return <Row />; }',
      '// Why.\nconst Row = memo(function Row() { return <Row />; });',
    ],
    [
      'const Row = forwardRef((props, ref) => <p ref={ref} />);',
      'memo(forwardRef((props, ref) => <p ref={ref} />))',
    ],
    [
      "// For types.\nimport types from 'prop-types';\nconst Row = () => <p />;",
      "// For types.\nimport types from 'prop-types';\nimport { memo } from 'react';",
    ],
    ["import React from 'react';\nclass Row extends React.Component {}", 'extends React.PureComponent'],
    ['let renders = 0;\nfunction Row() { renders++; return <p />; }', 'memo(function Row'],
    ['function Row() { return <p onClick={() => alert(location.href)} />; }', 'memo(function Row'],
    ['const rows = [Row];\nfunction Row() { return <p />; }', 'No patch: Row is used above'],
    ['function Row() { return <p />; }\nconst List = () => <b>{Row()}</b>;', 'No patch: Row is also called'],
    ['function Row({ box }) { return <p>{box.current}</p>; }', 'No patch: src/a.jsx:1 reads box.current'],
    [
      'function Row({ table }) { return <p>{table.getState().page}</p>; }',
      'No patch: src/a.jsx:1 reads table.getState',
    ],
    [
      'const Url = () => <a>{location.hash}</a>;\nfunction Row() { return <Url />; }',
      'No patch: src/a.jsx:1 reads location',
    ],
    [
      'let user;\nexport const set = (it) => (user = it);\nfunction Row() { return <p>{user}</p>; }',
      'No patch: src/a.jsx:3 reads user',
    ],
  ])('%s', async (code, expected) => expect(await one(code, memo)).toContain(expected));
});

describe('stable props', () => {
  const ROW =
    'function Row({ onPick, format, load }) { useEffect(() => { load?.(); }, [load]); return <b onClick={onPick}>{format?.()}</b>; }';
  const inList = (body: string, props: string[]) =>
    one(`${ROW}\nfunction List({ id }) {\n  const [n, setN] = useState(0);\n  ${body}\n}`, {
      kind: 'stable-props',
      component: named('List'),
      child: named('Row'),
      props,
    });
  test.each([
    [
      'return <Row onPick={() => setN(1)} />;',
      'onPick',
      'const handlePick = useCallback(() => setN(1), []);',
    ],
    [
      'return <Row onPick={() => setN(n + 1)} />;',
      'onPick',
      'const handlePick = useStableCallback(() => setN(n + 1));',
    ],
    [
      'function pick() { save(n); }\n  return <Row onPick={pick} />;',
      'onPick',
      'const pick = useStableCallback(() => { save(n); });',
    ],
    [
      'const format = () => `${n}`;\n  return <Row format={format} />;',
      'format',
      'useCallback(() => `${n}`, [n])',
    ],
    [
      'const load = () => { get(id); };\n  return <Row load={load} />;',
      'load',
      'useCallback(() => { get(id); }, [id])',
    ],
    ['return <Row style={{ margin: 0 }} />;', 'style', 'const rowStyle = { margin: 0 };\n\nfunction List'],
    ['return <Row range={[n, id]} />;', 'range', 'const rowRange = useMemo(() => [n, id], [n, id]);'],
    [
      'return <ul>{ids.map((it) => <Row key={it} onPick={() => setN(it)} />)}</ul>;',
      'onPick',
      '<ul>{keepStable(ids.map(',
    ],
    [
      'return <ul>{ids.map((it) => <Row key={it} format={() => it} />)}</ul>;',
      'format',
      'No patch: format is made at',
    ],
    [
      'if (!id) return null;\n  return <Row range={[n]} />;',
      'range',
      'No patch: src/a.jsx:5 may come after a return',
    ],
    [
      'const format = () => later;\n  const later = n;\n  return <Row format={format} />;',
      'format',
      'No patch: The code at src/a.jsx:4 uses later',
    ],
  ])('%s', async (body, prop, expected) => expect(await inList(body, [prop])).toContain(expected));
});

describe('kept elements', () => {
  const keep = (body: string, unsafe: string[] = []) =>
    one(`function Page({ children, row }) {\n  return (\n    <div>${body}</div>\n  );\n}`, {
      kind: 'keep-elements',
      component: named('Page'),
      parts: ['Menu'],
      unsafe,
    });
  test('the brackets of the return become the call, and a second patch adds nothing', async () => {
    const { files } = await rewritten(
      { 'src/a.jsx': await keep('<Menu />') },
      { kind: 'keep-elements', component: named('Page'), parts: ['Menu'], unsafe: [] },
    );
    expect(await keep('<Menu />')).toContain(
      '  const keepStable = useStableElements();\n  return keepStable(\n    <div><Menu /></div>\n  );',
    );
    expect(files).toEqual({});
  });
  test.each(['{children}', '{flexRender(row)}', '<Clock />'])('%s stays outside', async (other) =>
    expect(await keep(`<Menu />${other}`, ['Clock'])).toContain(`<div>{keepStable(<Menu />)}${other}</div>`),
  );
});

describe('a context', () => {
  const provider = (body: string) => `import { createContext, useContext, useState } from 'react';
export const Cart = createContext(null);
export function Provider({ children }) {
  const [items, setItems] = useState([]);
  ${body}
}`;
  const INLINE = 'return <Cart.Provider value={{ items, setItems }}>{children}</Cart.Provider>;';
  const source = at('src/a.jsx', 5);

  test.each([
    [INLINE, 'const contextValue = useMemo(() => ({ items, setItems }), [items]);'],
    [
      'const big = items.filter(Boolean);\n  const value = { big };\n  return <Cart.Provider value={value} />;',
      'useMemo(() => items.filter(Boolean), [items]);\n  const value = useMemo(() => ({ big }), [big]);',
    ],
    ['return <Cart.Provider value={{ width: box.current }} />;', 'No patch: src/a.jsx:5 reads box.current'],
  ])('is memoised: %s', async (body, expected) =>
    expect(await one(provider(body), { kind: 'memoise-value', source })).toContain(expected),
  );

  const split = (reader: string) =>
    rewritten(
      {
        'src/a.jsx': provider(INLINE),
        'src/b.jsx':
          "import { Cart } from './a';\nexport const Count = () => useContext(Cart).items.length + useContext(Cart).items[0];",
        'src/c.jsx': `import { Cart } from '@/a';\n${reader}`,
      },
      { kind: 'split-context', source, parts: [['items'], ['setItems']] },
    );
  test('is split, for a reader behind an alias too', async () => {
    const { files } = await split('function Clear() { const { setItems } = useContext(Cart); }');
    expect(files['src/c.jsx']).toBe(
      "import { CartActions } from '@/a';\nfunction Clear() { const { setItems } = useContext(CartActions); }",
    );
    expect(files['src/a.jsx']).toContain(
      '  return (\n    <Cart.Provider value={contextValue}>\n      <CartActions.Provider value={actionsValue}>\n        {children}\n      </CartActions.Provider>\n    </Cart.Provider>\n  );',
    );
  });
  test.each([
    'const All = () => <Panel {...useContext(Cart)} />;',
    'function Rest() { const { items, ...rest } = useContext(Cart); }',
    'const Old = () => <Cart.Consumer>{({ setItems }) => null}</Cart.Consumer>;',
    'const Fake = () => <Cart.Provider value={{}} />;',
  ])('is not split for: %s', async (reader) =>
    expect(await split(reader)).toEqual({ files: {}, reason: expect.stringContaining('src/c.jsx:2') }),
  );
});

describe('out of a render', () => {
  test('a component takes what it used as props, with their types', async () => {
    const code =
      'function Form({ label }: { label: string }) {\n  const [n] = useState(0);\n  // Shown last.\n  const Foot = () => <p>{label}{n}</p>;\n  return <Foot />;\n}';
    expect(
      await one(
        code,
        { kind: 'move-out', component: named('Form', 'src/a.tsx'), inner: [named('Foot', 'src/a.tsx')] },
        'src/a.tsx',
      ),
    ).toBe(
      '// Shown last.\nconst Foot = ({ label, n }: { label: string; n: number }) => <p>{label}{n}</p>;\n\nfunction Form({ label }: { label: string }) {\n  const [n] = useState(0);\n  return <Foot label={label} n={n} />;\n}',
    );
  });
  test('the lines of a string keep their indent', async () => {
    const code = 'function Form() {\n  const Box = styled.pre`\n    a\n  `;\n  return <Box />;\n}';
    expect(await one(code, { kind: 'move-out', component: named('Form'), inner: [named('Box')] })).toMatch(
      /^const Box = styled.pre`\n {4}a\n {2}`;/,
    );
  });
  test.each([
    [
      'function App() {\n  const client = new QueryClient();\n  return <Provider client={client} />;\n}',
      'const [client] = useState(() => new QueryClient());',
    ],
    [
      'const App = ({ id }) => <Provider store={makeStore(id)} />;',
      'const store = useMemo(() => makeStore(id), [id]);\n  return <Provider store={store} />;',
    ],
  ])('a store: %s', async (code, expected) =>
    expect(await one(code, { kind: 'make-once', component: named('App') })).toContain(expected),
  );
});

describe('selectors', () => {
  const inRow = (body: string, rewrite: object) =>
    one(`import { useAtom } from 'jotai';\nfunction Row({ id }) {\n  ${body}\n}`, {
      component: named('Row'),
      ...rewrite,
    });
  test.each([
    [
      'const chosen = useSelector((s) => s.chosen);\n  return chosen === id;',
      'const isChosen = useSelector((s) => s.chosen === id);\n  return isChosen;',
    ],
    [
      'const ids = useSelector((s) => s.ids);\n  const isMine = ids.includes(id);\n  return isMine;',
      'const isMine = useSelector((s) => s.ids.includes(id));\n  return isMine;',
    ],
    [
      'const { a, b } = useSelector((s) => s.ui);\n  return [a, b];',
      'const a = useSelector((s) => s.ui.a);\n  const b = useSelector((s) => s.ui.b);',
    ],
    ['const user = useSelector((s) => s.user);\n  return id && user.name;', 'No patch'],
    ['const chosen = useSelector((s) => s.chosen);\n  return [chosen === id, chosen];', 'No patch'],
  ])('%s', async (body, expected) =>
    expect(await inRow(body, { kind: 'narrow-selector' })).toContain(expected),
  );
  test('a copy is compared shallowly, and a setter is taken alone', async () => {
    const copy = 'const it = useAppStore((s) => ({ a: s.a }));';
    expect(await inRow(copy, { kind: 'shallow-selector', library: 'Zustand' })).toContain(
      'useAppStore(useShallow((s) => ({ a: s.a })))',
    );
    expect(await inRow(copy, { kind: 'shallow-selector', library: 'Redux' })).toContain(
      '({ a: s.a }), shallowEqual)',
    );
    expect(await inRow('const [, set] = useAtom(n);', { kind: 'take-setter' })).toMatch(
      /^import \{ useSetAtom \} from[^]*const set = useSetAtom\(n\);/,
    );
  });
});

test('a path from a trace leads to no file but the project’s own', async () => {
  const component = {
    name: 'Row',
    source: { url: 'webpack:///../../outside/row.jsx', line: 1, mapped: true },
  };
  expect(await one('function Row() {}', { kind: 'memo', component })).toContain(
    "is not among the app's files",
  );
});
