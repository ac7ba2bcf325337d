import type { SubscriptionEvent } from '../../../src/protocol/events.ts';
import { joinPaths } from '../../../src/protocol/paths.ts';
import { now } from '../../natives.ts';
import { WatchedEmitter } from '../../stores/emitter.ts';
import { previewOf } from '../../values/preview.ts';
import { hasHooks } from '../internals.ts';
import { RenderNote } from '../render-note.ts';
import type { Tracker } from '../tracker.ts';
import type { Instance } from '../tree/instances.ts';
import type { Provided } from '../tree/providers.ts';
import type { SightedEmitter, Sighting } from './sightings.ts';

type AddedIn = NonNullable<SubscriptionEvent['listens']>['addedIn'];

/** How long an emitter is watched with no provider: its render may never commit, or its clean-ups may be due. */
const GRACE_MS = 5000;
const NO_OWNER =
  'A listener was added outside the render and the effects of any component, or by a class in a production build, so it is not tied to a component.';

const NO_PROVIDER =
  "An emitter is a context's default value, with no provider, so its listeners are not shown.";

interface Entry {
  watched: WatchedEmitter;
  /** Each provider of it, with its path in that provider's value. */
  places: Map<Provided, string>;
  idleSince: number;
  /** What it emitted before the commit that provides it had ended. */
  early: ((provided: Provided, prefix: string) => void)[] | undefined;
}

/** Ties each emitter's listeners to the components that added them. */
export class Listeners {
  private readonly tracker: Tracker;
  private readonly entries = new Map<object, Entry>();
  private leaving: Instance[] = [];
  private afterCommit: (() => void)[] = [];

  constructor(tracker: Tracker) {
    this.tracker = tracker;
  }

  watch({ emitter, library }: SightedEmitter): void {
    if (this.entries.has(emitter)) return;
    const report = {
      emitted: (path: string, payload: unknown): void => this.emitted(entry, path, payload),
      listened: (path: string): (() => void) | undefined => this.listened(entry, path),
    };
    const watched = new WatchedEmitter(emitter, library, report, this.tracker.host.guard);
    const entry: Entry = { watched, places: new Map(), idleSince: now(), early: [] };
    this.entries.set(emitter, entry);
  }

  provide(provided: Provided): void {
    for (const { emitter, path } of provided.sighting.emitters) {
      const entry = this.entries.get(emitter)!;
      entry.places.set(provided, path);
      for (const send of entry.early ?? []) send(provided, path);
      entry.early = undefined;
    }
  }

  withdraw(provided: Provided, { emitters }: Sighting): void {
    for (const { emitter } of emitters) {
      const entry = this.entries.get(emitter);
      if (entry?.places.delete(provided)) entry.idleSince = now();
    }
  }

  unmounted(instance: Instance): void {
    this.leaving.push(instance);
  }

  endCommit(): void {
    if (this.afterCommit.length > 0) for (const resolve of this.afterCommit.splice(0)) resolve();
  }

  /** By now the clean-ups of removed components have run. One that is later takes its leak back. */
  flush(): void {
    if (this.leaving.length > 0) for (const { watched } of this.entries.values()) watched.checkAll();
    for (const { listeners } of this.leaving.splice(0)) {
      for (const subscription of listeners ?? []) this.tracker.stream.emit({ type: 'leak', subscription });
    }
    for (const [emitter, { watched, places, idleSince }] of this.entries) {
      if (places.size > 0 || now() - idleSince < GRACE_MS) continue;
      watched.stop();
      this.entries.delete(emitter);
    }
  }

  stop(): void {
    for (const { watched } of this.entries.values()) watched.stop();
    this.entries.clear();
    this.leaving = [];
    this.afterCommit = [];
  }

  private emitted(entry: Entry, path: string, value: unknown): void {
    const [time, payload] = [now(), previewOf(value)];
    const send = ({ id }: Provided, prefix: string): void =>
      this.tracker.stream.emit({
        type: 'emission',
        provider: id,
        time,
        path: joinPaths(prefix, path),
        payload,
      });
    entry.early?.push(send);
    entry.places.forEach((prefix, provided) => send(provided, prefix));
  }

  private listened(entry: Entry, path: string): (() => void) | undefined {
    const { stream } = this.tracker;
    const owner = this.owner();
    if (!owner) {
      stream.gap('unowned-listener', NO_OWNER);
      return undefined;
    }
    const id = stream.nextId();
    let open: Set<number> | undefined;
    let isEnded = false;
    owner.note.whenKnown((instance) => {
      let provided = instance.scope;
      while (provided && !entry.places.has(provided)) provided = provided.parent;
      // It may be the component that provides the emitter, or one outside.
      provided ??= entry.places.keys().next().value ?? null;
      if (!provided) stream.gap('unprovided-emitter', NO_PROVIDER);
      if (!provided || isEnded || instance.isRemoved) return;
      const paths = [joinPaths(entry.places.get(provided)!, path)];
      const listens = { addedIn: owner.addedIn };
      stream.emit({
        type: 'subscription',
        id,
        consumer: instance.id,
        provider: provided.id,
        via: 'listener',
        paths,
        listens,
      });
      open = (instance.listeners ??= new Set()).add(id);
    });
    return () => {
      isEnded = true;
      if (open?.delete(id)) stream.remove(id);
    };
  }

  private owner(): { note: RenderNote; addedIn: AddedIn } | undefined {
    const { rendering, apps, instances } = this.tracker;
    const rendered = rendering.ownNote();
    if (rendered) return { note: rendered, addedIn: 'render' };
    if (rendering.effects.running) return { note: rendering.effects.running, addedIn: 'effect' };
    // A development build says whose lifecycle method is running.
    const fiber = [...apps.renderers].map((renderer) => renderer.getCurrentFiber?.()).find(Boolean);
    if (!fiber) return undefined;
    const note = new RenderNote();
    const resolve = (): void => {
      const instance = instances.of(fiber);
      if (instance) note.resolve(instance);
    };
    if (instances.of(fiber)) resolve();
    else this.afterCommit.push(resolve);
    return { note, addedIn: hasHooks(fiber.tag) ? 'effect' : 'hook' };
  }
}
