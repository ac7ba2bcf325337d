import type { JSX } from 'preact';
import { groupBy } from '../../src/group-by.ts';
import type { Cost } from '../../src/model/cost.ts';
import { usePanel } from '../state/panel.ts';
import type { Stretch } from '../tree/boxes.ts';
import { noteOf, titleOf } from '../tree/node-text.ts';
import type { TreeNode } from '../tree/nodes.ts';
import { usePaged } from '../widgets/paged.tsx';
import { Chip } from './chip.tsx';
import type { Light } from './lighting.ts';
import { PAGE_SIZE } from './open-boxes.ts';

/** What every box of one map needs to know. */
export interface MapState {
  shareOf(cost: Cost): number;
  lights: Map<TreeNode, Light> | undefined;
  /** The chosen provider or scope, and all that holds it. */
  chosen: Set<TreeNode>;
  isOpen(node: TreeNode): boolean;
}

/** The first page, and beyond it the one that holds the choice. */
function usePage<Node extends TreeNode>(nodes: Node[], { chosen }: MapState): [Node[], JSX.Element | null] {
  const [shown, more] = usePaged(nodes, PAGE_SIZE);
  return [[...shown, ...nodes.slice(shown.length).filter((node) => chosen.has(node))], more];
}

/** Further in, boxes stop taking room at their sides. */
const MOST_INSETS = 8;

function boxClass(depth: number): string {
  return `map-box ${depth % 2 === 1 ? 'odd' : ''} ${depth > MOST_INSETS ? 'flush' : ''}`;
}

export function MapBox({ node, map, depth }: { node: TreeNode; map: MapState; depth: number }): JSX.Element {
  const { tree } = usePanel();
  const { shareOf, lights, chosen } = map;
  const shownChildren = tree.shownChildren.value;
  const isOpen = map.isOpen(node);
  const children = isOpen ? shownChildren(node) : [];
  const [chips, moreChips] = usePage(
    children
      .flatMap((child) =>
        child.type === 'fold' && map.isOpen(child) ? [child, ...shownChildren(child)] : child,
      )
      .filter((child) => child.type === 'provider' || child.type === 'fold'),
    map,
  );
  const [boxes, moreBoxes] = usePage(
    children.filter(({ type }) => type === 'scope'),
    map,
  );

  const chipsOf = (nodes: typeof chips, more?: JSX.Element | null): JSX.Element => (
    <div class="map-chips">
      {nodes.map((chip) => (
        <Chip
          key={chip.key}
          node={chip}
          shareOf={shareOf}
          light={lights?.get(chip)}
          isChosen={chip.type === 'provider' && chosen.has(chip)}
          isOpen={chip.type === 'fold' ? map.isOpen(chip) : undefined}
        />
      ))}
      {more}
    </div>
  );
  const stretchOf = (chip: TreeNode): Stretch | undefined =>
    chip.type === 'provider' && chip.stretch?.depth ? chip.stretch : undefined;
  const stretches = [...groupBy(chips, stretchOf)].sort(([a], [b]) => a.depth - b.depth);
  const innermost = (
    <div class="map-boxes">
      {boxes.map((box) => (
        <MapBox key={box.key} node={box} map={map} depth={depth + stretches.length + 1} />
      ))}
      {moreBoxes}
    </div>
  );
  const isMany = node.type === 'scope' && node.scopes.length > 1;
  return (
    <div
      class={`${boxClass(depth)} ${isMany ? 'many' : ''}`}
      role="group"
      aria-label={titleOf(node)}
      data-light={isOpen ? undefined : lights?.get(node)}
    >
      <div class="map-head">
        <button
          type="button"
          class="twisty"
          data-expanded={String(isOpen)}
          aria-expanded={isOpen}
          aria-label={`${isOpen ? 'Close' : 'Open'} ${titleOf(node)}`}
          onClick={() => tree.setOpen([node.key], !isOpen)}
        />
        <button
          type="button"
          class="map-name"
          aria-current={tree.selected.value === node}
          onClick={() => tree.select(node)}
        >
          {titleOf(node)}
        </button>
        <span class="note grow">{noteOf(node)}</span>
      </div>
      {chipsOf(
        chips.filter((chip) => !stretchOf(chip)),
        moreChips,
      )}
      {stretches.reduceRight(
        (inner, [{ name }, own], index) => (
          <div class={`${boxClass(depth + index + 1)} stretch`} role="group" aria-label={name}>
            <div class="map-head">
              <span class="map-name">{name}</span>
            </div>
            {chipsOf(own)}
            {inner}
          </div>
        ),
        innermost,
      )}
    </div>
  );
}
