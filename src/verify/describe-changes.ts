import { groupBy } from '../group-by.ts';
import type { Screen } from '../protocol/screen.ts';
import { holdsPoint, TILE_SIZE, tileCorner, tilesAt } from '../protocol/tiles.ts';
import { withoutChecksum } from '../trace/mask-screen.ts';
import { listOf, shortened } from '../wording.ts';
import { type Change, SIDES } from './changes/change.ts';
import { closest, type Node, nodesOf } from './changes/element-tree.ts';
import { type Difference, whenOf } from './difference.ts';
import { MEDIA } from './noise/noise.ts';

const LONGEST_VALUE = 80;
/** For each side of a box, the words for less and for more. */
const DIRECTIONS = {
  left: ['left of where it was', 'right of where it was'],
  top: ['above where it was', 'below where it was'],
  width: ['narrower', 'wider'],
  height: ['shorter', 'taller'],
};

export function shownValue(value: string | null, { hashed }: Screen): string | null {
  return value === null ? null : hashed ? '‹hashed›' : withoutChecksum(value);
}

/** Such as `has href “/b” in place of “/a”`, to follow a subject. */
export function describeField(name: string, before: string | null, after: string | null): string {
  const quoted = (value: string): string =>
    value === '' ? '' : ` “${shortened(value.replace(/^"(.*)"$/, '$1'), LONGEST_VALUE)}”`;
  if (after === null) return `no longer has ${name}${quoted(before!)}`;
  if (before === null) return `now has ${name}${quoted(after)}`;
  return before === after
    ? `has another ${name}`
    : `has ${name}${quoted(after) || ' “”'} in place of${quoted(before) || ' “”'}`;
}

/** A bare tag is hard to find, so it gets its label, its text or the name of what it lies in. */
function describeNode(node: Node, { hashed }: Screen): string {
  const label = hashed
    ? undefined
    : (node.states['aria-label'] ?? node.field ?? node.text ?? node.states.alt);
  if (node.name.includes('#')) return node.name;
  if (label) return `${node.name} “${shortened(withoutChecksum(label), 30)}”`;
  const named = node.name === node.tag ? closest(node, ({ name, tag }) => name !== tag) : undefined;
  return named ? `${node.name} in ${named.name}` : node.name;
}

const moveOf = ({ before, after }: Change): number => Number(after) - Number(before);

function clauseOf(change: Change, screen: Screen): string {
  const { of, name } = change;
  const [before, after] = [shownValue(change.before, screen), shownValue(change.after, screen)];
  if (of === 'box') {
    const move = moveOf(change);
    return `is ${Math.round(Math.abs(move))} px ${DIRECTIONS[name as (typeof SIDES)[number]][Number(move > 0)]}`;
  }
  if (of === 'ignored') return 'matches --ignore';
  if (of === 'style') return describeField(name, change.before, change.after);
  if (of === 'state' && (name === 'd' || name === 'points')) return 'has another shape';
  if (of === 'state') return describeField(name, before, after);
  if (before === null || after === null) return before === null ? 'is new' : 'is gone';
  return before === after && !screen.hashed ? 'differs in a masked part' : 'shows another text';
}

/** What moves or is coloured with its parent, grows with its child or goes with its ancestor says nothing new. */
function withoutEchoes(changes: Change[]): Change[] {
  const signOf = (change: Change, node: Node | undefined): string => {
    const { of, name, before, after, next } = change;
    const what = of === 'box' ? Math.round(moveOf(change)) : of === 'style' && `${before} ${after}`;
    return `${of} ${name} ${what} ${next ? 'new' : 'old'} ${node?.index}`;
  };
  const nodeOf = ({ old, next }: Change): Node | undefined => next ?? old;
  const isSize = ({ of, name }: Change): boolean => of === 'box' && (name === 'width' || name === 'height');
  const own = new Set(changes.map((change) => signOf(change, nodeOf(change))));
  const ofParents = new Set(changes.filter(isSize).map((change) => signOf(change, change.next!.parent)));
  const withText = new Set(changes.flatMap((it) => (it.of === 'text' ? [it.old, it.next] : [])));
  return changes.filter((change) => {
    const node = nodeOf(change);
    if (isSize(change)) return !ofParents.has(signOf(change, node));
    if (change.of === 'presence')
      return !withText.has(node) && !closest(node!.parent, (above) => own.has(signOf(change, above)));
    return (change.of !== 'box' && change.of !== 'style') || !own.has(signOf(change, node!.parent));
  });
}

/** The canvas or image at a tile, or else the smallest element under its middle. */
function nodeAtTile(screen: Screen, tile: number): Node | undefined {
  const [x, y] = tileCorner(screen.pixels!, tile).map((corner) => corner + TILE_SIZE / 2);
  const nodes = nodesOf(screen);
  const media = nodes.findLast(
    ({ tag, box }) => MEDIA.includes(tag) && tilesAt(screen.pixels!, box!).includes(tile),
  );
  const areaOf = ({ box }: Node): number => box![2] * box![3];
  const under = nodes.filter(({ box }) => holdsPoint(box!, x!, y!));
  return media ?? under.sort((a, b) => areaOf(a) - areaOf(b))[0] ?? nodes[0];
}

function wordingOf(
  same: Change[],
  screen: Screen,
): Pick<Difference, 'element' | 'message' | 'before' | 'after'> {
  const [change] = same as [Change];
  const { of, name, old, next } = change;
  const [before, after] = [shownValue(change.before, screen), shownValue(change.after, screen)];
  if (of === 'title') return { element: 'title', message: 'The page has another title.', before, after };
  if (of === 'address') {
    const part = screen.hashed ? 'part' : name === '#' ? 'fragment' : name;
    const clause = describeField(part, before, after);
    const isAtStart = name === 'path' && (before === null || after === null);
    const message = isAtStart
      ? `The address is ${after ?? 'where the run began'} in place of ${before ?? 'where the run began'}.`
      : `The address ${clause}.`;
    return { element: 'URL', message, before, after };
  }
  const element = (next ?? old)?.name ?? 'body';
  if (of === 'focus') {
    const [was, is] = [old, next].map((node) => (node ? describeNode(node, screen) : 'no element'));
    return {
      element,
      message: `The focus is on ${is} in place of ${was}.`,
      before: change.before,
      after: change.after,
    };
  }
  const subject = of === 'text' || !(next ?? old) ? element : describeNode((next ?? old)!, screen);
  if (of === 'tile') {
    const [x, y] = tileCorner(screen.pixels!, Number(name));
    return {
      element,
      message: `${subject} is drawn differently, near x ${x}, y ${y}.`,
      before: null,
      after: null,
    };
  }
  const message = `${subject} ${listOf(same.map((it) => clauseOf(it, screen)))}.`;
  if (of === 'text' || of === 'ignored' || of === 'state') return { element, message, before, after };
  const values = (side: 'before' | 'after'): string | null =>
    change[side] && same.map((it) => `${it.name} ${it[side]}`.trim()).join(', ');
  return { element, message, before: values('before'), after: values('after') };
}

/** Puts the changes that lead to this screen into words, one difference for each element and sort of change. */
export function describeChanges(changes: Change[], screen: Screen): Difference[] {
  const placed = withoutEchoes(changes).map((change) =>
    change.of === 'tile' ? { ...change, next: nodeAtTile(screen, Number(change.name)) } : change,
  );
  const groups = groupBy(placed, (change) =>
    ['box', 'style', 'tile'].includes(change.of) ? `${change.of} ${change.next?.index}` : change,
  );
  return [...groups.values()].map((same) => ({
    ...whenOf(screen),
    kind: same[0].kind,
    ...wordingOf(same, screen),
  }));
}
