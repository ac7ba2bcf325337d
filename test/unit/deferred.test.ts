import { computed, signal } from '@preact/signals';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Deferred } from '../../panel/state/deferred.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** Changes a subject ten times a second, and lists the results that were shown. */
function follow(workMs: number, changes: number, mayWait = true) {
  const revision = signal(0);
  const deferred = new Deferred(() => (vi.advanceTimersByTime(workMs), revision.peek()));
  const result = computed(() => (void revision.value, deferred.resultFor('page', mayWait)));
  const shown = new Set([result.value]);
  for (let i = 0; i < changes; i++) {
    vi.advanceTimersByTime(100);
    revision.value++;
    shown.add(result.value);
  }
  vi.advanceTimersByTime(1000);
  return [...shown.add(result.value)];
}

test('slow work waits until the changes stop, and then catches up', () => {
  expect(follow(100, 20)).toEqual([0, 20]);
});

test('slow work is still done now and then on a page that never rests', () => {
  expect(follow(100, 120)).toEqual([0, 50, 100, 120]);
});

test('quick work, and work on a recording, never waits', () => {
  expect(follow(5, 3)).toEqual([0, 1, 2, 3]);
  expect(follow(100, 3, false)).toEqual([0, 1, 2, 3]);
});
