import { type Fields, type Screen, type ScreenElement, tagOf } from '../../protocol/screen.ts';

/** An element of a screen, with its links. */
export interface Node extends Omit<ScreenElement, 'parent' | 'style' | 'states'> {
  index: number;
  tag: string;
  parent: Node | undefined;
  /** The tags from the body down, each with its number among its like. Ids are made up, and these are not. */
  place: string;
  states: Fields;
  style: Fields;
}

/** The end of a place is enough to tell it from the others. */
const PLACE_LENGTH = 400;

const trees = new WeakMap<Screen, Node[]>();

export function nodesOf(screen: Screen): Node[] {
  const known = trees.get(screen);
  if (known) return known;
  const nodes: Node[] = [];
  const seen = new Map<string, number>();
  for (const [index, element] of screen.elements.entries()) {
    const [tag, parent] = [tagOf(element), nodes[element.parent ?? -1]];
    const like = `${parent?.index} ${tag}`;
    const number = seen.set(like, (seen.get(like) ?? 0) + 1).get(like)!;
    nodes.push({
      ...element,
      index,
      tag,
      parent,
      place: `${parent?.place ?? ''}/${tag}[${number}]`.slice(-PLACE_LENGTH),
      states: element.states ?? {},
      style: screen.styles?.[element.style ?? -1] ?? {},
    });
  }
  trees.set(screen, nodes);
  return nodes;
}

/** The nearest that passes the test, from this one up. */
export function closest(node: Node | undefined, test: (node: Node) => boolean): Node | undefined {
  let current = node;
  while (current && !test(current)) current = current.parent;
  return current;
}
