import { expect, test } from 'vitest';
import { SourceText } from '../../../src/sources/place.ts';
import { outsideStateOf } from '../../../src/sources/syntax/outside-state.ts';
import { renderCodeOf } from '../../../src/sources/syntax/render-code.ts';
import { codeAt } from '../../../src/sources/syntax/parse.ts';

const fileOf = (url: string, text: string) => ({
  url,
  content: new SourceText(text),
  origin: 'app' as const,
});

const OTHERS = [
  fileOf('env.ts', `export const environment = { title: 'Shop' }; export enum Status { Open }`),
  fileOf('session.ts', `export const session = { user: '' }; export const store = createStore();`),
  fileOf(
    'login.ts',
    `import { session } from '@app/core'; export function logIn() { session.user = 'Ada'; }`,
  ),
  fileOf('time.ts', `export function ageOf(time: number) { return new Date().getTime() - time; }`),
];

test.each([
  ['environment.title + Status.Open + LIMIT', undefined],
  [`format(this.location, 'window') /* document */`, undefined],
  ['this.items.map((location) => location.name)', undefined],
  ['new Date(this.time).getFullYear()', undefined],
  ['isBrowser && theme() && Units.metres(1)', undefined],
  ['window.innerWidth < LIMIT', 'window'],
  [`localStorage.getItem('token')`, 'localStorage'],
  ['ageOf(this.time)', 'the clock'],
  ['dayjs().isAfter(this.time)', 'dayjs()'],
  ['session.user', 'the variable session'],
  ['store.getState()', 'the variable store'],
  ['visits', 'the variable visits'],
  ['Units.isNarrow()', 'screen'],
])('a getter that returns %s reads %s', (expression, outside) => {
  const text = `import { environment, Status, session, store, ageOf } from '@app/core';
    import { format } from 'date-fns';
    import dayjs from 'dayjs';
    const [LIMIT, isBrowser] = [600, typeof window !== 'undefined'];
    const theme = signal('dark');
    let visits = 0;
    class Units { static metres(n: number) { return n; } static isNarrow() { return screen.width < 600; } }
    @Component({ template: '' })
    export class Shown {
      @Input() time!: number;
      constructor(private readonly router: Router) { visits++; }
      get shown(): unknown { return <unknown>(${expression}); }
    }`;
  const file = fileOf('shown.ts', text);
  expect(outsideStateOf(codeAt(file, text.indexOf('get shown'))!, [file, ...OTHERS])).toBe(outside);
});

test.each([
  ['let held; const up = () => { held = 1; };', '<A on={() => held} />', { variables: ['held'] }],
  [
    'let held; useEffect(() => { (held as number) = 1; });',
    '<A {...{ on() { held; } }} />',
    { variables: ['held'] },
  ],
  ['const picked: number[] = [];', '<A on={(id) => picked.push(id)} />', { variables: ['picked'] }],
  ['', 'ids.map((id) => { const on = pick.bind(null, id); return <A on={on} />; })', { madeIn: 'loop' }],
  ['', 'Array.from(ids, (id) => <A on={{ id }} />)', { madeIn: 'loop' }],
  ['', '<List row={(id) => <A on={() => id} />} />', { madeIn: 'callback' }],
  ['const on = () => 1;', 'ids.map((id) => <A on={on} />)', undefined],
  ['const ref = useRef(0);', '<A on={() => { ref.current++; }} />', undefined],
  ['let label = 1; if (ids) label = 2;', '<A on={() => label} />', undefined],
  ['', '<A on={() => { clicks++; }} />', undefined],
])('after `%s`, the prop in %s is unsafe by %j', (statements, elements, unsafe) => {
  const text = `let clicks = 0;
    export const Board = memo(<T,>({ ids }: Props<T>) => { ${statements} return <>{${elements}}</>; });`;
  const file = fileOf('board.tsx', text);
  const { unsafeProps } = renderCodeOf(codeAt(file, text.indexOf('export'))!, file, []);
  expect(unsafeProps.find(({ name }) => name === 'on')).toEqual(
    unsafe && { name: 'on', variables: [], ...unsafe },
  );
});

test('a file that cannot be parsed has no code', () => {
  expect(codeAt(fileOf('board.vue', '<template><p v-if="a">'), 0)).toBeUndefined();
});

test.each([
  ['const { a, b: c, unused } = useCart(); return a + c;', { names: ['Cart'], takes: ['a', 'b'] }],
  ['const { a, ...rest } = useCart(); return [a, rest];', { takes: undefined }],
  ['const cart = useCart(); return <A on={() => cart.add(cart.id)} />;', { takes: ['add', 'id'] }],
  ['const cart = useCart(); return <A cart={cart} />;', { takes: undefined, isForHandlers: undefined }],
  ['const [_, set] = useAtom(open); return <A onOpen={set} />;', { takes: ['1'], packages: ['jotai'] }],
  [
    'const [Icon, set] = useAtom(open); return <Icon onOpen={set} />;',
    { takes: ['0', '1'], isForHandlers: undefined },
  ],
  [
    'const go = useGo(); const up = useCallback(() => go(1), [go]); return <A onUp={up} />;',
    { isForHandlers: true },
  ],
  ['const go = useGo(); useEffect(() => go(1)); return <A onUp={go} />;', { isForHandlers: undefined }],
  [
    'const go = useGo(); return <A row={() => go(1)} />;',
    { packages: ['@kit/router'], isForHandlers: undefined },
  ],
  ['const go = useGo(); return <A onUp={go(1)} />;', { isForHandlers: undefined }],
])('the hook in `%s` is read as %j', (body, expected) => {
  const text = `import { useContext } from 'react'; import { useAtom } from 'jotai'; import { useGo } from '@kit/router/dom';
    const useCart = () => useContext(Cart);
    export function Panel() { const [n] = useState(0); ${body} }`;
  const file = fileOf('panel.jsx', text);
  expect(renderCodeOf(codeAt(file, text.indexOf('export'))!, file, []).hooks).toMatchObject([
    { line: 3, ...expected },
  ]);
});
