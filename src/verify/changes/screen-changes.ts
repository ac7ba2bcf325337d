import type { Screen } from '../../protocol/screen.ts';
import { tileHashes, WITHHELD_TILE } from '../../protocol/tiles.ts';
import { type Change, changedFields, SIDES } from './change.ts';
import { closest, type Node, nodesOf } from './element-tree.ts';
import { type Pair, pairUp } from './pair-up.ts';

/** Nobody sees a smaller move, and the tiles tell if it changed a pixel. */
const LEAST_MOVE = 0.75;
/** These states say what is drawn. */
const DRAWN = ['src', 'd', 'points', 'animation'];
const TRANSPARENT = 'rgba(0, 0, 0, 0)';

/** Boxes and pixels mean something only between like browsers and machines. */
export interface Comparable {
  boxes: boolean;
  pixels: boolean;
}

/** A change may add or drop such a wrapper, and nobody can tell. */
function isPlain({ tag, states, style }: Node): boolean {
  return (
    (tag === 'div' || tag === 'span' || tag === 'g' || tag.includes('-')) &&
    Object.keys(states).length === 0 &&
    (style['background-color'] ?? TRANSPARENT) === TRANSPARENT &&
    (style['background-image'] ?? 'none') === 'none'
  );
}

/** Only one of the runs may know what is ignored. Its counterpart has the same name or the same place. */
function ignoredPairs(olds: Node[], news: Node[]): Pair<Node>[] {
  const rootsOf = (nodes: Node[]): Node[] =>
    nodes.filter(({ ignored, parent }) => ignored && !closest(parent, (it) => it.ignored === true));
  const counterpart = ({ name, place }: Node, others: Node[]): Node | undefined => {
    const named = others.filter((it) => it.name === name);
    return named.length === 1
      ? named[0]
      : (named.length > 0 ? named : others).find((it) => it.place === place);
  };
  const pairs = rootsOf(news).map((next): Pair<Node> => [counterpart(next, olds), next]);
  const rest = rootsOf(olds).filter((old) => !pairs.some(([paired]) => paired === old));
  return [...pairs, ...rest.map((old): Pair<Node> => [old, counterpart(old, news)])];
}

function textChanges(olds: Node[], news: Node[]): Change[] {
  const withText = (nodes: Node[]): Node[] => nodes.filter(({ text }) => text !== undefined);
  const keys = [(it: Node) => it.text!, (it: Node) => it.name, (it: Node) => it.tag];
  return pairUp(withText(olds), withText(news), keys)
    .filter(([old, next]) => old?.text !== next?.text)
    .map(([old, next]) => {
      const texts = { before: old?.text ?? null, after: next?.text ?? null };
      return { kind: 'text', of: 'text', name: '', old, next, ...texts };
    });
}

function boxChanges(old: Node, next: Node): Change[] {
  const [was, is] = [old.box, next.box];
  if (!was || !is || [was, is].every(([, , width, height]) => width === 0 && height === 0)) return [];
  return SIDES.flatMap((name, side): Change | [] =>
    Math.abs(was[side]! - is[side]!) < LEAST_MOVE
      ? []
      : { kind: 'look', of: 'box', name, old, next, before: String(was[side]), after: String(is[side]) },
  );
}

function elementChanges([old, next]: Pair<Node>, { boxes }: Comparable): Change[] {
  if (!old || !next) {
    const node = (old ?? next)!;
    const tags = { before: old?.tag ?? null, after: next?.tag ?? null };
    const kind = Object.keys(node.states).every((name) => DRAWN.includes(name)) ? 'look' : 'state';
    return isPlain(node) ? [] : [{ kind, of: 'presence', name: '', old, next, ...tags }];
  }
  return [
    ...changedFields(old.states, next.states).map((it): Change => {
      return { kind: DRAWN.includes(it.name) ? 'look' : 'state', of: 'state', old, next, ...it };
    }),
    ...changedFields(old.style, next.style)
      .filter(({ name }) => name !== 'position')
      .map((it): Change => ({ kind: 'look', of: 'style', old, next, ...it })),
    ...(boxes ? boxChanges(old, next) : []),
  ];
}

function tileChanges({ pixels: was }: Screen, { pixels: is }: Screen): Change[] {
  if (!was || !is || was.columns !== is.columns || was.tiles === is.tiles) return [];
  const olds = tileHashes(was);
  return tileHashes(is).flatMap((after, index): Change | [] => {
    const before = olds[index] ?? after;
    const isSame = before === after || before === WITHHELD_TILE || after === WITHHELD_TILE;
    return isSame ? [] : { kind: 'look', of: 'tile', name: String(index), before, after };
  });
}

function pageChanges(old: Screen, next: Screen): Change[] {
  const titles = changedFields({ title: old.title ?? '' }, { title: next.title ?? '' });
  return [
    ...changedFields(old.address ?? {}, next.address ?? {}).map((it): Change => ({
      kind: 'url',
      of: 'address',
      ...it,
    })),
    ...titles.map((it): Change => ({ kind: 'text', of: 'title', ...it })),
  ];
}

/** Every fact in which two screens differ. */
export function screenChanges(oldScreen: Screen, newScreen: Screen, comparable: Comparable): Change[] {
  const [allOlds, allNews] = [nodesOf(oldScreen), nodesOf(newScreen)];
  const ignored = ignoredPairs(allOlds, allNews);
  const leftOut = new Set(ignored.flat());
  const [olds = [], news = []] = [allOlds, allNews].map((nodes) =>
    nodes.filter((node) => {
      if (node.parent && leftOut.has(node.parent)) leftOut.add(node);
      return !leftOut.has(node);
    }),
  );
  const pairs = pairUp(olds, news, [
    ({ tag, box, text, states, style }) => JSON.stringify([tag, box, text, states, style]),
    ({ name, text }) => `${name} ${text}`,
    ({ name }) => name,
    ({ tag }) => tag,
  ]);

  const [old, next] = [allOlds[oldScreen.focus ?? -1], allNews[newScreen.focus ?? -1]];
  const isFocusSame =
    [old, next].every((it) => !it || leftOut.has(it)) ||
    pairs.some((pair) => pair[0] === old && pair[1] === next && old && next);
  const names = { before: old?.name ?? null, after: next?.name ?? null };
  const focus: Change = { kind: 'focus', of: 'focus', name: '', old, next, ...names };
  return [
    ...pageChanges(oldScreen, newScreen),
    ...ignored.map(([was, is]): Change => {
      const texts = { before: was?.text ?? null, after: is?.text ?? null };
      return { kind: 'text', of: 'ignored', name: '', old: was, next: is, ...texts };
    }),
    ...textChanges(olds, news),
    ...pairs.flatMap((pair) => elementChanges(pair, comparable)),
    ...(isFocusSame ? [] : [focus]),
    ...(comparable.pixels ? tileChanges(oldScreen, newScreen) : []),
  ];
}
