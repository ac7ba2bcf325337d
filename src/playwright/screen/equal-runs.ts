import type { Page } from 'playwright';
import type { Conditions } from '../../protocol/screen.ts';
import { digestOf } from './addresses.ts';
import { watchTimersOfLoad } from './page-state.ts';

/** How a run is to begin. */
export interface Replay extends Pick<Conditions, 'seed'> {
  /** Without it, the page has the machine's time. */
  startTime?: number;
  /** The indexes of the screens on the way to which `Math.random` gives other numbers than it did. */
  reseeded?: number[];
}

const PICTURE_TIMEOUT_MS = 20_000;
const SAMPLES = ['serif', 'sans-serif', 'monospace', 'system-ui', 'Arial', 'Helvetica', 'Segoe UI', 'Roboto']
  .map((font) => `<p><span style="font: 15px ${font}">Quiz 0189 <b>jag</b> é → 漢 🍪</span>`)
  .concat('<p><button>Go</button><input><input type="checkbox"><select></select>')
  .concat('<div style="overflow: scroll; width: 99px; border-radius: 9px; box-shadow: 0 0 5px"><p>x</div>')
  .join('');

/** Runs in the page. Only the date moves: timers and `performance.now()` stay as they are. */
function shiftDate(ms: number): void {
  const { now } = Date;
  Date.now = () => now() + ms;
  const shifted = new Proxy(Date, {
    construct: (target, args, kind) =>
      Reflect.construct(target, args.length > 0 ? args : [now() + ms], kind) as Date,
    apply: (target) => new target(now() + ms).toString(),
  });
  // Libraries tell a date by its constructor.
  Date.prototype.constructor = globalThis.Date = shifted;
}

/** Runs in the page, and gives how many numbers were drawn since the last call. `crypto` stays as it is. */
function seedRandom(seed: number): number {
  const KEY = Symbol.for('provider-lens:random');
  const known = Reflect.get(window, KEY) as { state: number; draws: number } | undefined;
  const generator = known ?? { state: 0, draws: 0 };
  // Mulberry32.
  const next = (): number => {
    const state = (generator.state = (generator.state + 0x6d2b79f5) | 0);
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return (mixed ^ (mixed >>> 14)) >>> 0;
  };
  if (!known) {
    Object.defineProperty(window, KEY, { value: generator });
    Math.random = new Proxy(Math.random, {
      apply: () => (generator.draws++, (next() * 2 ** 21 + (next() >>> 11)) / 2 ** 53),
    });
  }
  // Two documents must not make the same ids, as a frame and its parent would, or a page before and after a reload.
  const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  const salts = [known ? 0 : history.length, Number(navigation?.type === 'reload')];
  for (let frame: Window = window; frame !== frame.parent; frame = frame.parent)
    salts.push(Array.prototype.indexOf.call(frame.parent, frame));
  generator.state = seed;
  for (const salt of salts) generator.state = next() + salt;
  const { draws } = generator;
  generator.draws = 0;
  return draws;
}

/** Gives a page the start time and the random numbers of another run. */
export class EqualRuns {
  private script: { dispose(): Promise<void> } | undefined;

  private constructor(
    private readonly page: Page,
    private readonly replay: Replay,
    readonly conditions: Omit<Conditions, 'parameters'>,
    private readonly clockShift: number,
  ) {}

  /** Call this on a blank page, once the hook is installed: the hook's own ids must stay random. */
  static async start(page: Page, replay: Replay, machine: Machine): Promise<EqualRuns> {
    const now = Date.now();
    const { seed, startTime = now } = replay;
    const runs = new EqualRuns(page, replay, { seed, startTime, ...machine }, startTime - now);
    if (startTime !== now) await page.addInitScript(shiftDate, startTime - now);
    await page.addInitScript(watchTimersOfLoad);
    await runs.seedFor(0);
    return runs;
  }

  now(): number {
    return Date.now() + this.clockShift;
  }

  /**
   * Each step starts its own sequence, so a spared render that drew a number moves no number of a later step.
   * Gives how many were drawn in the last one.
   */
  async seedFor(screen: number): Promise<number> {
    const { page, replay } = this;
    const seed =
      parseInt(digestOf(`${replay.seed} ${screen} ${replay.reseeded?.includes(screen) ?? false}`), 16) | 0;
    const earlier = this.script;
    const [script, , ...draws] = await Promise.all([
      page.addInitScript(seedRandom, seed),
      earlier?.dispose(),
      ...(earlier ? page.frames() : []).map((frame) => frame.evaluate(seedRandom, seed).catch(() => 0)),
    ]);
    this.script = script;
    return draws.reduce((sum, count) => sum + count, 0);
  }
}

export type Machine = Pick<Conditions, 'layout' | 'drawing'>;

/** Has a blank page draw some samples. A version number would not tell of other fonts, or of another graphics card. */
export async function measureMachine(page: Page): Promise<Machine> {
  const sizes = await page.evaluate((html) => {
    document.body.innerHTML = html;
    const boxes = [...document.querySelectorAll('body *')].map((it) => it.getBoundingClientRect());
    return JSON.stringify([innerWidth, innerHeight, boxes]);
  }, SAMPLES);
  // A minimised window gives no picture, of this page or of any other.
  const picture = await page.screenshot({ caret: 'initial', timeout: PICTURE_TIMEOUT_MS }).catch(() => '');
  const version = page.context().browser()?.version();
  return { layout: digestOf(sizes), drawing: digestOf(`${version} ${digestOf(picture)}`) };
}
