import type { Adapter, AdapterEntry, Host } from '../adapter.ts';
import { Discovery } from './attach/discovery.ts';
import { componentAt, elementOf } from './page-elements.ts';
import { live } from './tap.ts';
import { Tracker } from './tracker.ts';

function install(host: Host): Adapter {
  const discovery = new Discovery(host);
  return {
    attach(stream) {
      live.tracker = new Tracker(host, stream, discovery);
      live.tracker.start();
    },
    detach() {
      const { tracker } = live;
      live.tracker = undefined;
      tracker?.stop();
    },
    flush: () => live.tracker?.flush(),
    shutDown: () => discovery.shutDown(),
    elementsOf(id) {
      const consumer = live.tracker?.consumers.byId.get(id);
      const element = consumer && elementOf(consumer);
      return element ? [element] : [];
    },
    consumerAt: (node) => (live.tracker && componentAt(live.tracker, node)?.id) ?? null,
    implementationOf: (id) => live.tracker?.consumers.classOf(id),
  };
}

export const angular: AdapterEntry = { name: 'Angular', install };
