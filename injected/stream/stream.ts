import type {
  ChangedPath,
  ChangeEvent,
  CommitEvent,
  GapEvent,
  LensEvent,
  PassStart,
  SelectionEvent,
} from '../../src/protocol/events.ts';
import type { PageMessage, PathWatch } from '../../src/protocol/messages.ts';
import type { TableEvent } from '../../src/protocol/table-event.ts';
import { DomWatch } from '../dom/dom-watch.ts';
import { LostInput } from '../dom/lost-input.ts';
import { clearTimer, now, random, setTimer } from '../natives.ts';
import type { Diff, Difference } from '../values/diff.ts';
import { previewOf } from '../values/preview.ts';
import { snapshotRows } from '../values/rows.ts';
import { isObject } from '../values/shape.ts';
import type { ValueSetter } from '../values/with-value-at.ts';
import { Attention } from './attention.ts';
import type { CommitRenders } from './commit.ts';
import { DetailAllowance } from './detail-allowance.ts';
import { EffectLoops } from './effect-loops.ts';
import { Holds } from './holds.ts';
import { pack } from './pack.ts';
import { PathWatches } from './path-watches.ts';
import { type PathsWrite, userWrite, Writes } from './writes.ts';
import { RunningAction } from './running-action.ts';
import { Stacks } from './stacks.ts';
import { Symptoms } from './symptoms.ts';

/** The panel redraws no more often, and a message can cost the page more than a small update does. */
const BATCH_DELAY_MS = 100;
const EVENTS_PER_BATCH = 5000;
const ROWS_PER_VALUE = 300;
const ROWS_PER_CHANGE = 120;

/** A value that the panel can open. Reading it has no side effects. */
export interface Exposed {
  read: () => unknown;
  set?: ValueSetter | undefined;
  /** False for one that stays out of recordings, such as a framework's own service. */
  isRecorded?: boolean;
}

export interface StreamOwner {
  send(message: PageMessage): void;
  beforeFlush(): void;
  committed(commit: CommitEvent): void;
}

/** The events of one document while someone watches it. They leave in batches, off the render path. */
export class Stream {
  readonly id: string = random().toString(36).slice(2);
  /** Times, values and lifecycle are wanted. This can change during a stream. */
  recording = false;
  /** The user allows read tracking. This can change during a stream. */
  trackReads = true;
  /** How long an event waits, so that later ones can leave in the same batch. */
  batchDelay = BATCH_DELAY_MS;
  readonly attention = new Attention();
  readonly details = new DetailAllowance(this.attention);
  /** The provider whose next change is the user's. */
  setByUser: number | undefined = undefined;
  readonly watches = new PathWatches();
  readonly writes = new Writes(
    () => this.nextId(),
    (code, message) => this.gap(code, message),
  );
  /** For what starts a pass. These have their own allowance, so that timers leave the writes theirs. */
  readonly startStacks = new Stacks(() => this.nextId());
  readonly runningAction = new RunningAction();
  readonly dom = new DomWatch();
  readonly holds = new Holds();
  readonly lostInput = new LostInput();
  readonly symptoms: Symptoms = new Symptoms(this);
  readonly loops = new EffectLoops({
    nextId: () => this.nextId(),
    emit: (event) => this.emit(event),
    schedule: () => this.schedule(),
    siteOf: (write) => this.symptoms.siteOf(write),
  });

  private readonly values = new Map<number, Exposed>();
  /** These get the time of the next commit, which is where a range must count them. */
  private readonly untimed: SelectionEvent[] = [];
  private readonly tokenIds = new WeakMap<object, number>();
  private readonly namedTokenIds = new Map<unknown, number>();
  private readonly reportedGaps = new Set<string>();
  private queue: (LensEvent | TableEvent)[] = [];
  private lastId = 0;
  private sequence = 0;
  private timer: number | undefined;

  constructor(private readonly owner: StreamOwner) {}

  /** Ids only grow, so this tells what came before and after now. */
  get newestId(): number {
    return this.lastId;
  }

  nextId(): number {
    return ++this.lastId;
  }

  /** The same id for the same token, observable or other thing, without keeping an object alive. */
  identityOf(token: unknown): number {
    const ids = (isObject(token) ? this.tokenIds : this.namedTokenIds) as Map<unknown, number>;
    let id = ids.get(token);
    if (id === undefined) ids.set(token, (id = this.nextId()));
    return id;
  }

  /** Whether nobody looks at who reads which part of this token's value. */
  isFolded(token: object): boolean {
    const id = this.tokenIds.get(token);
    return id !== undefined && this.attention.maySaveWork && this.attention.foldedTokens.has(id);
  }

  /** The event is serialised later, so do not change it afterwards. */
  emit(event: LensEvent | TableEvent): void {
    this.queue.push(event);
    this.schedule();
  }

  selection(counts: Omit<SelectionEvent, 'type' | 'time'>): void {
    const event: SelectionEvent = { type: 'selection', time: 0, ...counts };
    this.untimed.push(event);
    this.emit(event);
  }

  /** Says how to read a declared provider's present value. */
  expose(provider: number, exposed: Exposed): void {
    this.values.set(provider, exposed);
    if (this.recording) this.emitValue(provider, exposed);
  }

  exposed(provider: number): Exposed | undefined {
    return this.values.get(provider);
  }

  /** Name every exposed provider here, even if its scope goes too, so that its value is let go. */
  remove(id: number): void {
    if (this.values.delete(id)) {
      this.writes.forget(id);
      if (this.watches.has(id)) this.watchPaths(id, []);
    }
    const last = this.queue[this.queue.length - 1];
    const time = now();
    if (last?.type === 'remove' && time - last.time < 1) last.ids.push(id);
    else this.emit({ type: 'remove', ids: [id], time });
  }

  /** For many at once, none of which is a provider. The list is kept. */
  removeAll(ids: number[]): void {
    this.emit({ type: 'remove', ids, time: now() });
  }

  /** Returns the change's id, for the causes of the renders that follow. */
  change(
    provider: number,
    diff: Diff,
    writes: PathsWrite[],
    about: Partial<
      Pick<
        ChangeEvent,
        'action' | 'refused' | 'time' | 'memos' | 'isStateCopy' | 'fromProp' | 'missedBy' | 'madeAnewIn'
      >
    > = {},
  ): number {
    const id = this.nextId();
    if (provider === this.setByUser) [writes, this.setByUser] = [[{ write: userWrite() }], undefined];
    const rowsEach = this.recording ? Math.floor(ROWS_PER_CHANGE / diff.changed.length) : 0;
    this.emit({
      type: 'change',
      id,
      provider,
      time: now(),
      paths: diff.changed.map((difference) => describeDifference(difference, rowsEach)),
      recreated: diff.recreated.length > 0 ? diff.recreated : undefined,
      truncated: diff.truncated || undefined,
      writes: this.writes.describe(provider, writes),
      ...about,
    });
    this.watches.changed(provider, id, diff.changed, writes);
    return id;
  }

  commit(
    app: number,
    renders: CommitRenders,
    duration?: number,
    time: number = now(),
    startedBy?: PassStart,
  ): void {
    this.symptoms.send(time);
    if (renders.groups.length === 0) return;
    this.details.endCommit();
    this.timeSelections(time);
    const action = this.runningAction.current?.action;
    if (action?.unsent) this.emit(action.unsent);
    if (action) action.unsent = undefined;
    const commit: CommitEvent = {
      type: 'commit',
      app,
      time,
      duration,
      action: action?.id,
      startedBy,
      sampled: renders.sampled || undefined,
      renders: renders.groups,
      details: renders.details.length > 0 ? renders.details : undefined,
    };
    this.emit(commit);
    this.owner.committed(commit);
  }

  watchPaths(provider: number, watches: PathWatch[]): void {
    this.watches.set(provider, watches);
    this.writes.createsTasks = this.watches.hasBreaks;
  }

  /** Says a gap once, however often it is met. */
  gap(code: string, message: string, more: Pick<GapEvent, 'reload'> = {}): void {
    if (this.reportedGaps.has(message)) return;
    this.reportedGaps.add(message);
    this.emit({ type: 'gap', code, message, ...more });
  }

  /** It has a count, so that a recording which begins later does not inherit it. */
  crashed(how: string): void {
    this.emit({ type: 'gap', code: 'app-crashed', message: `The app crashed. ${how}`, count: 1 });
  }

  setRecording(recording: boolean): void {
    if (recording === this.recording) return;
    this.flush();
    this.recording = recording;
    this.details.setRecording(recording);
    if (recording) this.values.forEach((exposed, provider) => this.emitValue(provider, exposed));
  }

  schedule(): void {
    this.timer ??= setTimer(() => this.holds.whenFree(() => this.flush()), this.batchDelay);
  }

  flush(): void {
    this.holds.giveUp();
    if (this.timer !== undefined) clearTimer(this.timer);
    // What the adapters emit now leaves with this batch and needs no timer.
    this.timer = 0;
    this.owner.beforeFlush();
    this.symptoms.send();
    const hasLoops = this.loops.flush();
    this.timer = this.setByUser = undefined;
    // No event tells that a loop has ended.
    if (hasLoops) this.schedule();
    this.timeSelections(now());
    this.writes.endBatch();
    this.startStacks.endBatch();
    const { queue } = this;
    this.queue = [];
    for (let start = 0; start < queue.length; start += EVENTS_PER_BATCH) {
      const { codes, words } = pack(queue.slice(start, start + EVENTS_PER_BATCH));
      this.owner.send({ type: 'batch', stream: this.id, sequence: this.sequence++, codes, words });
    }
  }

  private timeSelections(time: number): void {
    for (const event of this.untimed) event.time = time;
    this.untimed.length = 0;
  }

  private emitValue(provider: number, { read, isRecorded = true }: Exposed): void {
    if (isRecorded) this.emit({ type: 'value', provider, rows: snapshotRows(read(), '', ROWS_PER_VALUE) });
  }
}

function describeDifference(
  { path, before, after, kind, inPlace }: Difference,
  rowLimit: number,
): ChangedPath {
  const hasRows = rowLimit > 0 && typeof after === 'object' && after !== null;
  return {
    path,
    before: kind === 'added' ? undefined : previewOf(before),
    after: kind === 'removed' ? undefined : previewOf(after),
    rows: hasRows ? snapshotRows(after, path, rowLimit) : undefined,
    inPlace,
  };
}
