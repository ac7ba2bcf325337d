import type * as Events from '../protocol/events.ts';
import { countChange, countEmission } from './count-change.ts';
import { countCommit } from './count-commit.ts';
import * as declare from './declare.ts';
import { lookUp, SenselessEvent } from './entities.ts';
import { countAction } from './interactions.ts';
import { beginLoad, endLoad } from './load.ts';
import type { Model } from './model.ts';
import type { PageDocument } from './records.ts';
import { closeDocument, remove } from './remove.ts';
import { countSignalRuns } from './signals.ts';
import { countSymptom } from './symptoms.ts';

export const MALFORMED = {
  code: 'malformed-messages',
  message: 'Messages that were malformed or made no sense were dropped.',
};

function openDocument(model: Model, stream: string, facts: Events.DocumentEvent): void {
  if (model.documents.has(stream)) throw new SenselessEvent('the stream is already open');
  // A page that is left cannot always say so. A new top document ends all that began before it.
  for (const other of facts.top ? model.documents.values() : []) {
    if (other.facts.top || other.facts.timeOrigin < facts.timeOrigin) closeDocument(model, other);
  }
  model.documents.set(stream, {
    stream,
    facts,
    closed: false,
    entities: new Map(),
    firstProviders: new Map(),
    hostedScopes: new Map(),
    changes: new Map(),
    interactions: new Map(),
    files: new Map(),
  });
  model.structureVersion++;
}

function removeAll(model: Model, page: PageDocument, event: Events.RemoveEvent, time: number): void {
  for (const localId of event.ids) {
    const entity = page.entities.get(localId);
    if (!entity) continue;
    const isComponent = entity.type === 'consumer' && entity.definition.facts.kind === 'component';
    if (isComponent && !entity.removed && time >= model.countsFrom) {
      model.lifecycle.push({ consumer: entity, name: 'unmount', time, duration: undefined });
    }
    remove(model, entity);
  }
}

function countLifecycle(model: Model, page: PageDocument, event: Events.LifecycleEvent, time: number): void {
  const consumer = lookUp(page, 'consumer', event.consumer);
  if (!consumer) return;
  consumer.hooks ??= new Map();
  consumer.hooks.set(event.name, (consumer.hooks.get(event.name) ?? 0) + 1);
  model.lifecycle.push({ consumer, name: event.name, time, duration: event.duration });
}

function countSelection(page: PageDocument, event: Events.SelectionEvent, isCounted: boolean): void {
  const subscription = lookUp(page, 'subscription', event.subscription);
  if (!subscription) return;
  const before = subscription.selection;
  subscription.selection = {
    runs: event.runs === undefined ? before?.runs : (isCounted ? event.runs : 0) + (before?.runs ?? 0),
    renders: (isCounted ? event.renders : 0) + (before?.renders ?? 0),
    result: event.result ?? before?.result,
  };
}

function markLeak(model: Model, page: PageDocument, localId: number): void {
  const subscription = lookUp(page, 'subscription', localId);
  if (!subscription) return;
  subscription.leaked = true;
  model.structureVersion++;
}

function apply(model: Model, stream: string, event: Events.LensEvent): void {
  if (event.type === 'document') return openDocument(model, stream, event);
  if (event.type === 'gap') {
    const { code, message, reload, count } = event;
    return model.addGap({ code, message, reload, count, stream });
  }
  const page = model.documents.get(stream);
  if (!page) throw new SenselessEvent('the stream was never opened');
  const time = page.facts.timeOrigin + (('time' in event && event.time) || 0);
  const isCounted = time >= model.countsFrom;
  switch (event.type) {
    case 'close':
      return closeDocument(model, page);
    case 'app':
      return declare.declareApp(model, page, event);
    case 'scope':
      return declare.declareScope(model, page, event);
    case 'provider':
      return declare.declareProvider(model, page, event);
    case 'definition':
      return declare.declareDefinition(model, page, event);
    case 'consumer':
      return declare.declareConsumer(model, page, event);
    case 'subscription':
      return declare.declareSubscription(model, page, event);
    case 'annotation':
      return declare.annotate(model, page, event);
    case 'remove':
      return removeAll(model, page, event, time);
    case 'leak':
      return markLeak(model, page, event.subscription);
    case 'symptom':
      return isCounted ? countSymptom(model, page, event) : undefined;
    case 'change':
      return countChange(model, page, event, time);
    case 'emission':
      return countEmission(model, page, event, time);
    case 'selection':
      return countSelection(page, event, isCounted);
    case 'signal':
      return declare.declareSignal(model, page, event);
    case 'signal-runs':
      return countSignalRuns(page, event, isCounted);
    case 'commit':
      model.commitsSeen++;
      return isCounted ? countCommit(model, page, event, time) : undefined;
    case 'lifecycle':
      return isCounted ? countLifecycle(model, page, event, time) : undefined;
    case 'action':
      endLoad(model, time);
      return countAction(model, page, event, time);
    case 'value': {
      const provider = lookUp(page, 'provider', event.provider);
      if (provider) provider.recorded = { rows: event.rows, historyIndex: provider.history.length };
      return;
    }
    case 'files':
      for (const { url, fingerprint } of event.files) page.files.set(url, fingerprint);
      return;
    case 'clues':
      // The session answers these with annotations.
      return;
    default:
      return event satisfies never;
  }
}

/** The one way from events to a model: live, replayed, imported or on the command line. */
export function reduce(model: Model, { stream, events, snapshot, stepsBegin, range }: Events.Batch): void {
  if (range) {
    model.range = {
      from: Math.max(range.from, model.range?.from ?? 0),
      until: Math.min(range.until, model.range?.until ?? Infinity),
    };
    model.countsFrom = model.range.from;
  }
  if (stepsBegin) endLoad(model);
  for (const event of events) {
    if (event.type === 'document' && event.top && !snapshot) beginLoad(model);
    try {
      apply(model, stream, event);
    } catch (error) {
      if (!(error instanceof SenselessEvent)) throw error;
      model.addGap({ ...MALFORMED, message: `${MALFORMED.message} Kind: ${event.type}.`, count: 1 });
    }
  }
}
