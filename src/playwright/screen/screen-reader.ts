import { setTimeout as pause } from 'node:timers/promises';
import type { Frame, Page } from 'playwright';
import { IGNORED, type Screen, tagOf } from '../../protocol/screen.ts';
import { MASK } from '../../trace/secrets.ts';
import { within } from '../../within.ts';
import { Addresses } from './addresses.ts';
import type { EqualRuns } from './equal-runs.ts';
import { type Content, type FrameReading, FrameStates, joinFrames } from './frames.ts';
import { endLoad, holdStill, isMoving, letGo, type PageState, stopWaitingForChanged } from './page-state.ts';
import { type DocumentReading, readDocument } from './read-document.ts';
import { tilesOf } from './tiles.ts';
import { LONGEST_REQUEST_MS, Traffic } from './traffic.ts';

const POLL_MS = 40;
const ANSWER_TIMEOUT_MS = 10_000;
/** How long to wait for a page that keeps changing, once its requests are answered. */
const LONGEST_MOTION_MS = 3000;
/** A clock may tick each time that the screen is read. A chart's animation takes about a second. */
const [MOST_READINGS, LONGEST_DRAWING_MS] = [3, 1500];

export type Reading = Omit<Screen, 'step' | 'action' | 'target' | 'end'>;

export interface LeftOut {
  /** CSS selectors. */
  ignore?: string[];
  /** Parts of addresses. */
  ignoreRequest?: string[];
}

interface Shot {
  content: Content;
  picture: Buffer | undefined;
}

/** Reads what a page gives its user, once it has come to rest. */
export class ScreenReader {
  private readonly states = new FrameStates();
  private readonly addresses: Addresses;
  private readonly traffic: Traffic;
  private screens = 0;
  private waitsForCanvas = true;

  /** Make it before the page loads from `url`. */
  constructor(
    private readonly page: Page,
    url: string,
    private readonly runs: EqualRuns,
    private readonly leftOut: LeftOut,
  ) {
    this.addresses = new Addresses(url);
    this.traffic = new Traffic(page, this.addresses, leftOut.ignoreRequest ?? []);
  }

  /** The screen at the end of a step. Undefined if the page does not answer. */
  async next(): Promise<Reading | undefined> {
    const reading = await this.read();
    if (!reading) return undefined;
    const conditions = { ...this.runs.conditions, parameters: this.addresses.parameters };
    return {
      ...reading,
      conditions: this.screens === 0 ? conditions : undefined,
      ...(await this.traffic.take()),
      randomNumbers: await within(ANSWER_TIMEOUT_MS, this.runs.seedFor(++this.screens)),
    };
  }

  /** What the last screen becomes in this time, with nothing done. */
  async afterWait(ms: number): Promise<Reading | undefined> {
    await pause(ms);
    const reading = await this.read();
    return reading && { ...reading, ...(await this.traffic.take()), isAfterWait: true };
  }

  private async read(): Promise<Reading | undefined> {
    const shot = await this.shootAtRest();
    await this.inFrames(endLoad);
    if (!shot) return undefined;
    const [time, address] = [this.runs.now(), this.addresses.ofPage(this.page.url())];
    return { time, ...shot.content, ...address, pixels: shot.picture && tilesOf(shot.picture) };
  }

  /** A screen from the middle of an update would differ from run to run. */
  private async shootAtRest(): Promise<Shot | undefined> {
    const started = performance.now();
    let loadedAt = started;
    const readings: number[] = [];
    let last: Shot | undefined;
    while (!this.page.isClosed()) {
      const now = performance.now();
      if (this.traffic.isLoading) loadedAt = now;
      const isLate = now - loadedAt > LONGEST_MOTION_MS || now - started > LONGEST_REQUEST_MS;
      if (!isLate && ((await this.isMoving()) || this.traffic.isLoading)) {
        await pause(POLL_MS);
        continue;
      }
      readings.push(now);
      const shot = await this.shoot();
      if (!shot && isLate) return undefined;
      if (!shot) continue;
      // No observer hears of a canvas being drawn on.
      const hasCanvas = this.waitsForCanvas && shot.content.elements.some((it) => tagOf(it) === 'canvas');
      const isDrawing = hasCanvas && shot.picture !== undefined && !last?.picture?.equals(shot.picture);
      const hasMoved = await this.isMoving();
      if (!hasMoved && !isDrawing) return shot;
      const mayGoOn = isDrawing && performance.now() - readings[0]! < LONGEST_DRAWING_MS;
      if (isLate || (readings.length >= MOST_READINGS && !mayGoOn)) {
        await this.inFrames(stopWaitingForChanged);
        if (isDrawing && last) this.waitsForCanvas = false;
        return shot;
      }
      last = shot;
    }
    return undefined;
  }

  private async isMoving(): Promise<boolean> {
    const answers = await this.inFrames(isMoving);
    return answers[0] === undefined || answers.includes(true);
  }

  private async shoot(): Promise<Shot | undefined> {
    await this.inFrames(holdStill);
    const readings = await this.eachFrame((frame) => this.readFrame(frame));
    const picture = await this.page
      .screenshot({ caret: 'initial', scale: 'css', timeout: ANSWER_TIMEOUT_MS })
      .catch(() => undefined);
    await this.inFrames(letGo);
    if (!readings[0]) return undefined;
    const answered = readings.filter((it) => it !== undefined);
    return { content: joinFrames(answered, this.addresses), picture };
  }

  private async readFrame(frame: Frame): Promise<FrameReading | undefined> {
    const place = frame.parentFrame() ? await (await frame.frameElement()).boundingBox() : undefined;
    if (place === null) return undefined;
    const options = { screen: this.screens, ignore: this.leftOut.ignore ?? [], ignored: IGNORED, mask: MASK };
    const json = await this.states.run(frame, readDocument, options);
    return json === undefined ? undefined : { ...(JSON.parse(json) as DocumentReading), place };
  }

  private inFrames<Result>(work: (state: PageState) => Result): Promise<(Result | undefined)[]> {
    return this.eachFrame((frame) => this.states.run(frame, work));
  }

  /** A frame may be on its way to another document, or hang. The top one comes first. */
  private async eachFrame<Result>(work: (frame: Frame) => Promise<Result>): Promise<(Result | undefined)[]> {
    const answers: Result[] = [];
    const all = this.page.frames().map(async (frame, index) => (answers[index] = await work(frame)));
    await within(ANSWER_TIMEOUT_MS, Promise.allSettled(all));
    return [...answers];
  }
}
