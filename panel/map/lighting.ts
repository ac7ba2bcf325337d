import { selfAndAncestors } from '../../src/model/entities.ts';
import { readsOfConsumer } from '../../src/model/reads.ts';
import type { Provider } from '../../src/model/records.ts';
import { resolutionOf } from '../../src/model/resolution.ts';
import type { Tree } from '../tree/build-tree.ts';
import { type ConsumersNode, keyOf, type TreeNode } from '../tree/nodes.ts';

export type Light = 'uses' | 'passed over';

/** What a consumer uses and passed over, with the groups, folds and boxes that hold those providers. */
export function lightsOf({ consumers }: ConsumersNode, { nodes }: Tree): Map<TreeNode, Light> {
  const [used, passedOver] = [new Set<Provider>(), new Set<Provider>()];
  const asked = new Set<string>();
  for (const consumer of consumers) {
    // The rows of a list resolve alike, and there can be a hundred thousand.
    const key = `${consumer.scope?.id} ${consumer.subscriptions.map(({ provider }) => provider?.id).join()}`;
    if (asked.has(key)) continue;
    asked.add(key);
    for (const reads of readsOfConsumer(consumer)) {
      if (reads.provider) used.add(reads.provider);
      const { shadowed = [], skipped = [] } = resolutionOf(reads) ?? {};
      for (const provider of [...shadowed, ...skipped.map((it) => it.provider)]) passedOver.add(provider);
    }
  }

  const lights = new Map<TreeNode, Light>();
  const light = (providers: Set<Provider>, how: Light): void => {
    for (const provider of providers)
      for (const node of selfAndAncestors(nodes.get(keyOf(provider)) ?? null)) lights.set(node, how);
  };
  light(passedOver, 'passed over');
  light(used, 'uses');
  return lights;
}
