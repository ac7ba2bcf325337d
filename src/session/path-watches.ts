import { lookUp } from '../model/entities.ts';
import type { Model } from '../model/model.ts';
import type { Provider } from '../model/records.ts';
import { describeWrite } from '../model/writers.ts';
import type { Batch, SourceLocation } from '../protocol/events.ts';
import type { Command, PathWatch } from '../protocol/messages.ts';
import type { PathNames } from './path-names.ts';

const keyOf = (stream: string, provider: number): string => `${stream} ${provider}`;
/** The console makes a link of this. */
const wholePlace = ({ url, line, column = 1 }: SourceLocation): string => `${url}:${line}:${column}`;

/** The paths whose changes the page is to log or to break on. They last as long as their provider. */
export class PathWatches {
  private readonly byProvider = new Map<string, PathWatch[]>();

  constructor(
    private readonly send: (command: Command) => void,
    private readonly pathNames: PathNames,
  ) {}

  of({ document: page, facts }: Provider): PathWatch[] {
    return this.byProvider.get(keyOf(page.stream, facts.id)) ?? [];
  }

  /** Starts the watch, or ends it if it is on. */
  toggle(provider: Provider, { kind, path }: PathWatch): void {
    const [{ stream }, { id }] = [provider.document, provider.facts];
    const before = this.of(provider);
    const others = before.filter((watch) => watch.kind !== kind || watch.path !== path);
    const after = others.length < before.length ? others : [...before, { kind, path }];
    this.byProvider.set(keyOf(stream, id), after);
    const watches = after.map((watch) => ({ ...watch, path: this.pathNames.inPage(stream, id, watch.path) }));
    this.send({ type: 'watch-paths', stream, provider: id, watches });
  }

  /** The page has kept the values of each logged change, and waits to be told its writer. */
  answer({ stream, events }: Batch, model: Model): void {
    const page = this.byProvider.size > 0 ? model.documents.get(stream) : undefined;
    for (const event of page ? events : []) {
      const provider = event.type === 'change' ? lookUp(page!, 'provider', event.provider) : undefined;
      if (event.type !== 'change' || !provider || !this.of(provider).some(({ kind }) => kind === 'log'))
        continue;
      const writer = event.writes.map((write) => describeWrite(write, wholePlace)).join('\n');
      this.send({ type: 'log-change', stream, change: event.id, token: provider.facts.token, writer });
    }
  }
}
