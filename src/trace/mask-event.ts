import type {
  Cause,
  ChangeEvent,
  CommitEvent,
  DocumentEvent,
  LensEvent,
  MemoReading,
  PassStart,
  SourceLocation,
  SubscriptionEvent,
  SymptomEvent,
  ValueRow,
  Write,
} from '../protocol/events.ts';
import type { DataMasks } from './mask-data.ts';
import { type ComponentFacts, type DetailContext, maskDetails, maskHeld } from './mask-detail.ts';
import { maskText, maskUrl, type Secrecy, secrecyOf, strongest } from './secrets.ts';

/** What is known of the stream that an event is from. */
export interface StreamFacts {
  document?: DocumentEvent;
  /** By the id of a provider, a subscription, a definition or a signal. */
  secrecy: Map<number, Secrecy>;
  components: ComponentFacts;
  /** As they are once masked. Each change names one. */
  scriptUrls: Map<string, string>;
}

/** NgRx's `select('users', id)` has no code, so its keys stand for it. */
const KEYS_AS_SELECTOR = /^'[^]*'$/;

/** After a colon, their messages have the text of an error, which may quote anything. */
const QUOTING_GAPS = ['adapter-fault', 'steps-failed'];

/** A cache files each stage of typing under a key of its own, and those are all one place. */
const placeOf = (id: number, path: string): string => `${id} ${path.replace(/"(?:[^"\\]|\\.)*"/g, '')}`;
const pageOf = (url = ''): string => url.replace(/[?#].*/, '');

function mapValues(
  record: Record<string, string> | undefined,
  mask: (text: string) => string,
  maskKey = (key: string): string => key,
): Record<string, string> | undefined {
  return (
    record && Object.fromEntries(Object.entries(record).map(([key, text]) => [maskKey(key), mask(text)]))
  );
}

class EventMasks {
  constructor(
    private readonly stream: StreamFacts,
    private readonly masks: DataMasks,
  ) {}

  value(preview: string | undefined, id: number, path = ''): string | undefined {
    const secrecy = this.masks.hasValues ? strongest(this.stream.secrecy.get(id), secrecyOf(path)) : 'all';
    if (preview && secrecy !== 'none' && this.masks.hasValues) this.stream.components.rememberSecret(preview);
    return preview && this.masks.value(preview, secrecy, placeOf(id, path), path);
  }

  path(path: string, provider: number | null): string {
    return this.masks.path(path, this.stream.secrecy.get(provider ?? 0));
  }

  rows(rows: ValueRow[], provider: number): ValueRow[] {
    const previews = this.masks.withoutSpelled(
      rows.map(({ preview }) => preview),
      (index) => placeOf(provider, rows[index]!.path),
    );
    return rows.map((row, index) => ({
      ...row,
      path: this.path(row.path, provider),
      preview: this.value(previews[index], provider, row.path)!,
    }));
  }

  /** An inline script has its page's address. */
  source<Event extends { source?: SourceLocation }>(event: Event): Event {
    const { source } = event;
    if (!source) return event;
    const { document: page, scriptUrls } = this.stream;
    let url = scriptUrls.get(source.url);
    if (url === undefined) {
      if (pageOf(source.url) === pageOf(page?.url)) url = this.masks.pageUrl(source.url);
      else scriptUrls.set(source.url, (url = maskUrl(source.url)));
    }
    return url === source.url ? event : { ...event, source: { ...source, url } };
  }

  /** A session never records a stack, but a file may hold one, with whole URLs. */
  write<Written extends Write>(write: Written): Written {
    return this.source(write.stack ? { ...write, stack: undefined } : write);
  }

  memoReadings({ memoReadings }: { memoReadings?: MemoReading[] }): { memoReadings?: MemoReading[] } {
    return memoReadings ? { memoReadings: memoReadings.map((it) => this.source(it)) } : {};
  }

  get forDetails(): DetailContext {
    const { components, secrecy } = this.stream;
    return {
      masks: this.masks,
      components,
      secrecy,
      write: (it) => this.write(it),
      source: (source) => this.source({ source }).source,
    };
  }

  selector({ selector, id, provider }: SubscriptionEvent): SubscriptionEvent['selector'] {
    if (!selector) return undefined;
    const { name, text, labels, result } = selector;
    const maskKey = (key: string): string => this.masks.key(key);
    const maskKeys = (keys: string): string =>
      `'${keys.slice(1, -1).split("', '").map(maskKey).join("', '")}'`;
    return {
      ...selector,
      name: name && (/^[\w$]+$/.test(name) ? name : this.path(name, provider)),
      text: text && (KEYS_AS_SELECTOR.test(text) ? maskKeys(text) : maskText(text)),
      labels: mapValues(labels, (path) => this.path(path, provider), maskKey),
      result: this.value(result, id),
    };
  }

  change(event: ChangeEvent): ChangeEvent {
    const { provider } = event;
    const placeAt = (index: number): string => placeOf(provider, event.paths[index]!.path);
    const befores = this.masks.withoutSpelled(
      event.paths.map(({ before }) => before),
      placeAt,
    );
    const afters = this.masks.withoutSpelled(
      event.paths.map(({ after }) => after),
      placeAt,
    );
    const path = (original: string): string => this.path(original, provider);
    // Most of a trace is changes, and a copy that gains no field is several times as quick to make.
    const masked: ChangeEvent = {
      ...event,
      writes: event.writes.map((write) => this.write(write)),
      paths: event.paths.map((changed, index) => ({
        inPlace: changed.inPlace,
        path: path(changed.path),
        before: this.value(befores[index], provider, changed.path),
        after: this.value(afters[index], provider, changed.path),
        rows: this.masks.hasValues && changed.rows ? this.rows(changed.rows, provider) : undefined,
      })),
    };
    const { action, recreated, missedBy, memos } = event;
    if (action) masked.action = this.masks.name(action);
    if (recreated) masked.recreated = recreated.map(path);
    if (missedBy)
      masked.missedBy = missedBy.map((missed) => ({
        ...missed,
        keptAt: missed.keptAt && path(missed.keptAt),
      }));
    if (memos) masked.memos = memos.map((memo) => ({ ...memo, path: path(memo.path) }));
    return masked;
  }

  /** A session never records a stack, a position or a function's text, but a file may hold them. */
  symptom(event: SymptomEvent): SymptomEvent {
    const sites = Object.entries(event.sites).map(([role, site]) => [
      role,
      this.source({ ...site, stack: undefined, position: undefined, code: undefined }),
    ]);
    return { ...event, facts: this.symptomFacts(event.facts), sites: Object.fromEntries(sites) };
  }

  private symptomFacts(facts: SymptomEvent['facts']): SymptomEvent['facts'] {
    const key = (name: string | undefined): string | undefined => name && this.masks.key(name);
    if (facts.kind === 'remount') return { ...facts, field: key(facts.field) };
    if (facts.kind === 'zone-update') return { ...facts, startedBy: this.masks.name(facts.startedBy) };
    if (facts.kind === 'unreached')
      return { ...facts, routes: facts.routes.map((it) => this.masks.name(it)) };
    if (facts.kind !== 'loop') return facts;
    const { path, provider = null, prop } = facts.closedBy;
    return {
      ...facts,
      closedBy: { ...facts.closedBy, path: path && this.path(path, provider), prop: key(prop) },
    };
  }

  /** An app can name its own events, and after its data too. */
  passStart(start: PassStart): PassStart {
    const isCustom = start.kind === 'event' && !/^[a-z]+$/.test(start.name);
    const name = isCustom ? this.masks.name(start.name) : start.name;
    return this.source({ ...start, name, stack: undefined });
  }

  /** A record that is spread into props makes names of its keys. Most of a trace is commits, so few are copied. */
  commit(original: CommitEvent): CommitEvent {
    const { startedBy, details } = original;
    const event =
      startedBy || details
        ? {
            ...original,
            startedBy: startedBy && this.passStart(startedBy),
            details: details && maskDetails(details, this.forDetails),
          }
        : original;
    const maskKey = (name: string): string => this.masks.key(name);
    const hasData = (cause: Cause): boolean =>
      cause.kind === 'props' && cause.names.some((it) => maskKey(it) !== it);
    if (!event.renders.some(({ causes }) => causes.some(hasData))) return event;
    const masked = (cause: Cause): Cause =>
      cause.kind === 'props'
        ? { ...cause, names: cause.names.map(maskKey), recreated: cause.recreated?.map(maskKey) }
        : cause;
    return {
      ...event,
      renders: event.renders.map((group) => ({ ...group, causes: group.causes.map(masked) })),
    };
  }
}

/** Every kind of event has a case here, or the compiler refuses it. An empty list leaves the event out. */
export function maskEvent(event: LensEvent, stream: StreamFacts, masks: DataMasks): LensEvent | [] {
  const mask = new EventMasks(stream, masks);
  const shown = (text: string | undefined, place: string): string | undefined =>
    masks.hasValues ? text && masks.text(text, place) : undefined;

  switch (event.type) {
    case 'document':
      return { ...event, url: masks.pageUrl(event.url) };
    // A React root is called after its element.
    case 'app':
    case 'scope':
      return event.name.startsWith('#') ? { ...event, name: masks.element(event.name) } : event;
    case 'provider': {
      const store = event.store && { ...event.store, details: mapValues(event.store.details, maskText) };
      return mask.source({ ...event, token: masks.token(event.token), store, ...mask.memoReadings(event) });
    }
    case 'definition':
    case 'annotation': {
      const bindingSource = mask.source({ source: event.bindingSource }).source;
      const renderCode = event.renderCode && mask.source(event.renderCode);
      return mask.source({
        ...event,
        ...(bindingSource && { bindingSource }),
        ...(renderCode && { renderCode }),
        ...(event.type === 'annotation' && mask.memoReadings(event)),
        ...(event.hookSites && { hookSites: event.hookSites.map((site) => mask.source(site)) }),
      });
    }
    case 'consumer':
      return event.key === undefined ? event : { ...event, key: shown(event.key, `key ${event.definition}`) };
    case 'subscription': {
      const paths = event.paths?.map((path) => mask.path(path, event.provider)) ?? null;
      const bindingSource = mask.source({ source: event.bindingSource }).source;
      return mask.source({
        ...event,
        paths,
        selector: mask.selector(event),
        ...(bindingSource && { bindingSource }),
      });
    }
    case 'selection':
      return { ...event, result: mask.value(event.result, event.subscription) };
    case 'signal':
      return mask.source({
        ...event,
        name: /^(?:template|effect|unnamed signal)$/.test(event.name)
          ? event.name
          : mask.path(event.name, null),
      });
    case 'signal-runs': {
      const secrecy = stream.secrecy.get(event.signal) ?? 'none';
      const value = event.value && maskHeld(mask.forDetails, event.value, secrecy, `${event.signal}`, '');
      return { ...event, value, writes: event.writes?.map((write) => mask.write(write)) };
    }
    case 'change':
      return mask.change(event);
    case 'emission':
      return {
        ...event,
        path: mask.path(event.path, event.provider),
        payload: mask.value(event.payload, event.provider, event.path),
      };
    case 'value':
      return { ...event, rows: masks.hasValues ? mask.rows(event.rows, event.provider) : [] };
    case 'files':
      return { ...event, files: event.files.map((file) => ({ ...file, url: maskUrl(file.url) })) };
    case 'symptom':
      return mask.symptom(event);
    case 'commit':
      return mask.commit(event);
    case 'action':
      return { ...event, target: masks.element(event.target), label: shown(event.label, 'label') };
    case 'gap':
      if (!QUOTING_GAPS.includes(event.code)) return { ...event, message: maskText(event.message) };
      return { ...event, message: shown(event.message, 'error') ?? event.message.replace(/: [^]*/, '.') };
    // These hold only ids, numbers and names from the app's code.
    case 'close':
    case 'remove':
    case 'leak':
    case 'lifecycle':
      return event;
    // A session never records these, but a file may hold them, with code and whole URLs.
    case 'clues':
      return [];
    default:
      event satisfies never;
      return [];
  }
}
