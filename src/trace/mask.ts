import type { LensEvent, SourceLocation, SubscriptionEvent, ValueRow } from '../protocol/events.ts';
import { maskScreen } from './mask-screen.ts';
import type { Recording } from './recording.ts';
import { maskPreview, maskText, maskUrl, type Secrecy, secrecyOf } from './secrets.ts';

export interface SaveOptions {
  /** False leaves out every value. Names, paths and counts stay. */
  values?: boolean;
}

const LEFT_OUT = '…';

function strongest(...levels: (Secrecy | undefined)[]): Secrecy {
  return levels.includes('all') ? 'all' : levels.includes('text') ? 'text' : 'none';
}

/** A provider called `AuthToken` or a selector of `user.password` holds a secret under no key of its own. */
function secrecyById({ batches }: Recording): Map<string, Secrecy> {
  const found = new Map<string, Secrecy>();
  for (const { stream, events } of batches) {
    const note = (id: number, ...levels: (Secrecy | undefined)[]): void => {
      const secrecy = strongest(found.get(`${stream} ${id}`), ...levels);
      if (secrecy !== 'none') found.set(`${stream} ${id}`, secrecy);
    };
    const ofName = (name = ''): Secrecy => {
      const secrecy = secrecyOf(name.replace(/^InjectionToken /, '').replace(/(?<=cookie)context$/i, ''));
      // A whole `PasswordForm` is not secret down to its counters.
      return secrecy === 'all' ? 'text' : secrecy;
    };
    for (const event of events) {
      if (event.type === 'provider') note(event.id, ofName(event.token));
      else if (event.type === 'annotation') note(event.id, ofName(event.name));
      else if (event.type === 'subscription' && event.selector) {
        const about = [...(event.paths ?? []), event.selector.name ?? '', event.selector.text ?? ''];
        // With its paths unknown, nothing shows that the selected text is not a secret.
        note(
          event.id,
          event.paths ? undefined : 'text',
          found.get(`${stream} ${event.provider}`),
          ...about.map(secrecyOf),
        );
      }
    }
  }
  return found;
}

function maskSource<Event extends { source?: SourceLocation }>(event: Event): Event {
  return event.source ? { ...event, source: { ...event.source, url: maskUrl(event.source.url) } } : event;
}

function mapValues(record: Record<string, string> | undefined): Record<string, string> | undefined {
  return record && Object.fromEntries(Object.entries(record).map(([key, text]) => [key, maskText(text)]));
}

/** Every kind of event has a case here, or the compiler refuses it. An empty list leaves the event out. */
function maskEvent(
  event: LensEvent,
  secrecyOfId: (id: number) => Secrecy | undefined,
  values: boolean,
): LensEvent | [] {
  const value = (preview: string | undefined, id: number, path = ''): string | undefined =>
    preview && (values ? maskPreview(preview, strongest(secrecyOfId(id), secrecyOf(path))) : LEFT_OUT);
  const rowsOf = (rows: ValueRow[], provider: number): ValueRow[] =>
    rows.map((row) => ({
      ...row,
      path: maskText(row.path),
      preview: value(row.preview, provider, row.path)!,
    }));
  const text = (original: string | undefined): string | undefined => original && maskText(original);
  const selectorOf = ({ selector, id }: SubscriptionEvent): SubscriptionEvent['selector'] =>
    selector && {
      ...selector,
      text: text(selector.text),
      labels: mapValues(selector.labels),
      result: value(selector.result, id),
    };

  switch (event.type) {
    case 'document':
      return { ...event, url: maskText(maskUrl(event.url)) };
    case 'provider': {
      const store = event.store && { ...event.store, details: mapValues(event.store.details) };
      return maskSource({ ...event, token: maskText(event.token), store });
    }
    case 'definition':
    case 'annotation': {
      const bindingSource = maskSource({ source: event.bindingSource }).source;
      return maskSource(bindingSource ? { ...event, bindingSource } : event);
    }
    case 'consumer':
      return event.key === undefined ? event : { ...event, key: values ? maskText(event.key) : undefined };
    case 'subscription':
      return maskSource({ ...event, paths: event.paths?.map(maskText) ?? null, selector: selectorOf(event) });
    case 'selection':
      return { ...event, result: value(event.result, event.subscription) };
    case 'change':
      return {
        ...event,
        action: text(event.action),
        recreated: event.recreated?.map(maskText),
        missedBy: event.missedBy?.map((missed) => ({ ...missed, keptAt: text(missed.keptAt) })),
        // A session never records a stack, but a file may hold one, with whole URLs.
        writes: event.writes?.map((write) => maskSource({ ...write, stack: undefined })),
        memos: event.memos?.map((memo) => ({ ...memo, path: maskText(memo.path) })),
        paths: event.paths.map(({ path, before, after, rows, inPlace }) => ({
          inPlace,
          path: maskText(path),
          before: value(before, event.provider, path),
          after: value(after, event.provider, path),
          rows: values && rows ? rowsOf(rows, event.provider) : undefined,
        })),
      };
    case 'emission':
      return {
        ...event,
        path: maskText(event.path),
        payload: value(event.payload, event.provider, event.path),
      };
    case 'value':
      return { ...event, rows: values ? rowsOf(event.rows, event.provider) : [] };
    case 'action':
      return { ...event, target: maskText(event.target), label: values ? text(event.label) : undefined };
    case 'gap':
      return { ...event, message: maskText(event.message) };
    // These hold only ids, numbers and names from the app's code.
    case 'close':
    case 'app':
    case 'scope':
    case 'remove':
    case 'leak':
    case 'commit':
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

/** A copy that is safe to share. All that is saved or exported goes through here. */
export function maskRecording(recording: Recording, options: SaveOptions = {}): Recording {
  const hasValues = options.values !== false && recording.hasValues !== false;
  const secrecy = secrecyById(recording);
  const batches = recording.batches.map((batch) => {
    const secrecyOfId = (id: number): Secrecy | undefined => secrecy.get(`${batch.stream} ${id}`);
    const events = batch.events.flatMap((event) => maskEvent(event, secrecyOfId, hasValues));
    return { ...batch, events, ...(batch.screen && { screen: maskScreen(batch.screen, hasValues) }) };
  });
  return { ...recording, batches, hasValues };
}
