import type { Batch, LensEvent, RenderGroup } from '../src/protocol/events.ts';
import type { Recording } from '../src/trace/recording.ts';

const EVENTS_PER_BATCH = 2000;
const DEFINITIONS = 500;
const WRITERS = 50;
const COMMITS_PER_ACTION = 5;
const TIME_ORIGIN = 1_700_000_000_000;

export interface Shape {
  components: number;
  providers: number;
  /** After the mount. */
  commits: number;
  rendersPerCommit: number;
}

function* eventsOf({ components, providers, commits, rendersPerCommit }: Shape): Generator<LensEvent> {
  const [definitionAt, scopeAt] = [10, 10 + DEFINITIONS];
  const [providerAt, consumerAt] = [scopeAt + providers, scopeAt + 2 * providers];
  const [subscriptionAt, changeAt] = [consumerAt + components, consumerAt + 2 * components];
  const perProvider = components / providers;
  const parentOf = (index: number, at: number): number | null =>
    index === 0 ? null : at + Math.floor((index - 1) / 8);

  yield { type: 'document', url: 'http://localhost/', top: true, timeOrigin: TIME_ORIGIN, time: 0 };
  yield { type: 'app', id: 1, framework: 'react', name: 'App', build: 'development' };
  for (let i = 0; i < DEFINITIONS; i++)
    yield {
      type: 'definition',
      id: definitionAt + i,
      name: `Component${i}`,
      kind: 'component',
      origin: 'app',
    };
  for (let i = 0; i < providers; i++) {
    yield {
      type: 'scope',
      id: scopeAt + i,
      app: 1,
      parent: parentOf(i, scopeAt),
      kind: 'provider',
      name: `Host${i % 50}`,
    };
    yield {
      type: 'provider',
      id: providerAt + i,
      scope: scopeAt + i,
      token: `Context${i % 200}`,
      tokenId: 1 + (i % 200),
      kind: 'context',
      origin: 'app',
    };
  }
  for (let i = 0; i < components; i++) {
    const [id, home] = [consumerAt + i, Math.floor(i / perProvider)];
    const definition = definitionAt + (i % DEFINITIONS);
    yield {
      type: 'consumer',
      id,
      app: 1,
      definition,
      parent: parentOf(i, consumerAt),
      scope: scopeAt + home,
    };
    const paths = [`field${i % 7}`];
    yield {
      type: 'subscription',
      id: subscriptionAt + i,
      consumer: id,
      provider: providerAt + home,
      via: 'useContext',
      paths,
    };
  }
  const consumers = Array.from({ length: components }, (_, i) => consumerAt + i);
  yield { type: 'commit', app: 1, time: 1, renders: [{ verdict: 'mount', causes: [], consumers }] };

  for (let i = 0; i < commits; i++) {
    const [time, change, home] = [2 + i, changeAt + i, (i * 31) % providers];
    const provider = providerAt + home;
    const action = changeAt + commits + Math.floor(i / COMMITS_PER_ACTION);
    if (i % COMMITS_PER_ACTION === 0)
      yield {
        type: 'action',
        id: action,
        time,
        name: 'click',
        target: `button#save-${i % 40}`,
        label: 'Save',
      };
    const source = { url: 'src/actions.ts', line: 1 + (i % WRITERS), column: 3, mapped: true };
    yield {
      type: 'change',
      id: change,
      provider,
      time,
      paths: [{ path: `field${i % 7}`, before: `${i}`, after: `${i + 1}` }],
      writes: [{ name: `set${i % WRITERS}`, source, during: 'handler', event: 'click' }],
    };
    const renders = [true, false].map((read): RenderGroup => {
      const first = home * perProvider + (read ? 0 : rendersPerCommit / 2);
      const ids = Array.from(
        { length: rendersPerCommit / 2 },
        (_, n) => consumerAt + ((first + n) % components),
      );
      const durations = ids.map((id) => ((id * 7 + i) % 100) / 1000);
      return {
        verdict: read ? 'needed' : 'unread',
        causes: [{ kind: 'provider', provider, change, read }],
        consumers: ids,
        durations,
      };
    });
    yield { type: 'commit', app: 1, time, duration: 0.9, action, renders };
  }
}

/** A made-up recording of a given size, in which every component reads one provider. It has writers and clicks. */
export function largeRecording(shape: Shape): Recording {
  const events = [...eventsOf(shape)];
  const batches: Batch[] = [];
  for (let start = 0; start < events.length; start += EVENTS_PER_BATCH) {
    batches.push({ stream: 'page', events: events.slice(start, start + EVENTS_PER_BATCH) });
  }
  return { startedAt: TIME_ORIGIN, endedAt: TIME_ORIGIN + shape.commits + 3, batches };
}
