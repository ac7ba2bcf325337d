import { batch, computed, signal } from '@preact/signals';
import { Model, type TimeRange } from '../../src/model/model.ts';
import { replay } from '../../src/model/replay.ts';
import type { Session } from '../../src/session/session.ts';
import type { Recording } from '../../src/trace/recording.ts';
import { Redraws } from './redraws.ts';

const NOTHING = new Model();

export interface OpenRecording {
  name: string;
  recording: Recording;
  model: Model;
  /** It came from a file, which anybody may have written. */
  isImported: boolean;
}

/** Which model the panel shows: the page's, or a recording's, whole or within a range. */
export class Recordings {
  readonly all = signal<OpenRecording[]>([]);
  /** They can be brought back, the last first, until the user lets them go. */
  readonly discarded = signal<{ opened: OpenRecording; index: number }[]>([]);
  /** Undefined while the live page is shown. */
  readonly shown = signal<OpenRecording | undefined>(undefined);
  readonly range = signal<TimeRange | undefined>(undefined);
  readonly isRecording = signal(false);
  /** A new object whenever the model is another or has changed. */
  readonly view = computed((): { model: Model | undefined } => {
    const [shown, range] = [this.shown.value, this.range.value];
    if (shown) return { model: range ? replay(shown.recording.batches, range) : shown.model };
    void this.redraws.frames.value;
    return { model: this.session?.model };
  });
  readonly redraws = new Redraws();

  private made = 0;

  constructor(private readonly session: Session | undefined) {}

  get model(): Model {
    return this.view.value.model ?? NOTHING;
  }

  liveChanged(): void {
    // A model that was replaced cannot wait its turn: its rows could still be chosen, and would then vanish.
    if (!this.shown.peek() && this.view.peek().model !== this.session?.model) this.redraws.frames.value++;
    this.redraws.ask();
  }

  async start(fromNextPage = false): Promise<void> {
    if (!this.session) return;
    if (this.isRecording.value) await this.stop();
    // What is still on its way when the recording begins becomes part of it, and must not rest on a sample.
    this.session.setWatch({ savesWork: false });
    await this.session.sync(1000);
    this.session.startRecording(fromNextPage);
    this.session.setWatch({ savesWork: true });
    this.isRecording.value = true;
    this.show(undefined);
  }

  async stop(): Promise<void> {
    await this.session?.sync();
    const recording = this.session?.stopRecording();
    if (recording) this.keep(recording);
  }

  async soFar(): Promise<Recording | undefined> {
    await this.session?.sync();
    return this.session?.recordingSoFar();
  }

  /** Takes a recording that has just ended. */
  keep(recording: Recording): void {
    this.isRecording.value = false;
    this.add(`Recording ${++this.made}`, recording, false);
  }

  add(wanted: string, recording: Recording, isImported = true): void {
    const names = new Set(this.all.value.map((it) => it.name));
    let name = wanted;
    for (let number = 2; names.has(name); number++) name = `${wanted} (${number})`;
    const opened = { name, recording, isImported, model: replay(recording.batches) };
    opened.model.span.endedAt = recording.endedAt;
    batch(() => {
      this.all.value = [...this.all.value, opened];
      this.show(opened);
    });
  }

  show(opened: OpenRecording | undefined): void {
    batch(() => {
      this.shown.value = opened;
      this.range.value = undefined;
    });
  }

  discard(opened: OpenRecording): void {
    batch(() => {
      this.discarded.value = [...this.discarded.value, { opened, index: this.all.value.indexOf(opened) }];
      this.all.value = this.all.value.filter((other) => other !== opened);
      this.show(this.session ? undefined : this.all.value.at(-1));
    });
  }

  /** Puts the last discarded one back in its place, which Compare takes for its age. */
  undoDiscard(): void {
    const last = this.discarded.value.at(-1);
    if (!last) return;
    batch(() => {
      this.discarded.value = this.discarded.value.slice(0, -1);
      this.all.value = this.all.value.toSpliced(last.index, 0, last.opened);
      this.show(last.opened);
    });
  }

  forgetDiscarded(): void {
    this.discarded.value = [];
  }
}
