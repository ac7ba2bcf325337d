import { groupBy } from '../../group-by.ts';
import type { Commit, Consumer, Renders } from '../../model/records.ts';

export interface Render {
  consumer: Consumer;
  group: Renders;
  /** Its own time. Undefined where that was not measured. */
  ms: number | undefined;
}

export interface RenderEdge {
  render: Render;
  opens: boolean;
}

function rendersOf(commit: Commit): Render[] {
  return commit.groups.flatMap((group) =>
    group.consumers.map((consumer, index) => ({ consumer, group, ms: group.durations?.[index] })),
  );
}

/** Walks a commit's renders as a flame graph: each opens, holds those of its descendants, and closes. */
export function* walkRenders(commit: Commit): Generator<RenderEdge> {
  const renders = rendersOf(commit);
  const byConsumer = new Map(renders.map((render) => [render.consumer, render]));
  const children = groupBy(renders, ({ consumer }) => {
    let above = consumer.parent;
    while (above && !byConsumer.has(above)) above = above.parent;
    return above && byConsumer.get(above)!;
  });
  const stack: RenderEdge[] = [];
  const pushChildrenOf = (parent: Render | null): void => {
    const inOrder = (children.get(parent) ?? ([] as Render[])).sort((a, b) => b.consumer.id - a.consumer.id);
    for (const render of inOrder) stack.push({ render, opens: true });
  };
  pushChildrenOf(null);
  for (let edge = stack.pop(); edge; edge = stack.pop()) {
    yield edge;
    if (!edge.opens) continue;
    stack.push({ render: edge.render, opens: false });
    pushChildrenOf(edge.render);
  }
}
