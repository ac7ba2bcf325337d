import type { Stream } from '../../stream/stream.ts';
import {
  buildOf,
  containerOf,
  type FiberRoot,
  isSupported,
  type Renderer,
  versionFlagsOf,
} from '../internals/renderer.ts';
import { isInDevelopmentTool } from '../naming/development-tools.ts';
import type { App } from '../records.ts';

const UNSUPPORTED =
  'A part of this page runs a React older than 16.8, which is not supported. It is not shown.';
const PRODUCTION =
  'This is a production build of React, which does not time renders. Names are minified unless the page has source maps. A profiling build has times.';
const LATE =
  'React had rendered before the panel opened. Earlier renders are not counted, and listeners added by then are not shown.';
const LATE_READS =
  'React started before the panel opened, so reads cannot be tracked safely. Reload with the panel open.';

function nameOf(container: unknown): string {
  if (!(container instanceof Element)) return container instanceof Document ? 'document' : 'root';
  const id = container.getAttribute('id');
  return id ? `#${id}` : container.localName;
}

/** One app for each root. */
export class Apps {
  readonly renderers = new Set<Renderer>();
  private readonly apps = new WeakMap<FiberRoot, App>();

  constructor(
    private readonly stream: Stream,
    private readonly knowsProxies: boolean,
  ) {}

  admit(renderer: Renderer): boolean {
    if (isSupported(renderer)) this.renderers.add(renderer);
    else this.stream.gap('unsupported', UNSUPPORTED);
    return this.renderers.has(renderer);
  }

  get(root: FiberRoot): App | undefined {
    return this.apps.get(root);
  }

  declare(renderer: Renderer, root: FiberRoot, isLate: boolean): App | undefined {
    if (!this.renderers.has(renderer) || isInDevelopmentTool(containerOf(root))) return undefined;
    const { stream } = this;
    const [id, name, build] = [stream.nextId(), nameOf(containerOf(root)), buildOf(renderer, root)];
    stream.emit({ type: 'app', id, framework: 'react', name, version: renderer.version, build });
    if (build === 'production') stream.gap('production-build', PRODUCTION);
    if (isLate) stream.gap('late-attach', LATE, { reload: true });
    if (!this.knowsProxies) stream.gap('late-attach', LATE_READS, { reload: true });
    const app = { id, name, build, renderer, flags: versionFlagsOf(renderer) };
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
