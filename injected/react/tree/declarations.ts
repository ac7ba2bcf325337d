import type { DefinitionEvent } from '../../../src/protocol/events.ts';
import type { TableEvent } from '../../../src/protocol/table-event.ts';
import type { ReadPaths } from '../../reads/read-paths.ts';
import type { Stream } from '../../stream/stream.ts';
import type { App, Instance, Provider } from '../records.ts';

/**
 * A mount can declare thousands of things, so those of one commit travel as the rows of one table. The table joins
 * the stream with its first row, so every later event of the commit may refer to what is in it.
 */
export class Declarations {
  private app = 0;
  private table: TableEvent | undefined;
  private readonly readIndexes = new Map<ReadPaths, number>();

  constructor(private readonly stream: Stream) {}

  beginCommit(app: App): void {
    this.app = app.id;
  }

  endCommit(): void {
    if (!this.table) return;
    this.table = undefined;
    this.readIndexes.clear();
  }

  definition(facts: DefinitionEvent): void {
    this.open().definitions.push(facts);
  }

  provider({ id, scopeId, parent, host, app, facts }: Provider): void {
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
    let index = this.readIndexes.get(read);
    if (index === undefined || reads[index]!.via !== via) {
      index = reads.push({ via, paths: read.paths, unknownReason: read.unknownReason }) - 1;
      this.readIndexes.set(read, index);
    }
    subscriptions.id.push(id);
    subscriptions.consumer.push(consumer);
    subscriptions.provider.push(provider);
    subscriptions.read.push(index);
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
