import type { Cause, SubscriptionEvent } from '../../../src/protocol/events.ts';
import { callersOf } from '../context-uses.ts';
import { CLASS, CONSUMER, type Context, type Fiber, firstDependencyOf, hasHooks } from '../internals.ts';
import { pathsHandedOn } from '../reads/handed-on.ts';
import { ReadPaths, readPathsOf } from '../reads/read-paths.ts';
import type { Trail } from '../reads/trail.ts';
import { takenNotes } from '../render-note.ts';
import type { Tracker } from '../tracker.ts';
import type { Instance } from './instances.ts';
import { nearestProvider, type Provided } from './providers.ts';
import { SilentReaders } from './silent-readers.ts';

/** One component's subscription to one context. */
export interface ContextRead {
  id: number;
  context: Context;
  provided: Provided | null;
  reads: ReadPaths;
  /** The provider's version at the component's last render. */
  version: number;
}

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

/** The cause of a render for the provider's last change, as a list that all who read alike share. */
export function causesOf(read: ContextRead): Cause[] {
  const { reads } = read;
  const { id: provider, change, version } = read.provided!;
  // It was hidden or suspended through more than one change.
  if (version - read.version > 1) return [{ kind: 'provider', provider, change: change!.id, read: null }];
  if (reads.causesChange !== change!.id) {
    const isRead = reads.isTouchedBy(change!.changed);
    reads.causes = change!.causes.get(isRead) ?? [
      { kind: 'provider', provider, change: change!.id, read: isRead },
    ];
    change!.causes.set(isRead, reads.causes);
    reads.causesChange = change!.id;
  }
  return reads.causes;
}

export function readsChangeInPlace({ reads, provided }: ContextRead): boolean {
  return reads.isTouchedBy(provided!.change!.inPlace) !== false;
}

export function readsRecreatedFunction({ reads, provided }: ContextRead): boolean {
  return reads.isTouchedBy(provided!.change?.recreated.map((path) => ({ path })) ?? []) !== false;
}

function readOf(reads: ContextRead[], context: Context): ContextRead | undefined {
  for (const read of reads) if (read.context === context) return read;
  return undefined;
}

/** React may hand a class its value more than once in a render. */
function readsOfNotes(context: Context, spreads: boolean): ReadPaths | undefined {
  const all = takenNotes.flatMap(({ trail }) => (trail && readPathsOf(trail, context, spreads)) ?? []);
  const known = all.filter(({ paths }) => paths);
  return known.length > 1 ? known[0]!.with(known.flatMap(({ paths }) => paths!)) : (known[0] ?? all[0]);
}

/** Keeps each component's subscriptions to contexts, and the paths that it read in its last render. */
export class ContextReads {
  private readonly tracker: Tracker;
  private readonly silent = new SilentReaders();

  constructor(tracker: Tracker) {
    this.tracker = tracker;
  }

  /** After `takeMarks`, for a component that rendered. */
  update(instance: Instance, fiber: Fiber, trail: Trail | undefined): void {
    const before = instance.reads;
    // A trail has a step for each context, so the same trail means the same subscriptions.
    if (trail === undefined ? before.length === 0 && !firstDependencyOf(fiber) : trail === instance.trail)
      return;
    const reads: ContextRead[] = [];
    for (let dependency = firstDependencyOf(fiber); dependency; dependency = dependency.next) {
      const { context } = dependency;
      if (!readOf(reads, context))
        reads.push(this.read(instance, fiber, context, readOf(before, context), trail));
    }
    for (const read of before) if (!reads.includes(read)) this.tracker.stream.remove(read.id);
    instance.reads = reads;
    instance.trail = trail;
  }

  /** The value has turned out to be a store, so what was read of it is not state. */
  holdOnly(instance: Instance, read: ContextRead): void {
    read.reads = READS_NOTHING;
    this.declare(instance, read);
  }

  private read(
    instance: Instance,
    fiber: Fiber,
    context: Context,
    known: ContextRead | undefined,
    trail: Trail | undefined,
  ): ContextRead {
    const provided = known ? known.provided : nearestProvider(instance.scope, context);
    let reads = this.pathsOf(instance, fiber, context, provided, trail);
    if (!known) {
      const read = {
        id: this.tracker.stream.nextId(),
        context,
        provided,
        reads,
        version: provided?.version ?? 0,
      };
      this.declare(instance, read);
      return read;
    }
    // While the value stays the same, memoised code does not run, and its reads still hold.
    const keepsEarlier = instance.definition.skipsReads && known.version === (provided?.version ?? 0);
    if (keepsEarlier && known.reads.paths && !reads.equals(known.reads))
      reads = reads.with(known.reads.paths);
    const isNew = !reads.equals(known.reads);
    known.reads = reads;
    if (isNew) this.declare(instance, known);
    return known;
  }

  private pathsOf(
    instance: Instance,
    fiber: Fiber,
    context: Context,
    provided: Provided | null,
    ownTrail: Trail | undefined,
  ): ReadPaths {
    const { rendering, stream } = this.tracker;
    if (provided && (provided.sighting.isStore || provided.store)) return READS_NOTHING;
    if (!rendering.tracksReads) return stream.trackReads ? TOO_LATE : TURNED_OFF;
    const { spreads } = instance.definition;
    if (!hasHooks(fiber.tag)) rendering.valueGetters.watch(context);
    const reads = hasHooks(fiber.tag)
      ? ownTrail && readPathsOf(ownTrail, context, spreads)
      : readsOfNotes(context, spreads);
    const value = provided ? provided.value : context._currentValue;
    if (!reads)
      return typeof value !== 'object' || value === null
        ? WHOLE
        : hasHooks(fiber.tag)
          ? NOT_YET
          : NOT_YET_CLASS;
    const handedOn = reads.paths?.[0] === '' ? undefined : pathsHandedOn(fiber, value, reads.opened);
    const waiting = reads.paths && this.silent.sawReads(instance.definition, context);
    if (waiting) for (const other of waiting) this.settle(other, context);
    if (handedOn) return reads.with(handedOn);
    return reads.isSilent && this.silent.readsNothing(instance, context) ? READS_NOTHING : reads;
  }

  private settle(instance: Instance, context: Context): void {
    const read = readOf(instance.reads, context);
    if (instance.isRemoved || !read?.reads.isSilent) return;
    read.reads = READS_NOTHING;
    this.declare(instance, read);
  }

  private declare(instance: Instance, { id, context, provided, reads }: ContextRead): void {
    const { tag } = instance.fiber;
    const via = tag === CLASS ? 'contextType' : tag === CONSUMER ? 'Consumer' : 'useContext';
    if (provided) return this.tracker.declarations.subscription(id, instance.id, provided.id, via, reads);
    const { paths, unknownReason } = reads;
    const missing = this.describeMissing(instance, id, context);
    this.tracker.stream.emit({
      type: 'subscription',
      id,
      consumer: instance.id,
      provider: null,
      via,
      paths,
      unknownReason,
      ...missing,
    });
  }

  /** Libraries ask for contexts that may be absent, so an empty value is called that only if we can tell who asked. */
  private describeMissing(instance: Instance, id: number, context: Context): Partial<SubscriptionEvent> {
    const { providers, clues, stream } = this.tracker;
    const caller = callersOf(context)[0]?.location;
    if (caller) clues.caller(id, caller);
    const isTraceable =
      caller !== undefined ||
      !hasHooks(instance.fiber.tag) ||
      /\buseContext\b/.test(instance.definition.source);
    const missing = context._currentValue == null && isTraceable ? 'empty' : 'default';
    const hasNoDefault = context._currentValue === undefined || undefined;
    return {
      token: providers.nameOf(context, instance),
      tokenId: stream.identityOf(context),
      missing,
      hasNoDefault,
    };
  }
}
