import type { Command, ConsoleHandle, Watch } from '../src/protocol/messages.ts';
import { pathSteps } from '../src/protocol/paths.ts';
import type { Channel } from './channel.ts';
import type { GuardedAdapter } from './guarded-adapter.ts';
import { listen, now, timeOrigin } from './natives.ts';
import { Overlay } from './overlay/overlay.ts';
import { SecretWatcher } from './secrets/secret-watcher.ts';
import { type Exposed, Stream } from './stream/stream.ts';
import { watchUserActions } from './stream/user-actions.ts';
import { valueAt } from './values/children.ts';
import { copyText } from './values/copy.ts';
import { childRows } from './values/rows.ts';
import { Refusal } from './values/with-value-at.ts';

const HANDLE = Symbol.for('provider-lens');

/** All that exists only while someone watches this document. */
export class Inspection {
  private readonly stream: Stream;
  private readonly overlay: Overlay;
  private readonly secrets: SecretWatcher;
  private readonly stops: (() => void)[];

  constructor(
    private readonly channel: Channel,
    private readonly adapters: GuardedAdapter[],
    watch: Watch & { lost?: boolean },
  ) {
    const stream = (this.stream = new Stream({
      send: (message) => channel.send(message),
      beforeFlush: () => {
        this.secrets.flush(stream.recording);
        for (const adapter of adapters) adapter.call((it) => it.flush?.());
      },
      committed: (commit) => this.overlay.committed(commit),
    }));
    this.secrets = new SecretWatcher(
      (message) => channel.send(message),
      () => stream.schedule(),
    );
    this.overlay = new Overlay({
      elementsOf: (consumer) => this.elementsOf(consumer),
      consumerAt: (node) => this.consumerAt(node),
      picked: (consumer) => channel.send({ type: 'picked', stream: stream.id, consumer }),
    });
    stream.emit({
      type: 'document',
      url: location.href,
      top: window === window.top,
      timeOrigin,
      time: now(),
    });
    if (watch.lost) {
      stream.gap(
        'dropped-events',
        'The panel fell behind or was out of reach for a while, so events were lost.',
      );
    }
    this.update(watch);
    this.stops = [
      watchUserActions(stream),
      stream.lostInput.watch(),
      () => stream.loops.stop(),
      listen(window, 'beforeunload', () => this.hurry()),
    ];
    Reflect.defineProperty(window, HANDLE, { value: this.consoleHandle(), configurable: true });
    for (const adapter of adapters) adapter.attach(stream);
  }

  update(watch: Watch): void {
    this.stream.trackReads = watch.trackReads;
    this.stream.attention.maySaveWork = watch.level === 'live' && watch.savesWork === true;
    const starts = watch.level === 'recording' && !this.stream.recording;
    this.stream.setRecording(watch.level === 'recording');
    if (starts) this.secrets.lookEverywhere();
    if (starts) this.stream.schedule();
    this.overlay.update(watch);
  }

  answer(command: Exclude<Command, { type: 'watch' }>): void {
    const { stream, channel } = this;
    if (command.type === 'highlight') {
      this.overlay.highlight(command.consumers[stream.id] ?? []);
    } else if (command.type === 'sync') {
      stream.holds.whenFree(() => {
        this.flushAll();
        channel.send({ type: 'synced', request: command.request, stream: stream.id });
      });
    } else if (command.stream !== stream.id) {
      return;
    } else if (command.type === 'attend') {
      stream.attention.update(command);
      // An adapter may have more to tell now.
      stream.schedule();
    } else if (command.type === 'libraries') {
      stream.details.addLibraries(command.definitions);
    } else if (command.type === 'set') {
      channel.send({ type: 'set', request: command.request, refusal: this.set(command) });
    } else if (command.type === 'watch-paths') {
      stream.watchPaths(command.provider, command.watches);
    } else if (command.type === 'log-change') {
      stream.watches.log(command.change, command.token, command.writer);
    } else {
      const { request, path } = command;
      const found = this.find(command.provider, path);
      channel.send(
        command.type === 'inspect'
          ? { type: 'rows', request, rows: found ? childRows(found.value, path, command.offset) : null }
          : { type: 'text', request, text: found ? copyText(found.value) : null },
      );
    }
  }

  end(): void {
    this.stream.flush();
    for (const adapter of this.adapters) adapter.detach();
    for (const stop of this.stops) stop();
    this.stream.dom.stop();
    this.secrets.stop();
    this.overlay.end();
    Reflect.deleteProperty(window, HANDLE);
    this.stream.emit({ type: 'close', time: now() });
    this.stream.flush();
  }

  /** A message sent once the next page has taken over may never arrive. */
  private hurry(): void {
    this.stream.batchDelay = 0;
    this.flushAll();
  }

  /** This may be a recording's last batch, so every secret must be known by now. */
  private flushAll(): void {
    if (this.stream.recording) this.secrets.lookEverywhere();
    this.stream.flush();
  }

  private exposed(id: number): Exposed | undefined {
    return (
      this.stream.exposed(id) ??
      this.adapters.map((adapter) => adapter.call((it) => it.ownStateOf(id))).find(Boolean)
    );
  }

  private find(provider: number, path: string): { value: unknown } | undefined {
    const exposed = this.exposed(provider);
    return exposed && valueAt(exposed.read(), path);
  }

  /** Returns why it was not set. The app's code runs in here, so what it throws is no fault of an adapter's. */
  private set({ provider, path, value }: Extract<Command, { type: 'set' }>): string | null {
    const { stream } = this;
    const set = this.exposed(provider)?.set;
    if (!this.find(provider, path)) return 'The page no longer has that value.';
    if (!set) return 'Its library has no plain setter, so it changes only through the app’s own actions.';
    stream.writes.isByUser = true;
    stream.setByUser = provider;
    try {
      set(pathSteps(path), value);
      return null;
    } catch (error) {
      stream.setByUser = undefined;
      return error instanceof Refusal ? error.message : `The app threw an error: ${String(error)}`;
    } finally {
      stream.writes.isByUser = false;
      stream.schedule();
    }
  }

  private elementsOf(consumer: number): Element[] {
    return this.adapters.flatMap((adapter) => adapter.call((it) => it.elementsOf(consumer)) ?? []);
  }

  private consumerAt(node: Node): number | null {
    const answers = this.adapters.flatMap((adapter) => adapter.call((it) => it.consumerAt(node)) ?? []);
    // One framework's app can sit inside another's. The inner one rendered the node.
    const wraps = (outer: number, inner: number): boolean =>
      outer !== inner &&
      this.elementsOf(outer).some((element) => element.contains(this.elementsOf(inner)[0] ?? null));
    return answers.find((answer) => !answers.some((other) => wraps(answer, other))) ?? answers[0] ?? null;
  }

  private consoleHandle(): ConsoleHandle {
    return {
      stream: this.stream.id,
      value: (provider, path) => this.find(provider, path)?.value,
      element: (consumer) => this.elementsOf(consumer)[0],
      implementation: (consumer) =>
        this.adapters.map((adapter) => adapter.call((it) => it.implementationOf(consumer))).find(Boolean),
      consumerAt: (node) => (node instanceof Node ? this.consumerAt(node) : null),
      isBusy: () => this.stream.runningAction.hasWorkLeft,
    };
  }
}
