import type { Revised } from '../../stream/commit.ts';
import type { Instance } from '../records.ts';
import { bringNewData } from './verdicts.ts';

/**
 * The verdicts that change when a render turns out to have shown something after all. As in the commit's walk,
 * that also speaks for the renders which set it off. Call this before the components render again.
 */
export function revisionsFrom(start: Instance, verdict: Revised): Map<number, Revised> {
  const revisions = new Map<number, Revised>();
  const open: [Instance | null, Revised][] = [[start, verdict]];
  for (const [instance, own] of open) {
    if (instance?.renderedIn !== start.renderedIn || revisions.has(instance.id)) continue;
    revisions.set(instance.id, own);
    const { lastCauses: causes, parent, contexts } = instance;
    // An effect that ran for the component's own new data would have run whatever its parent did.
    if (bringNewData(causes)) continue;
    if (causes.every(({ kind }) => kind === 'parent' || kind === 'props')) open.push([parent, own]);
    else if (causes.some(({ kind }) => kind === 'props')) open.push([parent, 'unknown']);
    for (const { provider } of contexts) {
      const isCause = causes.some((cause) => cause.kind === 'provider' && cause.provider === provider?.id);
      if (isCause && provider!.change?.changed.length === 0) open.push([provider!.nearest, 'unknown']);
    }
  }
  return revisions;
}
