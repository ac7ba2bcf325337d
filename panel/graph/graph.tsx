import type { JSX } from 'preact';
import { useId, useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { lookUpAll } from '../../src/model/entities.ts';
import { usePanel } from '../state/panel.ts';
import { keyOf } from '../tree/nodes.ts';
import { IconButton } from '../widgets/icon.tsx';
import { useSize } from '../widgets/use-size.ts';
import { GraphNode } from './graph-node.tsx';
import { focusOf, layOut, NODE, type Placed, subscriptionEdge, treeEdge } from './layout.ts';
import { LEAST_SCALE, useZoom } from './use-zoom.ts';

const ZOOM_STEP = 1.3;
const MARGIN = 16;
const READABLE_SCALE = 0.7;

/** The providers that the selected consumer reads, or that the selected provider derives from. */
function sourcesOf({ data: node }: Placed, placed: Map<string, Placed>): Placed[] {
  const providers =
    node.type === 'consumers'
      ? node.consumers[0]!.subscriptions.flatMap(({ provider }) => provider ?? [])
      : node.type === 'provider'
        ? lookUpAll(node.provider, 'provider', node.provider.facts.derivesFrom)
        : [];
  return [...new Set(providers)].flatMap((provider) => placed.get(keyOf(provider)) ?? []);
}

function neighbourOf(node: Placed, key: string): Placed | undefined {
  const siblings = node.parent?.children ?? [];
  if (key === 'ArrowLeft' || key === 'ArrowRight')
    return siblings[siblings.indexOf(node) + (key === 'ArrowLeft' ? -1 : 1)];
  return key === 'ArrowDown' ? node.children?.[0] : node.depth > 1 ? node.parent! : undefined;
}

export function Graph(): JSX.Element {
  const { tree } = usePanel();
  const activeId = useId();
  const box = useRef<HTMLDivElement>(null);
  const svg = useRef<SVGSVGElement>(null);
  const { width, height } = useSize(box);
  const zoom = useZoom(svg);
  const { x, y, k } = zoom.transform;

  const [shownChildren, selected] = [tree.shownChildren.value, tree.selected.value];
  const focus = focusOf(selected);
  const placed = useMemo(() => layOut(shownChildren, focus), [shownChildren, focus]);
  const all = useMemo(() => [...placed.values()], [placed]);
  const active = selected && (placed.get(selected.key) ?? placed.get(selected.parent?.key ?? ''));

  const centre = (node: Placed, scale = k): void =>
    zoom.set(width / 2 - node.x * scale, height / 2 - node.y * scale, scale);
  /** Says whether all of it fits. */
  const fit = (least: number): boolean => {
    const [left, right, bottom] = all.reduce(
      ([l, r, b], node) => [Math.min(l, node.x), Math.max(r, node.x), Math.max(b, node.y)],
      [0, 0, 0],
    );
    const fitting = Math.min(
      (width - 2 * MARGIN) / (right - left + NODE.width),
      (height - 2 * MARGIN) / bottom,
    );
    const scale = Math.max(least, Math.min(1, fitting));
    const middle = scale > fitting ? all[0]!.x : (left + right) / 2;
    zoom.set(width / 2 - middle * scale, MARGIN - (all[0]!.y - NODE.height / 2) * scale, scale);
    return fitting >= least;
  };
  const isInView = (node: { x: number; y: number }, spare: number): boolean =>
    Math.abs(node.x * k + x - width / 2) < width / 2 + spare * k &&
    Math.abs(node.y * k + y - height / 2) < height / 2 + spare * k;

  // A new layout moves nodes. The view moves with the selected one, so that it stays under the pointer.
  const last = useRef(placed);
  useLayoutEffect(() => {
    const before = active && last.current.get(active.data.key);
    last.current = placed;
    if (before && active) zoom.set(x + (before.x - active.x) * k, y + (before.y - active.y) * k, k);
    else if (width > 0 && !all.some((node) => isInView(node, 0))) fit(READABLE_SCALE);
  }, [placed]);
  useLayoutEffect(() => {
    if (width > 0 && !fit(READABLE_SCALE) && active) centre(active, Math.max(k, READABLE_SCALE));
  }, [width > 0, tree.revealCount.value]);

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === '+' || event.key === '=') zoom.scaleBy(ZOOM_STEP);
    if (event.key === '-') zoom.scaleBy(1 / ZOOM_STEP);
    if (!event.key.startsWith('Arrow')) return;
    event.preventDefault();
    const next = active ? neighbourOf(active, event.key) : all[0];
    if (!next) return;
    if (!isInView(next, -NODE.height)) centre(next);
    tree.select(next.data);
  };

  const inView = all.filter((node) => node === active || isInView(node, NODE.width));
  // An edge can cross the view with both ends outside it, so a family's outermost edges are always drawn.
  const outermost = all.flatMap(({ children }) =>
    children && children.length > 1 ? [children[0]!, children.at(-1)!] : [],
  );
  const linked = [
    ...new Set([
      ...inView,
      ...outermost.filter((node) => isInView({ x: (width / 2 - x) / k, y: node.y }, NODE.width)),
    ]),
  ];
  const edgesOf = (isSubscription: boolean): string =>
    linked
      .filter((node) => node.depth > 1 && (node.data.type === 'consumers') === isSubscription)
      .map((node) => treeEdge(node.parent!, node))
      .join('');
  const sources = active
    ? sourcesOf(active, placed).filter((it) => active.data.type !== 'consumers' || it !== active.parent)
    : [];

  return (
    <div ref={box} class="graph">
      <svg
        ref={svg}
        role="tree"
        tabindex={0}
        aria-label="Graph of providers"
        aria-activedescendant={active && activeId}
        onKeyDown={onKeyDown}
      >
        <g transform={zoom.transform.toString()}>
          <path class="edge" d={edgesOf(false)} />
          <path
            class="edge subscription"
            d={edgesOf(true) + sources.map((it) => subscriptionEdge(it, active!)).join('')}
          />
          {inView.map((node) => (
            <GraphNode
              key={node.data.key}
              placed={node}
              isSelected={node === active}
              id={node === active ? activeId : undefined}
            />
          ))}
        </g>
      </svg>
      <div class="graph-tools">
        <IconButton icon="zoomIn" label="Zoom in" onClick={() => zoom.scaleBy(ZOOM_STEP)} />
        <IconButton icon="zoomOut" label="Zoom out" onClick={() => zoom.scaleBy(1 / ZOOM_STEP)} />
        <IconButton icon="fit" label="Fit" onClick={() => fit(LEAST_SCALE)} />
      </div>
    </div>
  );
}
