import { expect, test, vi } from 'vitest';
import { TemplateClock, TemplateTimes } from '../../../injected/angular/renders/template-clock.ts';

const page = vi.hoisted(() => ({ time: 0, readings: 0, seed: 1 }));
vi.mock('../../../injected/natives.ts', () => ({
  // Chrome's clock ticks in steps of 0.1 ms.
  now: () => (page.readings++, Math.floor(page.time * 10) / 10),
  random: () => (page.seed = (page.seed * 16_807) % 2_147_483_647) / 2_147_483_647,
}));

/** Checks some rows in each of some passes, and returns the time that each row was given. */
function run(size: number, passes: number, msOf: (row: number, pass: number) => number) {
  const [clock, times] = [new TemplateClock(), new TemplateTimes()];
  const rows = Array.from({ length: size }, () => ({
    microseconds: 0,
    timedChecksLeft: 0,
    isEstimated: false,
  }));
  page.readings = 0;
  for (let pass = 0; pass < passes; pass++) {
    clock.beginPass(page.time);
    rows.forEach((row, index) => {
      const timed = clock.start(row, times, true);
      page.time += msOf(index, pass);
      if (timed) clock.stop(timed, row);
      if (row.timedChecksLeft > 0) row.timedChecksLeft--;
      page.time += 0.0013;
    });
    clock.endPass(page.time);
  }
  const ms = rows.reduce((sum, { microseconds }) => sum + microseconds / 1000, 0);
  return { rows, ms, estimated: rows.filter(({ isEstimated }) => isEstimated).length };
}

test('a long list of cheap checks takes few readings of the clock, and its sum is still about right', () => {
  const { ms } = run(1500, 200, () => 0.004);
  expect(page.readings).toBeLessThan((1500 * 200) / 5);
  expect(ms / (1500 * 200 * 0.004)).toBeCloseTo(1, 0.5);
});

test.each([
  ['a short list', 20, 0.004],
  ['a long list of costly checks', 300, 0.06],
])('%s gets no estimate', (_, size, each) => {
  const { ms, estimated } = run(size, 200, () => each);
  expect(estimated).toBe(0);
  expect(ms / (size * 200 * each)).toBeCloseTo(1, 0.5);
});

test('a row that turns slow loses one check at most, and the other rows do not get its time', () => {
  const { rows, ms } = run(1000, 60, (row, pass) => (row === 700 && pass >= 40 ? 5 : 0.002));
  const own = rows[700].microseconds / 1000;
  expect(own).toBeGreaterThan(19 * 4.9);
  expect(ms - own).toBeLessThan(1.5 * 1000 * 60 * 0.002);
});
