// Advice must not ask for a `useMemo` or a `useCallback` that is there already, so a change event lists those that are.
import type { ChangeEvent, Dependency } from '../../../src/protocol/events.ts';
import { pathSteps, stepKey } from '../../../src/protocol/paths.ts';
import type { HookSlot } from '../../stores/hook-slot.ts';
import { argumentsAt, codeOnly, indexOfEnding, matchesInCode } from '../../values/code-text.ts';
import { compareData, SAME_DATA } from '../../values/compare.ts';
import type { Diff } from '../../values/diff.ts';
import { fieldOf, sourceOf } from '../../values/fields.ts';
import { isObject } from '../../values/shape.ts';
import { alternateOf, type Props, propsOf } from '../internals/fiber.ts';
import { hookSlotsOf, statesOf } from '../internals/hooks.ts';
import type { Instance } from '../records.ts';

const MOST_FUNCTIONS = 20;
const MEMO_CALL = /\buse(?:Memo|Callback)\d*(?:"\])?\)?\(/g;

/** The text of each dependency in the list that ends the call whose arguments begin here. */
function listEndingCall(source: string, start: number): string[] {
  const code = codeOnly(source);
  const comma = indexOfEnding(code, start, ',)');
  const list = code.indexOf('[', comma);
  return list >= 0 && code.slice(comma, list).trim() === ',' ? argumentsAt(source, list + 1).list : [];
}

/** The names of a hook's dependencies. None where it is written in a custom hook, whose text we do not have. */
function namesOf(slot: HookSlot, memos: HookSlot[], source: string): string[] {
  const own = typeof slot.value === 'function' ? source.indexOf(sourceOf(slot.value)) : -1;
  if (own >= 0) return listEndingCall(source, own);
  const lists = matchesInCode(source, MEMO_CALL).map((call) =>
    listEndingCall(source, call.index + call[0].length),
  );
  const fitting = lists.filter(({ length }) => length === slot.deps!.length);
  return (
    (lists.length === memos.length
      ? lists[memos.indexOf(slot)]
      : fitting.length === 1
        ? fitting[0]
        : undefined) ?? []
  );
}

/** What these functions do with a dependency. One whose name is unknown is taken to be read. */
function useOf(dependency: string | undefined, functions: unknown[]): Dependency['use'] {
  const [name] = /^[\w$]+/.exec(dependency ?? '') ?? [];
  if (functions.length === 0) return 'none';
  if (!name) return 'reads';
  const mention = new RegExp(String.raw`(?<![\w$])${name.replaceAll('$', '\\$')}(?![\w$])`);
  const code = functions.map(sourceOf).join('\n');
  if (!mention.test(code)) return 'none';
  const setter = `set${name[0]!.toUpperCase()}${name.slice(1)}(`;
  const [first, ...rest] = code.split(setter);
  const outside = [first!, ...rest.map((part) => part.slice(indexOfEnding(codeOnly(part), 0)))];
  return outside.some((part) => mention.test(part)) ? 'reads' : 'sets';
}

/** A memoised function that was made anew for new data, which it reads, is new data. Moves those in the diff. */
export function addNewClosures(
  diff: Diff,
  memos: ChangeEvent['memos'],
  before: unknown,
  after: unknown,
): void {
  const readsNews = (path: string): boolean | undefined =>
    memos?.find((it) => it.path === path)?.dependencies.some(({ use }) => use === 'reads');
  const at = (value: unknown, path: string): unknown => fieldOf(value, ...pathSteps(path).map(stepKey));
  const hasNewData = diff.changed.length > 0;
  diff.recreated = diff.recreated.filter((path) => {
    // A function inside the value's own memo is made anew with the value, whichever dependency that was for.
    if (!(readsNews(path) ?? (!hasNewData && readsNews('')))) return true;
    diff.changed.push({ path, before: at(before, path), after: at(after, path) });
    return false;
  });
}

/** The prop that is provided as it is, or as a copy that the component does not make itself on each render. */
function propBehind(value: object, props: Props, spreads: boolean): string | undefined {
  const isBehind = (prop: unknown): boolean =>
    prop === value || (!spreads && typeof prop === 'object' && compareData(prop, value) === SAME_DATA);
  return Object.keys(props).find((name) => name !== 'children' && isBehind(props[name]));
}

/** How the component that provides a value has made it anew. `recreated` are its functions with a new identity. */
export function howMade(
  { fiber, definition, causes }: Instance,
  value: unknown,
  recreated: string[],
): Pick<ChangeEvent, 'memos' | 'isStateCopy' | 'fromProp'> {
  const previous = alternateOf(fiber);
  if (!previous || !isObject(value)) return {};
  const slots = hookSlotsOf(fiber);
  const [states, earlierStates] = [statesOf(fiber), statesOf(previous)];
  const newStates = states.filter((state, index) => !Object.is(state, earlierStates[index]));
  const isCopy = (state: unknown): boolean =>
    compareData(earlierStates[states.indexOf(state)], state) === SAME_DATA;
  const isStateCopy = newStates.includes(value)
    ? isCopy(value)
    : newStates.length > 0 && causes?.every(({ kind }) => kind === 'state') && newStates.every(isCopy);
  const memos = slots.filter(({ kind, deps }) => kind === 'memo' && deps);
  const source = {
    isStateCopy: isStateCopy || undefined,
    fromProp: propBehind(value, propsOf(fiber), definition.spreads),
  };
  if (memos.length === 0) return source;
  const earlier = hookSlotsOf(previous);
  const parts = recreated
    .slice(0, MOST_FUNCTIONS)
    .map((path) => [path, fieldOf(value, ...pathSteps(path).map(stepKey))] as const);
  const found = [['', value] as const, ...parts].flatMap(([path, part]) => {
    const slot = memos.find((memo) => memo.value === part);
    if (!slot) return [];
    const before = earlier.find(({ position }) => position === slot.position)?.deps ?? [];
    const names = namesOf(slot, memos, definition.source);
    const made = parts.flatMap(([, other]) => (memos.some((memo) => memo.value === other) ? [] : [other]));
    const dependencies = slot.deps!.flatMap((dep, index): Dependency | [] => {
      // A function of the value has an entry, or advice, of its own.
      if (Object.is(dep, before[index]) || parts.some(([, other]) => other === dep)) return [];
      // A minifier's name would mislead.
      const name =
        /^[\w$.?]{3,60}$/.test(names[index] ?? '') || (names[index] && definition.source.includes('\n'))
          ? names[index]!
          : `number ${index + 1}`;
      if (compareData(before[index], dep) !== SAME_DATA)
        return { name, kind: 'changed', use: useOf(names[index], path === '' ? made : [part]) };
      return { name, kind: newStates.includes(dep) ? 'copied' : 'recreated' };
    });
    return { path, dependencies };
  });
  return { memos: found.length > 0 ? found : undefined, ...source };
}
