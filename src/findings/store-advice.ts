// Each store library's own words for a fix.
import type { Provider } from '../model/records.ts';
import { joinPaths, pathSteps, stepKey } from '../protocol/paths.ts';
import type { Remedy } from './advice.ts';
import { identifierOf } from './identifiers.ts';

/** For components that read a changed path and show only an answer about it. `names` lists them. */
type Narrow = (names: string, path: string) => Remedy;

const selectWith =
  (call: (selector: string) => string): Narrow =>
  (names, path) => ({
    fix: `Narrow the selector of ${names} to the answer that it shows, such as a boolean.`,
    snippet: `const isMine = ${call(`(state) => ${joinPaths('state', path)} === mine`)};`,
  });

/** For a library whose hook takes no selector. */
const readInParent =
  (hook: string): Narrow =>
  (names) => ({
    fix: `Call ${hook} once, in the parent of ${names}. Pass each only the answer that it shows, such as a boolean, and wrap it in memo().`,
    snippet: 'rows.map((row) => <Row key={row.id} isMine={selected === row.id} />)',
  });

/** React Hook Form calls the field at `values.items[0].name` `items.0.name`. */
export function fieldNameOf(path: string): string {
  return pathSteps(path).slice(1).map(stepKey).join('.');
}

const NARROW: Record<string, Narrow> = {
  MobX: (names, path) => ({
    fix: `Make the observer ${names} narrower: let it read a computed() of the answer that it shows, which tells it only when that answer changes.`,
    snippet: `const isMine = useMemo(() => computed(() => ${joinPaths('store', path)} === mine), [store, mine]).get();`,
  }),
  Jotai: (names, path) => ({
    fix: `Let ${names} read a derived atom of the answer that it shows.`,
    snippet: `const isMine = useAtomValue(useMemo(() => atom((get) => get(${identifierOf(path)}) === mine), [mine]));`,
  }),
  'React Hook Form': (names, path) =>
    pathSteps(path).map(stepKey)[0] === 'values'
      ? {
          fix: `In ${names}, give useWatch a compute function that returns the answer that it shows.`,
          snippet: `const isMine = useWatch({ name: ${JSON.stringify(fieldNameOf(path))}, compute: (value) => value === mine });`,
        }
      : {
          fix: `In ${names}, read only the part of useFormState that it shows, such as errors. getFieldState also reads dirtyFields and touchedFields.`,
          snippet: 'const error = get(useFormState({ name }).errors, name);',
        },
  'TanStack Query': (names) => ({
    fix: `Give the query of ${names} a select function that returns the answer that it shows.`,
    snippet: 'const { data: isMine } = useQuery({ ...options, select: (data) => data.selected === mine });',
  }),
  XState: selectWith((selector) => `useSelector(actor, ${selector})`),
  'use-context-selector': selectWith((selector) => `useContextSelector(Context, ${selector})`),
  Zustand: selectWith((selector) => `useStore(${selector})`),
  Valtio: readInParent('useSnapshot'),
  SWR: readInParent('useSWR'),
  'Apollo Client': readInParent('useQuery'),
};

export function narrowerRead({ facts, subscriptions }: Provider, names: string, path: string): Remedy {
  const older = [...subscriptions].find((it) => it.facts.takesNoSelector);
  if (older) return readInParent(older.facts.via)(names, path);
  const library = facts.store?.library ?? '';
  const narrow = Object.hasOwn(NARROW, library) ? NARROW[library]! : selectWith((it) => `useSelector(${it})`);
  return narrow(names, path);
}

/** For a selector that returns a new object with the same data. */
export function stableSelector(
  { facts }: Provider,
  via: string | undefined,
  name: string,
  selector: string,
): Remedy {
  const library = facts.store?.library ?? '';
  const fix = `In ${name}, memoise the selector, compare its result shallowly, or select each field by itself.`;
  if (via === 'connect' && library === 'Redux') {
    return {
      fix: `In the mapStateToProps of ${name}, make each new array or object with createSelector, so that it stays the same while its inputs do.`,
      snippet:
        'const selectPart = createSelector([(state) => state.slice], (slice) => /* the new array or object */);',
    };
  }
  if (/zustand/i.test(library)) return { fix, snippet: `useStore(useShallow(${selector}))` };
  if (/redux/i.test(library)) return { fix, snippet: `useSelector(${selector}, shallowEqual)` };
  if (library === 'XState') return { fix, snippet: `useSelector(actor, ${selector}, shallowEqual)` };
  return {
    fix,
    snippet: `// Return the last result again while its inputs are the same.\nconst select = memoize(${selector});`,
  };
}
