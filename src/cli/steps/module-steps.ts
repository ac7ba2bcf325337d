import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { createJiti } from 'jiti';
import type { Frame, Page } from 'playwright';
import { InputError } from '../../input-error.ts';
import { decoderFor } from '../../trace/decode-text.ts';
import { firstLineOf } from '../error-text.ts';
import type { BeforeStep, Steps } from './steps.ts';
import { WrittenTest } from './written-test.ts';

/** The methods of a page and of a locator all end in one of these, which take a selector first. */
const FRAME_ACTIONS = [
  'check',
  'click',
  'dblclick',
  'dispatchEvent',
  'dragAndDrop',
  'fill',
  'hover',
  'press',
  'selectOption',
  'setInputFiles',
  'tap',
  'type',
  'uncheck',
];

type Before = (method: string, args: unknown[]) => Promise<void>;

function intercept(owner: object, methods: string[], before: Before): void {
  for (const method of methods) {
    const original = Reflect.get(owner, method) as (...args: unknown[]) => unknown;
    Reflect.set(owner, method, async (...args: unknown[]) => {
      await before(method, args);
      return Reflect.apply(original, owner, args);
    });
  }
}

/** Has `beforeStep` called for each action that the user's code takes. What is typed is never a step's target. */
function announceSteps(page: Page, beforeStep: BeforeStep): void {
  let number = 0;
  let isTyping = false;
  const announce = async (action: string, target?: string, key?: unknown): Promise<void> => {
    const wasTyping = isTyping;
    isTyping = action === 'type' || (action === 'press' && String(key).length === 1);
    // A wait between two characters would undo the app's debounce.
    if (!wasTyping || !isTyping) await beforeStep({ number: ++number, action, target });
  };
  const watchFrame = (frame: Frame): void => {
    intercept(frame, ['goto'], (method) => announce(method));
    intercept(frame, FRAME_ACTIONS, async (method, [selector, ...rest]) => {
      const locator = frame.locator(String(selector));
      const { timeout } = (rest.at(-1) ?? {}) as { timeout?: number };
      await locator
        .first()
        .waitFor({ state: 'attached', timeout })
        .catch((error: Error) => {
          error.message = error.message.replace('locator.waitFor', `${method} on ${String(locator)}`);
          throw error;
        });
      await announce(method, String(locator), rest[0]);
    });
  };
  page.frames().forEach(watchFrame);
  page.on('frameattached', watchFrame);
  intercept(page, ['goBack', 'goForward', 'reload'], (method) => announce(method));
  intercept(page.keyboard, ['insertText', 'press', 'type'], (method, [key]) =>
    announce(method, undefined, key),
  );
  intercept(page.mouse, ['click', 'dblclick', 'down'], (method) => announce(`mouse ${method}`));
  intercept(page.touchscreen, ['tap'], (method) => announce(method));
}

/** JavaScript or TypeScript, as a module or as CommonJS. */
export async function loadModuleSteps(file: string, url: string): Promise<Steps> {
  const written = new WrittenTest();
  const virtualModules = { '@playwright/test': written.module, 'playwright/test': written.module };
  const filename = resolve(file);
  const jiti = createJiti(filename, { fsCache: false, virtualModules });
  let module: { default?: unknown } | undefined;
  try {
    const bytes = await readFile(filename);
    module = (await jiti.evalModule(decoderFor(bytes).decode(bytes), {
      filename,
      async: true,
      forceTranspile: true,
    })) as typeof module;
  } catch (error) {
    throw new InputError(`Cannot load the steps in ${file}: ${firstLineOf(error)}`);
  }
  const steps = written.stepsFor(file, url) ?? module?.default;
  if (typeof steps !== 'function')
    throw new InputError(
      `${file} has no steps. It must be one Playwright test, or its default export must be a function: async (page) => {}.`,
    );
  return {
    device: written.device,
    run(page, beforeStep) {
      announceSteps(page, beforeStep);
      return (steps as (page: Page) => Promise<void>)(page);
    },
  };
}
