import { expect, test } from 'vitest';
import { declarationAround, declarationOfElement } from '../../../src/sources/declarations.ts';
import { guardsAgainstEmpty } from '../../../src/sources/default-guard.ts';
import { setUpPlace } from '../../../src/sources/injected-store.ts';
import { functionNameAt, namedFunctionAround } from '../../../src/sources/names.ts';
import { placeIn, SourceText } from '../../../src/sources/place.ts';
import { storeDeclaration } from '../../../src/sources/store-declaration.ts';
import { providedFieldsAt } from '../../../src/sources/syntax/provided-fields.ts';
import { hasOtherInputs } from '../../../src/sources/write-site.ts';

const fileOf = (text: string, name = 'cart-row.tsx') => ({
  url: `https://app.test/src/${name}`,
  content: new SourceText(text),
  origin: 'app' as const,
});

/** The place that `§` marks. */
const at = (text: string, name?: string) => placeIn(fileOf(text.replace('§', ''), name), text.indexOf('§'));

test.each([
  ['return <p>Switch user? {user.name}</p>;', false],
  ['/* if (!user) return; */ return user.name;', false],
  [`log('user || guest'); return user.name;`, false],
  ['return list.map((user) => user?.name) + user.name;', false],
  ['return user ? user.name : null;', true],
  ['return <p>{user?.name}</p>;', true],
  [`${'work();\n'.repeat(300)} if (!user) throw new Error();`, true],
])('a read of a context is guarded or not, in case %#', (rest, isGuarded) => {
  const place = at(`function Badge() { const user = §useContext(UserContext); ${rest} }`);
  expect(guardsAgainstEmpty(place)).toBe(isGuarded);
});

test.each([
  ['export const Row = memo(forwardRef<A, (b: B) => C>(§(props, ref) => null));', 'Row'],
  ['const Row: FC<{ pick?: (id: Id) => void }> = §({ pick }) => null;', 'Row'],
  ['@Component({ template: `class Other {}` })\nexport §class Row {}', 'Row'],
  ['§@Component({})\nexport class Row {}', 'Row'],
  ['export default memo(§() => null);', 'CartRow'],
  ['// const Old =\nrender(§() => null);', undefined],
])('the function in `%s` is called %s', (text, name) => {
  expect(functionNameAt(at(text))).toBe(name);
});

test('text that looks like a declaration is none', () => {
  const place = at(
    'export function Help() {\n  const add = () => <pre>\nconst sample = 1\n{§save()}</pre>;\n}',
  );
  expect([declarationAround(place)?.name, namedFunctionAround(place)]).toEqual(['Help', 'add']);
});

test("an element leads to the app's declaration, past an import in a comment", () => {
  const element = at(
    `/*\nimport Row from './old';\n*/\nimport Row from './row';\nexport default () => §<Row />;`,
  );
  const files = [
    fileOf('export default function Old() {}', 'old.jsx'),
    fileOf('const Row = styled.li``;\nexport default connect(select)(Row);', 'row.jsx'),
  ];
  expect(declarationOfElement(element, files)).toMatchObject({ name: 'Row', madeBy: 'styled.li' });
});

test("a store's call in a comment is not counted", () => {
  const component = at(`const cart = createStore(), prices = createStore();
    export §function Total() { /* useStore(prices) */ return useStore(cart); }`);
  const use = { as: 'argument' as const, names: ['useStore'], index: 0, count: 1 };
  expect(storeDeclaration(use, component, [component.file])?.name).toBe('cart');

  const config = fileOf(
    `import { provideStore } from '@ngrx/store';\n// provideStore({})\nboot([provideStore()]);`,
    'main.ts',
  );
  const setUp = setUpPlace({ kind: 'store-set-up', names: ['provideStore'], from: '@ngrx/store' }, [config]);
  expect(setUp?.location.line).toBe(3);
});

test.each([
  [`§setTitle('A new document in ' + folder);`, false],
  ['const { title } = document; §setTitle(title);', true],
])('the effect `%s` has other inputs than props and state: %s', (body, hasOthers) => {
  expect(hasOtherInputs(at(`useEffect(() => { ${body} });`))).toBe(hasOthers);
});

test.each([
  [
    '',
    `{ items, total: 1, 'sub-total': 2, add() {}, nested: { inner } }`,
    ['items', 'total', 'sub-total', 'add', 'nested'],
  ],
  [
    'const actions = { add }; const value = useMemo(() => ({ items, ...actions }), [items]);',
    'value',
    ['items', 'add'],
  ],
  ['const value = useMemo<Cart>(() => { return { items } as Cart; }, []);', 'value!', ['items']],
  ['', '{ items, ...props }', undefined],
  ['', '{ items, [key]: 1 }', undefined],
  ['const value = { items }; value.total = 1;', 'value', undefined],
  ['const [value] = useState({ items });', 'value', undefined],
  ['const value = useCart();', 'value', undefined],
  ['if (props.isEmpty) return <Cart.Provider value={{ items }} />;', '{ items }', ['items']],
  ['if (props.isEmpty) return <Cart.Provider value={{ total }} />;', '{ items }', undefined],
])('after `%s`, the value %s has the fields %j', (statements, value, fields) => {
  const place = at(`function Shop(props) { ${statements} return §<Cart.Provider value={${value}} />; }`);
  expect(providedFieldsAt(place)).toEqual(fields);
});
