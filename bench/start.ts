import type { BrowserContext, Page } from 'playwright';
import { launchChromiumWithExtension } from '../src/playwright/chromium-devtools.ts';
import { startAppServer } from '../test/apps/server.ts';
import { launchWithoutExtension } from './browser.ts';
import { markdownTable, median } from './statistics.ts';

const LOADS = 25;
const PAGE = '/pages/first-script.html';

/** The language's own functions that are not the browser's any more. */
const WRAPPED = `[Object, Function, Array, Map, Set, WeakMap, Promise, EventTarget, Node, Element, Document]
  .flatMap((it) => [it, it.prototype]).concat(Reflect, JSON, { Proxy, setTimeout, fetch })
  .flatMap((holder) => Object.entries(Object.getOwnPropertyDescriptors(holder)))
  .filter(([, { value }]) => typeof value === 'function' && !/^function [\\w[\\]. ]*\\(\\) \\{ \\[native code/.test(value))
  .map(([key]) => key)`;

interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  ts: number;
  /** The thread's own clock, and its time in this event, in microseconds. */
  tts: number;
  tdur?: number;
}

interface Load {
  /** From the start of parsing to the end of the page's first script. */
  start: number;
  /** Content scripts after that. */
  later: number;
}

async function traced(page: Page, load: () => Promise<unknown>): Promise<Load> {
  const browser = page.context().browser()!;
  await browser.startTracing(undefined, { categories: ['devtools.timeline', 'extensions'] });
  await load();
  await page.evaluate('new Promise(requestIdleCallback)');
  const events = (JSON.parse(String(await browser.stopTracing())) as { traceEvents: TraceEvent[] })
    .traceEvents;
  const mark = events.find(({ name }) => name === 'TimeStamp')!;
  const own = events
    .filter(({ pid, tid }) => pid === mark.pid && tid === mark.tid)
    .sort((a, b) => a.ts - b.ts);
  const parse = own.findLast(({ name, ts }) => name === 'ParseHTML' && ts <= mark.ts)!;
  const later = own.filter(({ name, ts }) => name === 'ScriptInjection::InjectJs' && ts > mark.ts);
  return {
    start: (mark.tts - parse.tts) / 1000,
    later: later.reduce((sum, { tdur = 0 }) => sum + tdur, 0) / 1000,
  };
}

async function visit(context: BrowserContext, url: string): Promise<{ loads: Load[]; wrapped: string[] }> {
  const page = await context.newPage();
  const loads = [await traced(page, () => page.goto(url)), await traced(page, () => page.reload())];
  const wrapped = await page.evaluate<string[]>(WRAPPED);
  await page.close();
  return { loads, wrapped };
}

/** What the built extension costs a page with no framework, beside a browser in which it is turned off. */
export async function run(): Promise<string> {
  const server = await startAppServer();
  const [bare, ours] = [await launchWithoutExtension(), await launchChromiumWithExtension(true)];
  const visits = new Map([bare, ours].map((it) => [it, [] as Awaited<ReturnType<typeof visit>>[]]));
  try {
    for (let load = 0; load < LOADS; load++)
      for (const [context, all] of visits) all.push(await visit(context, server.url + PAGE));
  } finally {
    await Promise.all([bare.close(), ours.close(), server.close()]);
  }
  const ms = (context: BrowserContext, index: number, part: keyof Load): number =>
    median(visits.get(context)!.map(({ loads }) => loads[index]![part]));
  const wrapped = [...new Set(visits.get(ours)!.flatMap((it) => it.wrapped))].join(', ') || 'none';
  return markdownTable(
    ['A page with no framework', 'Added at its start (goal: under 1 ms)', 'Added later', 'Built-ins wrapped'],
    ['In a new process', 'Again in that process'].map((title, index) => [
      title,
      ...(['start', 'later'] as const).map(
        (part) => `${(ms(ours, index, part) - ms(bare, index, part)).toFixed(2)} ms`,
      ),
      wrapped,
    ]),
  );
}
