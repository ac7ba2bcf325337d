import fc from 'fast-check';
import type { Batch, Cause, LensEvent, Verdict } from '../../src/protocol/events.ts';

export const SEEDED = { seed: 20_261_221, numRuns: 60 };
export const TIME_ORIGIN = 1_700_000_000_000;

/** The code of a component that holds nothing which advice would have to mind. */
const READ_AND_SAFE = {
  template: { children: [], members: [], blindSpots: [] },
  renderCode: { unsafeProps: [] },
};

/** Writes the events of a made-up page, as an adapter would. */
export class EventLog {
  readonly events: LensEvent[] = [];
  readonly app: number;
  time = 0;
  private lastId = 0;
  private readonly definitions = new Map<string, number>();
  private readonly tokens = new Map<string, number>();

  constructor({
    framework = 'react',
    url = 'http://localhost/',
  }: { framework?: 'react' | 'angular'; url?: string } = {}) {
    this.events.push({ type: 'document', url, top: true, timeOrigin: TIME_ORIGIN, time: 0 });
    this.app = this.declare({ type: 'app', framework, name: 'App', build: 'development' });
  }

  declare(event: object) {
    this.events.push({ ...event, id: ++this.lastId } as LensEvent);
    return this.lastId;
  }

  provider(token: string, facts: object = {}, scopeFacts: object = {}) {
    const scope = this.declare({
      type: 'scope',
      app: this.app,
      parent: null,
      kind: 'provider',
      name: 'Host',
      ...scopeFacts,
    });
    if (!this.tokens.has(token)) this.tokens.set(token, ++this.lastId);
    return this.declare({
      type: 'provider',
      scope,
      token,
      tokenId: this.tokens.get(token),
      kind: 'context',
      ...facts,
    });
  }

  consumer(name: string, parent: number | null = null, definitionFacts: object = {}) {
    if (!this.definitions.has(name)) {
      this.definitions.set(
        name,
        this.declare({ type: 'definition', name, kind: 'component', ...READ_AND_SAFE, ...definitionFacts }),
      );
    }
    return this.declare({
      type: 'consumer',
      app: this.app,
      definition: this.definitions.get(name),
      parent,
      scope: null,
    });
  }

  subscribe(consumer: number, provider: number | null, paths: string[] | null, facts: object = {}) {
    return this.declare({ type: 'subscription', consumer, provider, via: 'useContext', paths, ...facts });
  }

  change(provider: number, afterByPath: Record<string, string>) {
    const paths = Object.entries(afterByPath).map(([path, after]) => ({ path, before: '0', after }));
    return this.declare({ type: 'change', provider, time: ++this.time, paths, writes: [] });
  }

  commit(...groups: [Verdict, Cause[], number[], number?][]) {
    const renders = groups.map(([verdict, causes, consumers, ms]) => ({
      verdict,
      causes,
      consumers,
      ...(ms !== undefined && { durations: consumers.map(() => ms) }),
    }));
    this.events.push({ type: 'commit', app: this.app, time: ++this.time, renders });
  }

  /** A click on a button, which causes the commits that `work` writes. */
  action(label: string, work: () => unknown, name = 'click') {
    const id = this.declare({ type: 'action', time: ++this.time, name, target: 'button', label });
    const start = this.events.length;
    work();
    for (const event of this.events.slice(start)) if (event.type === 'commit') event.action = id;
  }

  remove(...ids: number[]) {
    this.events.push({ type: 'remove', ids, time: ++this.time });
  }

  batches(size = Infinity): Batch[] {
    const batches = [];
    for (let start = 0; start < this.events.length; start += size) {
      batches.push({ stream: 'page', events: this.events.slice(start, start + size) });
    }
    return batches;
  }

  recording(batchSize?: number) {
    return { startedAt: TIME_ORIGIN, endedAt: TIME_ORIGIN + this.time + 1, batches: this.batches(batchSize) };
  }
}

const name = fc.oneof(
  fc.constantFrom('Row', 'Cart', '__proto__', 'a\r\nb', '\u2028"\\'),
  fc.string({ unit: 'grapheme', maxLength: 4 }),
);
const step = fc.record({
  kind: fc.constantFrom('provider', 'consumer', 'consumer', 'subscribe', 'update', 'update', 'remove'),
  name,
  first: fc.nat(),
  second: fc.nat(),
  verdict: fc.constantFrom<Verdict>('mount', 'needed', 'unread', 'same-output', 'unknown'),
  path: fc.constantFrom('', 'a', 'a.b', 'list[3]', 'byId["x.y"]'),
});

/** Random logs that make sense, each with its own tally of renders. */
export const anyLog = fc.array(step, { minLength: 5, maxLength: 80, size: 'max' }).map((steps) => {
  const log = new EventLog();
  const providers = [log.provider('First')];
  const consumers = [log.consumer('Root')];
  let renders = 0;
  for (const { kind, name, first, second, verdict, path } of steps) {
    const [provider, consumer] = [providers[first % providers.length], consumers[second % consumers.length]];
    if (kind === 'provider') providers.push(log.provider(name));
    if (kind === 'consumer') consumers.push(log.consumer(name, consumer));
    if (kind === 'subscribe') log.subscribe(consumer, provider, first % 5 === 0 ? null : [path]);
    if (kind === 'remove' && consumers.length > 1) log.remove(consumers.pop());
    if (kind !== 'update') continue;
    const change = log.change(provider, { [path]: JSON.stringify(name) });
    const others = consumers.filter((other) => other > consumer);
    log.commit(
      [verdict, [{ kind: 'provider', provider, change, read: first % 2 === 0 }], [consumer], 0.25],
      ['unread', [{ kind: 'parent' }], others],
    );
    renders += 1 + others.length;
  }
  return { log, renders };
});

export async function bytesOf(stream: ReadableStream<Uint8Array>) {
  return new Uint8Array(await new Response(stream).arrayBuffer());
}
