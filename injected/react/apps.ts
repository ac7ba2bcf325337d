import type { AppEvent } from '../../src/protocol/events.ts';
import type { Stream } from '../stream/stream.ts';
import { isInDevelopmentTool } from './development-tools.ts';
import { type Dialect, dialectOf, type FiberRoot, type Renderer } from './internals.ts';

export interface App {
  id: number;
  name: string;
  dialect: Dialect;
  build: AppEvent['build'];
  /** The scope of its module-level stores, once it has one. */
  rootScope?: number;
}

const UNSUPPORTED =
  'A part of this page runs a React older than 16.8, which is not supported. It is not shown.';
const PRODUCTION =
  'This is a production build of React, which does not time renders. Names are minified unless the page has source maps. A profiling build has times.';
const LATE =
  'React had rendered before the panel opened. Earlier renders are not counted, and listeners added by then are not shown.';
const LATE_READS =
  'React started before the panel opened, so reads cannot be tracked safely. Reload with the panel open.';

function nameOf({ containerInfo: container }: FiberRoot): string {
  if (!(container instanceof Element)) return container instanceof Document ? 'document' : 'root';
  const id = container.getAttribute('id');
  return id ? `#${id}` : container.localName;
}

function buildOf(renderer: Renderer, root: FiberRoot): AppEvent['build'] {
  if (renderer.bundleType === 1) return 'development';
  return root.current.actualDuration === undefined ? 'production' : 'profiling';
}

/** One app for each root. */
export class Apps {
  readonly renderers = new Set<Renderer>();
  private readonly stream: Stream;
  private readonly knowsProxies: boolean;
  private readonly apps = new WeakMap<FiberRoot, App>();

  constructor(stream: Stream, knowsProxies: boolean) {
    this.stream = stream;
    this.knowsProxies = knowsProxies;
  }

  admit(renderer: Renderer): boolean {
    const isSupported =
      Boolean(renderer.currentDispatcherRef) && !/^16\.[0-7]\./.test(renderer.version ?? '');
    if (isSupported) this.renderers.add(renderer);
    else this.stream.gap('unsupported', UNSUPPORTED);
    return isSupported;
  }

  has(root: FiberRoot): boolean {
    return this.apps.has(root);
  }

  get(root: FiberRoot): App | undefined {
    return this.apps.get(root);
  }

  declare(renderer: Renderer, root: FiberRoot, isLate: boolean): App | undefined {
    if (!this.renderers.has(renderer) || isInDevelopmentTool(root.containerInfo)) return undefined;
    const { stream } = this;
    const [id, name, build] = [stream.nextId(), nameOf(root), buildOf(renderer, root)];
    stream.emit({ type: 'app', id, framework: 'react', name, version: renderer.version, build });
    if (build === 'production') stream.gap('production-build', PRODUCTION);
    if (isLate) stream.gap('late-attach', LATE, { reload: true });
    if (!this.knowsProxies) stream.gap('late-attach', LATE_READS, { reload: true });
    const app = { id, name, build, dialect: dialectOf(renderer) };
    this.apps.set(root, app);
    return app;
  }

  remove(root: FiberRoot): void {
    const app = this.apps.get(root);
    if (app?.rootScope !== undefined) this.stream.remove(app.rootScope);
    if (app) this.stream.remove(app.id);
    this.apps.delete(root);
  }
}
