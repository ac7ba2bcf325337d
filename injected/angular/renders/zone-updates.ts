// Without zone.js, a pass runs only if something has told Angular. This finds the views that changed with nobody telling.
import type { PassStart } from '../../../src/protocol/events.ts';
import type { Stream } from '../../stream/stream.ts';
import { compiledDefOf, tViewOfComponent } from '../internals/defs.ts';
import { isRouter, routesOf } from '../internals/routes.ts';
import type { CompiledDef } from '../internals/types.ts';
import { isSurelyLibrary } from '../records/entities.ts';
import type { Definitions } from '../tree/definitions.ts';
import type { CheckState } from './check-state.ts';
import { directivesIn } from './template-reach.ts';

const MOST_NAMED = 200;

export class ZoneUpdates {
  private inPass: { check: CheckState; fields: string[] }[] = [];
  private hasMarkedView = false;
  /** The component classes that have had an instance. */
  private readonly reached = new Set<CompiledDef>();
  private router: WeakRef<object> | undefined;
  private reporter: number | undefined;
  private isNews = false;
  private wasRecording = false;

  constructor(
    private readonly stream: Stream,
    private readonly definitions: Definitions,
  ) {}

  watchIfRouter(service: object): void {
    if (isRouter(service)) this.router = new WeakRef(service);
  }

  created(def: CompiledDef): void {
    this.reached.add(def);
    this.isNews = true;
  }

  /** A listener, `markForCheck` or an `async` pipe marks each view up to the root, and the pass then reaches the rest. */
  judged({ isMarked, isMount, ofClass, element }: CheckState): void {
    this.hasMarkedView ||= isMarked || (!element.componentAbove && (isMount || ofClass.isOnPush));
  }

  changedUnasked(check: CheckState, fields: string[]): void {
    this.inPass.push({ check, fields });
  }

  /** `start` is undefined unless zone.js has made the whole app's pass. */
  endPass(start: PassStart | undefined): void {
    const { inPass, hasMarkedView } = this;
    this.hasMarkedView = false;
    if (inPass.length === 0) return;
    this.inPass = [];
    for (const { check, fields } of start && !hasMarkedView ? inPass : []) {
      this.reporter = check.id;
      // A recording that has begun since knows nothing of what was sent before it.
      this.isNews ||= this.wasRecording !== this.stream.recording;
      this.stream.symptoms.add(
        `zone ${check.owner.definition!.facts.id} ${fields.join()} ${start!.name}`,
        check.id,
        {
          kind: 'zone-update',
          fields,
          startedBy: start!.name,
          counts: { times: 1 },
        },
      );
    }
  }

  flush(): void {
    const { reached, reporter, definitions } = this;
    if (reporter === undefined || !this.isNews) return;
    this.isNews = false;
    this.wasRecording = this.stream.recording;
    const router = this.router?.deref();
    const routes = router ? routesOf(router) : { components: [], unloaded: [] };
    const named = [...reached].flatMap((def) => {
      const tView = tViewOfComponent(def);
      return tView && !isSurelyLibrary(definitions.of(def)) ? directivesIn([tView], definitions.of(def)) : [];
    });
    const components = [...new Set([...named, ...routes.components.flatMap((it) => compiledDefOf(it) ?? [])])]
      .filter((def) => !reached.has(def))
      .map((def) => definitions.of(def))
      .filter((it) => it.facts.kind === 'component' && !isSurelyLibrary(it))
      .map(({ facts }) => facts.name);
    this.stream.symptoms.add('unreached', reporter, {
      kind: 'unreached',
      components: components.slice(0, MOST_NAMED),
      routes: routes.unloaded.slice(0, MOST_NAMED),
      counts: {},
    });
  }
}
