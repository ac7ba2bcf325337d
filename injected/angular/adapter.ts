import type { Adapter } from '../adapter.ts';
import { boot } from '../booted.ts';
import { listen, now } from '../natives.ts';
import type { Discovery, DiscoveryListener } from './discovery/discovery.ts';
import { reportLateAttach, reportProductionBuild, reportUnseenApps } from './discovery/gaps.ts';
import { domNodeAt, viewAround } from './internals/views.ts';
import { createParts, type Parts } from './parts.ts';
import { endBatch } from './records/declared.ts';
import { detachWrappers, guard, onDetach } from './wrappers.ts';

/** Reports what Angular has made so far, and from then on what it makes. */
function start(discovery: Discovery, parts: Parts): void {
  const { stream, apps, environments, views, listeners } = parts;
  const reportUnseen = guard(() => reportUnseenApps(stream, discovery, apps.rootElements));
  const listener: DiscoveryListener = {
    addProfiler: (slot) => listeners.watch(slot),
    addInjector: parts.watchClassOf,
    addRegistry(registry) {
      if (!discovery.development) reportProductionBuild(stream);
      views.watchRegistry(registry);
    },
  };
  onDetach(boot.proxyTrap.watch());
  onDetach(listen(window, 'load', reportUnseen));
  discovery.listener = listener;
  discovery.adjust();
  for (const slot of discovery.profilers) listener.addProfiler(slot);
  for (const injector of discovery.injectors.flatMap((ref) => ref.deref() ?? []))
    environments.scopeOf(injector);
  for (const registry of discovery.registries) listener.addRegistry(registry);
  if (discovery.registries.length > 0) reportLateAttach(stream);
  reportUnseen();
}

function flush({ stream, fields, deferred, signals, calls, selections, clues }: Parts): void {
  fields.pollSome(now());
  deferred.settle();
  signals.resolveNewlyComputed();
  calls.reportLeaks();
  selections.flush();
  clues.flush(stream);
  endBatch();
}

export function angularAdapter(discovery: Discovery): Adapter {
  /** They exist only while someone watches. */
  let parts: Parts | undefined;
  return {
    attach: (stream) => start(discovery, (parts = createParts(stream, discovery))),
    detach() {
      parts = discovery.listener = undefined;
      discovery.adjust();
      detachWrappers();
    },
    flush: () => parts && flush(parts),
    elementsOf(id) {
      const element = parts?.consumers.byId.get(id)?.element;
      const node = element && domNodeAt(element.view, element.tNode);
      return node instanceof Element ? [node] : [];
    },
    consumerAt(node) {
      const view = viewAround(discovery.registries, node);
      return (view && parts?.elements.componentAt(view, node)?.id) ?? null;
    },
    implementationOf: (id) => parts?.consumers.classOf(id),
  };
}
