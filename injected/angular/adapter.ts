import type { Adapter } from '../adapter.ts';
import type { Discovery } from './attach/discovery.ts';
import { componentAt, elementOf } from './page-elements.ts';
import { live } from './tap.ts';
import { Tracker } from './tracker.ts';

export function angularAdapter(discovery: Discovery): Adapter {
  return {
    attach(stream) {
      live.tracker = new Tracker(stream, discovery);
      live.tracker.start();
    },
    detach() {
      const { tracker } = live;
      live.tracker = undefined;
      tracker?.stop();
    },
    flush: () => live.tracker?.flush(),
    elementsOf(id) {
      const consumer = live.tracker?.consumers.byId.get(id);
      const element = consumer && elementOf(consumer);
      return element ? [element] : [];
    },
    consumerAt: (node) => (live.tracker && componentAt(live.tracker, node)?.id) ?? null,
    implementationOf: (id) => live.tracker?.consumers.classOf(id),
  };
}
