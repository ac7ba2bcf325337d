import { ReadPaths, readPathsOf } from '../../reads/read-paths.ts';
import type { Stream } from '../../stream/stream.ts';
import {
  type Context,
  contextsUsedBy,
  defaultValueOf,
  isReactsOwn,
  usesContext,
} from '../internals/contexts.ts';
import { hasHooks, isClass, isContextConsumer } from '../internals/fiber.ts';
import { callersOf } from '../naming/context-callers.ts';
import type { ContextNames } from '../naming/context-names.ts';
import type { SourceClues } from '../naming/source-clues.ts';
import type { ContextSubscription, Instance, Provider } from '../records.ts';
import type { Declarations } from '../tree/declarations.ts';
import { nearestProvider } from '../tree/providers.ts';
import { componentOf } from './component-view.ts';
import { ConsumersWithoutReads } from './consumers-without-reads.ts';
import { pathsPassedOn } from './passed-on.ts';
import type { Attachments, PendingInstance } from './pending-instance.ts';
import type { RenderPhase } from './render-phase.ts';

/** Also for a component that only holds a store. */
const READS_NOTHING = new ReadPaths([]);
const WHOLE = new ReadPaths(['']);
const NOT_YET = new ReadPaths(null, 'It has not rendered since reads could be watched.');
const NOT_YET_CLASS = new ReadPaths(
  null,
  'The reads of a class or a Consumer are seen from its next render.',
);
const TURNED_OFF = new ReadPaths(null, 'Read tracking is turned off.');
const TOO_LATE = new ReadPaths(null, 'The page started before the panel opened. Reload to see reads.');

function subscriptionTo(context: Context, all: ContextSubscription[]): ContextSubscription | undefined {
  for (const subscription of all) if (subscription.context === context) return subscription;
  return undefined;
}

/** React may hand a class its value more than once in a render, so it can have several logs. */
function readsOfClass(pending: PendingInstance[], context: Context, spreads: boolean): ReadPaths | undefined {
  const all = pending.flatMap(({ readLog }) => (readLog && readPathsOf(readLog, context, spreads)) ?? []);
  const known = all.filter(({ paths }) => paths);
  return known.length > 1 ? known[0]!.with(known.flatMap(({ paths }) => paths!)) : (known[0] ?? all[0]);
}

/** Keeps each component's subscriptions to contexts, and the paths that it read in its last render. */
export class ContextSubscriptions {
  private readonly withoutReads = new ConsumersWithoutReads();

  constructor(
    private readonly stream: Stream,
    private readonly declarations: Declarations,
    private readonly clues: SourceClues,
    private readonly names: ContextNames,
    private readonly renderPhase: RenderPhase,
    private readonly hasHotReloaded: () => boolean,
  ) {}

  /** For a component that rendered. */
  update(instance: Instance, attachments: Attachments): void {
    const { fiber, contexts: before } = instance;
    const { readLog } = attachments;
    // A log has an entry for each context, so the same log means the same subscriptions.
    if (readLog === undefined ? before.length === 0 && !usesContext(fiber) : readLog === instance.readLog)
      return;
    const after: ContextSubscription[] = [];
    for (const context of contextsUsedBy(fiber))
      after.push(this.subscribe(instance, context, subscriptionTo(context, before), attachments));
    for (const subscription of before) if (!after.includes(subscription)) this.stream.remove(subscription.id);
    instance.contexts = after;
    // A library's paths can change while the reads stay the same, as when a field gets another name.
    instance.readLog = after.some(({ reads }) => reads.isExact) ? undefined : readLog;
  }

  /** For a component that is now known to read nothing, such as one whose value has turned out to be a store. */
  clearReads(instance: Instance, subscription: ContextSubscription): void {
    subscription.reads = READS_NOTHING;
    this.declare(instance, subscription);
  }

  private subscribe(
    instance: Instance,
    context: Context,
    known: ContextSubscription | undefined,
    attachments: Attachments,
  ): ContextSubscription {
    const provider = known ? known.provider : nearestProvider(instance.scope, context);
    let reads = this.pathsOf(instance, context, provider, attachments);
    if (!known) {
      const subscription = {
        id: this.stream.nextId(),
        context,
        provider,
        reads,
        version: provider?.version ?? 0,
      };
      this.declare(instance, subscription);
      return subscription;
    }
    if (reads.isSkipped) return known;
    // While the value stays the same, memoised code does not run, and its reads still hold.
    const keepsEarlier = instance.definition.skipsReads && known.version === (provider?.version ?? 0);
    if (keepsEarlier && known.reads.paths && !reads.equals(known.reads))
      reads = reads.with(known.reads.paths);
    const isNew = !reads.equals(known.reads);
    known.reads = reads;
    if (isNew) this.declare(instance, known);
    return known;
  }

  private pathsOf(
    instance: Instance,
    context: Context,
    provider: Provider | null,
    { readLog, pending }: Attachments,
  ): ReadPaths {
    const { fiber, definition } = instance;
    if (provider && (provider.stores.isStore || provider.store)) return READS_NOTHING;
    if (!this.renderPhase.tracksReads()) return this.stream.trackReads ? TOO_LATE : TURNED_OFF;
    const isFunction = hasHooks(fiber);
    if (!isFunction) this.renderPhase.classReads.watch(context);
    const reads = isFunction
      ? readLog && readPathsOf(readLog, context, definition.spreads)
      : readsOfClass(pending, context, definition.spreads);
    const value = provider ? provider.value : defaultValueOf(context);
    if (!reads && (typeof value !== 'object' || value === null)) return WHOLE;
    if (!reads) return isFunction ? NOT_YET : NOT_YET_CLASS;
    if (reads.isSkipped) return reads;
    const library = provider?.stores.stateOf?.context;
    const named = library?.readPaths(componentOf(instance), value as object, reads.paths);
    if (named) return Object.assign(new ReadPaths(named), { isExact: true });
    const passedOn = reads.paths?.[0] === '' ? undefined : pathsPassedOn(fiber, value, reads.opened);
    const waiting = reads.paths && this.withoutReads.sawReads(definition, context);
    if (waiting) for (const other of waiting) this.confirmNoReads(other, context);
    if (passedOn) return reads.with(passedOn);
    return reads.sawNoRead && this.withoutReads.readsNothing(instance, context) ? READS_NOTHING : reads;
  }

  private confirmNoReads(instance: Instance, context: Context): void {
    const subscription = subscriptionTo(context, instance.contexts);
    if (!instance.isRemoved && subscription?.reads.sawNoRead) this.clearReads(instance, subscription);
  }

  private declare(instance: Instance, { id, context, provider, reads }: ContextSubscription): void {
    const { fiber, definition } = instance;
    const via = isClass(fiber) ? 'contextType' : isContextConsumer(fiber) ? 'Consumer' : 'useContext';
    if (provider) return this.declarations.subscription(id, instance.id, provider.id, via, reads);
    const { names, clues, stream } = this;
    const caller = callersOf(context)[0]?.location;
    const token = names.of(context, instance);
    if (caller) clues.caller(id, caller, token.endsWith(' context'));
    // Libraries ask for contexts that may be absent, so an empty value is called that only if we can tell who asked.
    const isTraceable = caller !== undefined || !hasHooks(fiber) || /\buseContext\b/.test(definition.source);
    stream.emit({
      type: 'subscription',
      id,
      consumer: instance.id,
      provider: null,
      via,
      paths: reads.paths,
      unknownReason: reads.unknownReason,
      token,
      tokenId: stream.identityOf(context),
      missing: isReactsOwn(context)
        ? 'optional'
        : defaultValueOf(context) == null && isTraceable
          ? 'empty'
          : 'default',
      hasNoDefault: defaultValueOf(context) === undefined || undefined,
      afterHotReload: this.hasHotReloaded() || undefined,
    });
  }
}
