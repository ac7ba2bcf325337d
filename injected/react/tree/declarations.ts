import type { DefinitionEvent } from '../../../src/protocol/events.ts';
import type { TableEvent } from '../../../src/protocol/table-event.ts';
import type { Stream } from '../../stream/stream.ts';
import type { App } from '../apps.ts';
import type { ReadPaths } from '../reads/read-paths.ts';
import type { Instance } from './instances.ts';
import type { Provided } from './providers.ts';

/**
 * Tabulates what one commit declares. The table takes its place in the stream with its first row, so every other
 * event of the commit may refer to what is in it.
 */
export class Declarations {
  private readonly stream: Stream;
  private app = 0;
  private table: TableEvent | undefined;
  private readonly places = new Map<ReadPaths, number>();

  constructor(stream: Stream) {
    this.stream = stream;
  }

  beginCommit(app: App): void {
    this.app = app.id;
  }

  endCommit(): void {
    if (!this.table) return;
    this.table = undefined;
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
    providers.id.push(id);
    providers.scope.push(scopeId);
    providers.parent.push(parent?.scopeId ?? 0);
    providers.host.push(host?.id ?? 0);
    providers.context.push(contexts.length - 1);
  }

  consumer(
    { id, definition, parent, scope, key }: Instance,
    owner: Instance | undefined,
    remountOf: Instance | undefined,
  ): void {
    const { consumers } = this.open();
    consumers.id.push(id);
    consumers.definition.push(definition.id);
    consumers.parent.push(parent?.id ?? 0);
    consumers.owner.push(owner && owner !== parent ? owner.id : 0);
    consumers.scope.push(scope?.scopeId ?? 0);
    consumers.remountOf.push(remountOf?.id ?? 0);
    consumers.key.push(key);
  }

  subscription(id: number, consumer: number, provider: number, via: string, read: ReadPaths): void {
    const { subscriptions, reads } = this.open();
    let place = this.places.get(read);
    if (place === undefined || reads[place]!.via !== via) {
      place = reads.push({ via, paths: read.paths, unknownReason: read.unknownReason }) - 1;
      this.places.set(read, place);
    }
    subscriptions.id.push(id);
    subscriptions.consumer.push(consumer);
    subscriptions.provider.push(provider);
    subscriptions.read.push(place);
  }

  private open(): TableEvent {
    if (this.table) return this.table;
    const { app } = this;
    this.table = {
      type: 'table',
      app,
      definitions: [],
      providers: { id: [], scope: [], parent: [], host: [], context: [] },
      contexts: [],
      consumers: { id: [], definition: [], parent: [], owner: [], scope: [], remountOf: [], key: [] },
      subscriptions: { id: [], consumer: [], provider: [], read: [] },
      reads: [],
    };
    this.stream.emit(this.table);
    return this.table;
  }
}
