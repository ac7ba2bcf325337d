import type { Page } from 'playwright';
import { Session } from '../session/session.ts';
import type { Recording } from '../trace/recording.ts';
import { within } from '../within.ts';
import { PageConnection } from './page-connection.ts';

const DELIVERY_TIMEOUT_MS = 10_000;

/** Records a Playwright page with the hook that the extension injects. */
export class PageRecorder {
  readonly session: Session;
  /** Resolves if the recording stops by itself, at a limit. */
  readonly full: Promise<void>;
  readonly connection: PageConnection;
  private finished: Recording | undefined;

  private constructor(page: Page) {
    this.connection = new PageConnection(page);
    this.session = new Session(this.connection);
    this.full = new Promise((resolve) => {
      this.session.listener.full = (recording) => {
        this.finished = recording;
        resolve();
      };
    });
  }

  /** The recording begins with the page's next navigation. */
  static async start(page: Page, hookSource: string): Promise<PageRecorder> {
    const recorder = new PageRecorder(page);
    recorder.session.startRecording();
    await recorder.connection.install(hookSource, { type: 'watch', ...recorder.session.watch });
    return recorder;
  }

  /** Takes in all that has happened so far. False if a frame did not answer. */
  async sync(timeout: number = DELIVERY_TIMEOUT_MS): Promise<boolean> {
    // A frame whose first batch has not left yet is unknown to the session, which would not wait for it.
    this.connection.send({ type: 'sync', request: 0 });
    await within(timeout, this.connection.delivered());
    return this.session.sync(timeout);
  }

  /** Forgets the counts so far and keeps the tree. */
  async restart(): Promise<void> {
    await this.sync();
    this.session.stopRecording();
    this.finished = undefined;
    this.session.startRecording();
  }

  /** All that was recorded so far. The recording goes on. */
  async recording(timeout?: number): Promise<Recording> {
    const isComplete = await this.sync(timeout);
    if (this.finished) return this.finished;
    const recording = this.session.recordingSoFar()!;
    const message = 'The page did not answer at the end of the recording, so its last events are missing.';
    if (!isComplete)
      recording.batches.push({ stream: '', events: [{ type: 'gap', code: 'dropped-events', message }] });
    return recording;
  }
}
