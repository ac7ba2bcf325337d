import { Graph, layout } from '@dagrejs/dagre';
import type { SignalGroup } from '../../src/model/signals.ts';

export const NODE = { width: 168, height: 52 };
const MARGIN = 4;

export interface Layout {
  width: number;
  height: number;
  /** The top left corner of each group, by its key. */
  corners: Map<string, { x: number; y: number }>;
  edges: { from: string; to: string; path: string }[];
}

export function layOut(groups: SignalGroup[], direction: 'LR' | 'TB'): Layout {
  const graph = new Graph()
    .setGraph({ rankdir: direction, nodesep: 10, ranksep: 30, edgesep: 6, marginx: MARGIN, marginy: MARGIN })
    .setDefaultEdgeLabel(() => ({}));
  for (const { key } of groups) graph.setNode(key, { ...NODE });
  for (const group of groups)
    for (const from of group.dependsOn) if (graph.hasNode(from.key)) graph.setEdge(from.key, group.key);
  layout(graph);
  const { width = 0, height = 0 } = graph.graph() as { width?: number; height?: number };
  const cornerOf = (key: string): { x: number; y: number } => {
    const { x, y } = graph.node(key) as { x: number; y: number };
    return { x: x - NODE.width / 2, y: y - NODE.height / 2 };
  };
  return {
    width,
    height,
    corners: new Map(groups.map(({ key }) => [key, cornerOf(key)])),
    edges: graph.edges().map((edge) => {
      const { points } = graph.edge(edge) as { points: { x: number; y: number }[] };
      return { from: edge.v, to: edge.w, path: `M${points.map(({ x, y }) => `${x},${y}`).join('L')}` };
    }),
  };
}
