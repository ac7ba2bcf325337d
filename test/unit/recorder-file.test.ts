import { expect, test } from 'vitest';
import { openingLength, readFlow } from '../../src/cli/steps/recorder-file.ts';

const navigate = (url: string) => ({ type: 'navigate', url });
const click = { type: 'click', selectors: ['#a'], offsetX: 1, offsetY: 1 };
const flowOf = (...steps: unknown[]) => readFlow({ title: 'A flow', steps });

test.each([
  [{ type: 'customStep', name: 'audit', parameters: {} }, 'step 2 (customStep) cannot be run'],
  [{ type: 'swipe' }, 'step 2 is not valid: Step type swipe is not supported'],
  [{ type: 'click', selectors: [] }, 'step 2 is not valid: Step does not have required selectors'],
  [{ ...click, button: 'back' }, "step 2 (click) cannot be run: the mouse's back button"],
  [{ type: 'keyDown', key: 'Eject' }, 'step 2 (keyDown) cannot be run: the key "Eject"'],
  [{ ...click, target: 'Main' }, 'its target is neither'],
  [{ type: 'close' }, 'step 2 (close) cannot be run'],
  [{ ...navigate('https://a.test/'), target: 'https://b.test/' }, 'it is in another tab'],
  [navigate('chrome://settings'), 'it does not go to a web page'],
])('%j is refused with its number', (step, cause) => {
  expect(() => flowOf(navigate('https://a.test/'), step, click)).toThrow(cause);
});

test("the address replaces the way from Chrome's New Tab page to the app", () => {
  const { steps } = flowOf(
    navigate('chrome://newtab/'),
    navigate('https://a.test/'),
    navigate('https://a.test/b'),
    { type: 'close' },
  );
  expect(openingLength(steps)).toBe(2);
  expect(openingLength(flowOf(click).steps)).toBe(0);
});
