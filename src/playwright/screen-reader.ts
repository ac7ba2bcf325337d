import { setTimeout as pause } from 'node:timers/promises';
import type { Page, Request } from 'playwright';
import { IGNORED, type ScreenLine } from '../protocol/screen.ts';
import { hashOf } from '../trace/mask-screen.ts';
import { MASK } from '../trace/secrets.ts';
import { within } from '../within.ts';
import { isBusy, screenLines } from './screen-lines.ts';

const POLL_MS = 40;
const READ_TIMEOUT_MS = 10_000;
/** How long to wait for a page where only digits keep changing, and for one where more does. */
const [TICKING_MS, LONGEST_MS] = [400, 3000];
/** A request that is open for longer is a stream or a long poll. */
const LONGEST_REQUEST_MS = 10_000;
const AWAITED_REQUESTS = ['document', 'script', 'fetch', 'xhr'];
const MOST_LINES = 10_000;

const textOf = (lines: ScreenLine[]): string => lines.map(({ text }) => text).join('\n');

function capped(lines: ScreenLine[]): ScreenLine[] {
  if (lines.length <= MOST_LINES) return lines;
  const text = `${lines.length - MOST_LINES} more lines, with the hash ${hashOf(textOf(lines.slice(MOST_LINES)))}`;
  return [...lines.slice(0, MOST_LINES), { text, place: 'rest', element: 'body' }];
}

/** Reads a page's visible text and form values, once it has come to rest. */
export class ScreenReader {
  private readonly requests = new Map<Request, number>();

  constructor(
    private readonly page: Page,
    private readonly ignore: string[] = [],
  ) {
    const forget = (request: Request): unknown => this.requests.delete(request);
    page.on('requestfinished', forget).on('requestfailed', forget);
    page.on('request', (request) => {
      if (AWAITED_REQUESTS.includes(request.resourceType())) this.requests.set(request, performance.now());
    });
  }

  /** A screen from the middle of an update would differ from run to run. Undefined if the page does not answer. */
  async readAtRest(): Promise<ScreenLine[] | undefined> {
    const started = performance.now();
    let [quietSince, loadedAt] = [started, started];
    let last: ScreenLine[] | undefined;
    while (!this.page.isClosed()) {
      const now = performance.now();
      const isLoading = [...this.requests.values()].some((start) => now - start < LONGEST_REQUEST_MS);
      const { lines, isWorking } = (await this.read()) ?? {};
      if (isLoading) loadedAt = now;
      if (now - loadedAt > LONGEST_MS || now - started > LONGEST_REQUEST_MS) return lines && capped(lines);
      const [text, lastText] = [lines, last].map((it) => it && textOf(it));
      const isQuiet = text !== undefined && !isLoading && !isWorking;
      if (!isQuiet || text.replace(/\d+/g, '') !== lastText?.replace(/\d+/g, ''))
        quietSince = performance.now();
      else if (text === lastText || now - quietSince > TICKING_MS) return capped(lines!);
      last = isQuiet ? lines : undefined;
      await pause(POLL_MS);
    }
    return undefined;
  }

  private async read(): Promise<{ lines: ScreenLine[]; isWorking: boolean } | undefined> {
    const options = { ignore: this.ignore, ignored: IGNORED, mask: MASK };
    const frames = this.page.frames().map(async (frame, index) => {
      const [isWorking, lines] = await Promise.all([
        frame.evaluate(isBusy),
        frame.evaluate(screenLines, options),
      ]);
      return {
        isWorking,
        lines: index === 0 ? lines : lines.map((it) => ({ ...it, place: `frame[${index}]${it.place}` })),
      };
    });
    // A frame may be on its way to another document, or hang.
    const answers: Awaited<(typeof frames)[number]>[] = [];
    await within(
      READ_TIMEOUT_MS,
      Promise.allSettled(frames.map(async (frame, index) => (answers[index] = await frame))),
    );
    if (!answers[0]) return undefined;
    return {
      lines: answers.flatMap(({ lines }) => lines),
      isWorking: answers.some(({ isWorking }) => isWorking),
    };
  }
}
