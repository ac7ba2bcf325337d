import { sumOf } from '../group-by.ts';
import { lookUp } from '../model/entities.ts';
import { Model } from '../model/model.ts';
import { isInPackage } from '../model/origins.ts';
import { pruneEntities, pruneHistory } from '../model/prune.ts';
import { reduce } from '../model/reducer.ts';
import { replay } from '../model/replay.ts';
import { snapshotOf } from '../model/snapshot.ts';
import type { Batch } from '../protocol/events.ts';
import type { Command, Watch } from '../protocol/messages.ts';
import type { OriginalFile } from '../sources/place.ts';
import { createSourceResolver, type SourceResolver } from '../sources/resolver.ts';
import { KnownSecrets } from '../trace/known-secrets.ts';
import { MOST_RECORDED_BYTES, MOST_RENDERS } from '../trace/limits.ts';
import type { Recording } from '../trace/recording.ts';
import { SourceNames } from '../trace/source-names.ts';
import { within } from '../within.ts';
import type { Connection } from './connection.ts';
import { decideVerdicts } from './decide-verdicts.ts';
import { addEffectLines } from './effect-lines.ts';
import { InOrder } from './in-order.ts';
import { Inbox, type Reply } from './inbox.ts';
import { PathNames } from './path-names.ts';
import { PathWatches } from './path-watches.ts';
import { addSiteLines } from './site-lines.ts';
import { WriterNames } from './writer-names.ts';

const REPLY_TIMEOUT_MS = 10_000;
/** How many times as long to wait for events that have arrived, and wait for a source map. */
const PATIENCE_FOR_EVENTS = 6;

export interface SessionListener {
  changed?(): void;
  picked?(stream: string, consumer: number | null): void;
  /** The page went with no word of its own, as in a crash. */
  vanished?(): void;
  /** The recording reached a limit, and has stopped. */
  full?(recording: Recording): void;
}

export interface SessionLimits {
  renders: number;
  bytes: number;
}

type Request = Extract<Command, { request: number }>;
type Question = Request extends infer Each ? (Each extends Request ? Omit<Each, 'request'> : never) : never;

/** The message that it came in is no measure: its events take many times the room once unpacked. */
function bytesInTrace(batch: Batch): number {
  return new TextEncoder().encode(JSON.stringify(batch)).length;
}

/** Watches one tab: folds its events into a live model, and keeps them while recording. */
export class Session {
  model = new Model();
  recording: Recording | undefined;
  listener: SessionListener = {};
  watch: Watch = { level: 'live', trackReads: true, flash: false, pick: false };
  readonly pathNames = new PathNames();
  readonly pathWatches = new PathWatches((command) => this.connection.send(command), this.pathNames);

  private readonly sources: SourceResolver;
  /** These outlast a page, as a password that was typed into it may turn up in the next. */
  private readonly secrets = new KnownSecrets();
  private readonly sourceNames = new SourceNames();
  private readonly inbox = new Inbox();
  private readonly writerNames = new WriterNames();
  private readonly inOrder = new InOrder();
  private readonly waiting = new Map<(reply?: Reply) => void, Request>();
  private lastRequest = 0;
  private recordedBytes = 0;

  constructor(
    private readonly connection: Connection,
    private readonly limits: SessionLimits = { renders: MOST_RENDERS, bytes: MOST_RECORDED_BYTES },
  ) {
    const loadText = async (url: string): Promise<string | null> => {
      const text = await connection.loadText(url);
      if (text) this.sourceNames.addScript(url, text);
      return text;
    };
    this.sources = createSourceResolver(loadText, (batch) =>
      this.inOrder.add(() => this.takeForOpenStream(batch)),
    );
    connection.listen({
      message: (frame, text) => this.receive(frame, text),
      frameOpened: () => {
        this.setWatch({});
        // They may have been asked while the line was down. A value is never set twice.
        for (const request of this.waiting.values()) if (request.type !== 'set') connection.send(request);
      },
      frameClosed: (frame) => this.inOrder.add(() => this.closeFrame(frame)),
    });
  }

  setWatch(changes: Partial<Watch>): void {
    this.watch = { ...this.watch, ...changes };
    this.connection.send({ type: 'watch', ...this.watch });
  }

  /** Sets every count back to zero and keeps the tree. */
  clear(): void {
    this.model = replay(snapshotOf(this.model));
    this.listener.changed?.();
  }

  /** With `fromNextPage`, for a reload, what is on the page now is left out. */
  startRecording(fromNextPage = false): void {
    const batches = fromNextPage ? [] : snapshotOf(this.model);
    if (fromNextPage) for (const stream of this.model.documents.keys()) this.inbox.ignore(stream);
    const now = Date.now();
    this.model = replay(batches);
    this.recording = {
      startedAt: now,
      endedAt: now,
      batches,
      secrets: this.secrets,
      source: this.sourceNames,
    };
    this.recordedBytes = sumOf(batches, bytesInTrace);
    this.setWatch({ level: 'recording' });
    this.listener.changed?.();
  }

  /** Call `sync` first. */
  beginSteps(): void {
    this.take({ stream: '', events: [], stepsBegin: true });
  }

  /** Call `sync` first, to take in what is still on its way. */
  recordingSoFar(): Recording | undefined {
    return this.recording && { ...this.recording, endedAt: Date.now(), batches: [...this.recording.batches] };
  }

  stopRecording(): Recording | undefined {
    const recording = this.recordingSoFar();
    this.recording = undefined;
    pruneEntities(this.model);
    this.setWatch({ level: 'live' });
    return recording;
  }

  /** Resolves once all that has happened in the page so far is in the model. False if some of it is missing. */
  async sync(timeout: number = REPLY_TIMEOUT_MS): Promise<boolean> {
    const answered = new Set<string>();
    const isComplete = (reply?: Reply): true | undefined => {
      if (reply?.type === 'synced') answered.add(reply.stream);
      return (
        [...this.model.documents.values()].every((page) => page.closed || answered.has(page.stream)) ||
        undefined
      );
    };
    const complete = await this.ask({ type: 'sync' }, isComplete, timeout);
    // A slow source map holds names, and the events that wait behind it.
    const isTaken = await within(
      PATIENCE_FOR_EVENTS * timeout,
      this.sources
        .settled()
        .then(() => this.inOrder.done())
        .then(() => true),
    );
    return complete === true && isTaken === true;
  }

  /** The app's own files that the open pages have loaded. */
  async appFiles(): Promise<OriginalFile[]> {
    const streams = [...this.model.documents.keys()];
    return (await Promise.all(streams.map((stream) => this.sources.filesOf(stream)))).flat();
  }

  /** Resolves with the first answer that `read` makes of a reply, or with undefined if none comes in time. */
  ask<Answer>(
    question: Question,
    read: (reply?: Reply) => Answer | undefined,
    timeout: number = REPLY_TIMEOUT_MS,
  ): Promise<Answer | undefined> {
    const request = ++this.lastRequest;
    return new Promise((resolve) => {
      const finish = (answer: Answer | undefined): void => {
        clearTimeout(timer);
        this.waiting.delete(check);
        resolve(answer);
      };
      const check = (reply?: Reply): void => {
        const answer = read(reply && 'request' in reply && reply.request === request ? reply : undefined);
        if (answer !== undefined) finish(answer);
      };
      const timer = setTimeout(finish, timeout, undefined);
      this.waiting.set(check, { ...question, request });
      this.connection.send({ ...question, request });
      check();
    });
  }

  private receive(frame: string, text: string): void {
    const received = this.inbox.read(frame, text);
    if (received.type === 'batch') {
      const { stream, events } = received.batch;
      const batch = { ...received.batch, events: events.filter(({ type }) => type !== 'clues') };
      this.sources.observe(received.batch);
      const verdicts = decideVerdicts(batch, (code) => this.sources.originOf(stream, code));
      const names = this.pathNames.learn(received.batch, async (clue) => {
        const name = await this.sources.nameOf(stream, clue);
        if (name !== undefined) this.sourceNames.add(name);
        return name;
      });
      const writers = this.writerNames.name(batch, (frames, during) =>
        this.sources.writerOf(stream, frames, during),
      );
      const lines = addEffectLines(batch, (code) => this.sources.placeOf(stream, code));
      const sites = addSiteLines(batch, (site) => this.sources.lineOf(stream, site));
      const asked = [verdicts, names, writers, lines, sites].filter((answer) => answer !== undefined);
      const answers = asked.length > 0 ? Promise.all(asked) : undefined;
      this.inOrder.add(() => this.take(this.pathNames.renamed(batch)), answers);
    } else if (received.type === 'secrets') {
      for (const typed of received.typed) this.secrets.addTyped(typed);
      if (received.stored) this.secrets.addStored(received.stored, received.origin);
    } else if (received.type === 'picked') {
      this.listener.picked?.(received.stream, received.consumer);
    } else if (received.type !== 'repeat') {
      for (const check of this.waiting.keys()) check(received);
    }
  }

  private closeFrame(frame: string): void {
    for (const stream of this.inbox.forgetFrame(frame)) {
      const page = this.model.documents.get(stream);
      if (!page || page.closed) continue;
      this.take({ stream, events: [{ type: 'close' }] });
      if (page.facts.top) this.listener.vanished?.();
    }
  }

  private takeForOpenStream(batch: Batch): void {
    if (this.model.documents.has(batch.stream)) this.take(batch);
  }

  private take(batch: Batch): void {
    reduce(this.model, batch);
    this.pathWatches.answer(batch, this.model);
    this.tellOfLibraries(batch);
    if (this.recording) {
      this.recording.batches.push(batch);
      this.recordedBytes += bytesInTrace(batch);
      if (this.model.totals.renders >= this.limits.renders || this.recordedBytes >= this.limits.bytes)
        this.stopFull();
    } else {
      pruneHistory(this.model);
      pruneEntities(this.model);
    }
    // A stream that has closed will not answer.
    for (const check of this.waiting.keys()) check();
    this.listener.changed?.();
  }

  /** The page then spends no details on their renders. Under one builder the app's own look like a package's with no name. */
  private tellOfLibraries({ stream, events }: Batch): void {
    const page = this.model.documents.get(stream);
    const definitions = events.flatMap((event) => {
      const isNews = page && (event.type === 'annotation' || event.type === 'definition');
      const facts = isNews ? lookUp(page, 'definition', event.id)?.facts : undefined;
      return facts && isInPackage(facts) && facts.package !== undefined ? facts.id : [];
    });
    if (definitions.length > 0) this.connection.send({ type: 'libraries', stream, definitions });
  }

  private stopFull(): void {
    const recording = this.stopRecording()!;
    const limit = `${this.limits.renders.toLocaleString('en')} renders or ${Math.round(this.limits.bytes / 2 ** 20)} MB`;
    const message = `The recording reached its limit of ${limit} and stopped. All up to there is kept.`;
    recording.batches.push({ stream: '', events: [{ type: 'gap', code: 'recording-full', message }] });
    this.listener.full?.(recording);
  }
}
