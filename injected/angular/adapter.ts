import type { Adapter } from '../adapter.ts';
import { boot } from '../booted.ts';
import { listen } from '../natives.ts';
import type { Stream } from '../stream/stream.ts';
import type { Discovery } from './discovery/discovery.ts';
import { reportLateAttach, reportUnseenApps } from './discovery/gaps.ts';
import { domNodeAt, viewAround } from './internals/views.ts';
import { createParts, type Parts } from './parts.ts';
import { ownStateOf } from './state/own-state.ts';
import { detachWrappers, guard, onDetach } from './wrappers.ts';

/** Reports what Angular has made so far, and from then on what it makes. */
function start(stream: Stream, discovery: Discovery, parts: Parts): void {
  const reportUnseen = guard(() => reportUnseenApps(stream, discovery, parts.apps.rootElements));
  onDetach(boot.proxyTrap.watch());
  onDetach(listen(window, 'load', reportUnseen));
  discovery.listener = parts;
  discovery.adjust();
  for (const slot of discovery.profilers) parts.addProfiler(slot);
  for (const injector of discovery.injectors.flatMap((ref) => ref.deref() ?? []))
    parts.environments.scopeOf(injector);
  for (const registry of discovery.registries) parts.addRegistry(registry);
  if (discovery.registries.length > 0) reportLateAttach(stream);
  reportUnseen();
}

export function angularAdapter(discovery: Discovery): Adapter {
  /** They exist only while someone watches. */
  let parts: Parts | undefined;
  return {
    attach: (stream) => start(stream, discovery, (parts = createParts(stream, discovery))),
    detach() {
      parts = discovery.listener = undefined;
      discovery.adjust();
      detachWrappers();
    },
    flush: () => parts?.flush(),
    elementsOf(id) {
      const element = parts?.consumers.byId.get(id)?.element;
      const node = element && domNodeAt(element.view, element.tNode);
      return node instanceof Element ? [node] : [];
    },
    consumerAt(node) {
      const view = viewAround(discovery.registries, node);
      return (view && parts?.elements.componentAt(view, node)?.id) ?? null;
    },
    ownStateOf(id) {
      const consumer = parts?.consumers.byId.get(id);
      return consumer && ownStateOf(consumer);
    },
    implementationOf: (id) => parts?.consumers.classOf(id),
  };
}
