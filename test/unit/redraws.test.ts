import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Redraws } from '../../panel/state/redraws.ts';

const DRAW_MS = 10;
let redraws;
let busyMs;

beforeEach(() => {
  vi.useFakeTimers();
  busyMs = 0;
  const start = Date.now();
  vi.spyOn(performance, 'now').mockImplementation(() => Date.now() - start + busyMs);
  vi.stubGlobal('requestAnimationFrame', (draw) => setTimeout(() => draw()));
  redraws = new Redraws();
  redraws.frames.subscribe(() => (busyMs += DRAW_MS));
});
afterEach(() => {
  vi.restoreAllMocks();
  vi.useRealTimers();
});

function changeFor(ms) {
  for (let at = 0; at < ms; at += 100) {
    redraws.ask();
    vi.advanceTimersByTime(100);
  }
}

test('the first change shows at once, steady ones seldom, and the last soon after the page rests', () => {
  changeFor(100);
  expect(redraws.frames.value).toBe(1);
  changeFor(8200);
  const underLoad = redraws.frames.value;
  expect(underLoad).toBeGreaterThan(8);
  expect(underLoad).toBeLessThan(13);
  vi.advanceTimersByTime(200);
  expect(redraws.frames.value).toBe(underLoad + 1);
  expect(vi.getTimerCount()).toBe(0);
});

test('a panel that gets no frames asks for one, and draws nothing', () => {
  const frames = [];
  vi.stubGlobal('requestAnimationFrame', (draw) => frames.push(draw));
  changeFor(2000);
  expect([redraws.frames.value, frames.length]).toEqual([0, 1]);
  expect(redraws.changes.value).toBeGreaterThan(1);
});
