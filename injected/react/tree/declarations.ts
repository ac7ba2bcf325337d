import type { DefinitionEvent } from '../../../src/protocol/events.ts';
import type { PackedEvent } from '../../../src/protocol/packed-events.ts';
import type { Stream } from '../../stream/stream.ts';
import type { App } from '../apps.ts';
import type { ReadPaths } from '../reads/read-paths.ts';
import type { Instance } from './instances.ts';
import type { Provided } from './providers.ts';

/**
 * Packs what one commit declares. The pack takes its place in the stream with its first row, so every other
 * event of the commit may refer to what is in it.
 */
export class Declarations {
  private readonly stream: Stream;
  private app = 0;
  private pack: PackedEvent | undefined;
  private readonly places = new Map<ReadPaths, number>();

  constructor(stream: Stream) {
    this.stream = stream;
  }

  beginCommit(app: App): void {
    this.app = app.id;
  }

  endCommit(): void {
    if (!this.pack) return;
    this.pack = undefined;
    this.places.clear();
  }

  definition(facts: DefinitionEvent): void {
    this.open().definitions.push(facts);
  }

  provider({ id, scopeId, parent, host, app, facts }: Provided): void {
    const { providers, contexts } = this.open();
    const { token, tokenId, inferred } = facts;
    const [name, last] = [host?.definition.name ?? app.name, contexts[contexts.length - 1]];
    if (last?.tokenId !== tokenId || last.name !== name) contexts.push({ name, token, tokenId, inferred });
    providers.push(scopeId, id, parent?.scopeId ?? 0, host?.id ?? 0, contexts.length - 1);
  }

  consumer({ id, definition, parent, scope, key }: Instance, remountOf: Instance | undefined): void {
    const { consumers, keys } = this.open();
    consumers.push(id, definition.id, parent?.id ?? 0, scope?.scopeId ?? 0, remountOf?.id ?? 0);
    keys.push(key);
  }

  subscription(id: number, consumer: number, provider: number, via: string, read: ReadPaths): void {
    const { subscriptions, reads } = this.open();
    let place = this.places.get(read);
    if (place === undefined || reads[place]!.via !== via) {
      place = reads.push({ via, paths: read.paths, unknownReason: read.unknownReason }) - 1;
      this.places.set(read, place);
    }
    subscriptions.push(id, consumer, provider, place);
  }

  private open(): PackedEvent {
    if (this.pack) return this.pack;
    const { app } = this;
    this.pack = {
      type: 'packed',
      app,
      definitions: [],
      providers: [],
      contexts: [],
      consumers: [],
      keys: [],
      subscriptions: [],
      reads: [],
    };
    this.stream.emit(this.pack);
    return this.pack;
  }
}
