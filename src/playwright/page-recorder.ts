import type { Page } from 'playwright';
import { unfinishedBatch, type UnfinishedCode } from '../model/unseen.ts';
import type { Batch } from '../protocol/events.ts';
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
  /** Resolves if the page crashes or its browser goes. */
  readonly died: Promise<void>;
  readonly connection: PageConnection;
  private finished: Recording | undefined;
  private ending: Batch | undefined;
  private closing: Promise<void> | undefined;

  private constructor(page: Page) {
    this.connection = new PageConnection(page);
    this.session = new Session(this.connection);
    this.full = new Promise((resolve) => {
      this.session.listener.full = (recording) => {
        this.finished = recording;
        resolve();
      };
    });
    this.died = new Promise((resolve) => {
      const die = (message: string): void => {
        this.ending = unfinishedBatch('browser-died', message);
        resolve();
      };
      const context = page.context();
      page.once('crash', () => die('The page crashed.'));
      page.once('close', () => {
        // A browser's pages close just before it says that it is gone. Any answer comes after both.
        this.closing = Promise.allSettled([context.cookies('http://localhost')]).then(() => {
          if (context.browser()?.isConnected() === false) die('The browser was closed, or died.');
        });
      });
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

  /** Notes in the recording that the load ends here. */
  async beginSteps(): Promise<void> {
    await this.sync();
    this.session.beginSteps();
  }

  /** Notes in the recording why the run does not come to its end. A crash of its browser stays the cause. */
  endEarly(code: UnfinishedCode, message: string): void {
    this.ending ??= unfinishedBatch(code, message);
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
    await this.closing;
    if (this.finished) return this.finished;
    const recording = this.session.recordingSoFar()!;
    const message = 'The page did not answer at the end of the recording, so its last events are missing.';
    if (this.ending) recording.batches.push(this.ending);
    if (!isComplete)
      recording.batches.push({ stream: '', events: [{ type: 'gap', code: 'dropped-events', message }] });
    return recording;
  }
}
