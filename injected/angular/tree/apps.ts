import type { AppEvent } from '../../../src/protocol/events.ts';
import type { Stream } from '../../stream/stream.ts';
import type { AngularBuild } from '../discovery/discovery.ts';
import { amend, declare, type Declared } from '../records/declared.ts';
import type { Scope } from '../records/entities.ts';

/** Each platform injector begins an app. */
export class Apps {
  /** The host elements of the apps that we have seen start, even if one then failed. */
  readonly rootElements = new WeakSet<Element>();
  private readonly apps = new Map<number, Declared<AppEvent>>();

  constructor(
    private readonly stream: Stream,
    private readonly build: AngularBuild,
  ) {}

  add(): number {
    const id = this.stream.nextId();
    const build = this.build.development ? 'development' : 'production';
    const facts: AppEvent = { type: 'app', id, framework: 'angular', name: 'Angular', build };
    this.apps.set(id, { facts, batch: declare(this.stream, facts) });
    return id;
  }

  /** With no scope to go by, this is the newest app. */
  of(scope: Scope | undefined): number {
    return scope?.facts.app ?? [...this.apps.keys()].at(-1) ?? this.add();
  }

  addRoot(app: number, root: Element, version: string): void {
    this.rootElements.add(root);
    const declared = this.apps.get(app);
    if (declared && declared.facts.version !== version) amend(this.stream, declared, { version });
  }
}
