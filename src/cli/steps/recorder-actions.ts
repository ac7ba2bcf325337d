import { isDeepStrictEqual } from 'node:util';
import {
  type ClickStep,
  type DoubleClickStep,
  type EmulateNetworkConditionsStep,
  mouseButtonMap,
  StepType,
  typeableInputTypes,
  type WaitForElementStep,
} from '@puppeteer/replay';
import type { Frame, Locator, Page } from 'playwright';
import { SILENT_KEYS } from './recorder-file.ts';
import { matchesOf } from './recorder-selectors.ts';

export async function click(element: Locator, step: ClickStep | DoubleClickStep): Promise<void> {
  const { width = 0, height = 0 } = (await element.boundingBox()) ?? {};
  const isInside = step.offsetX >= 0 && step.offsetX < width && step.offsetY >= 0 && step.offsetY < height;
  await element[step.type === StepType.Click ? 'click' : 'dblclick']({
    position: isInside ? { x: step.offsetX, y: step.offsetY } : undefined,
    button: mouseButtonMap.get(step.button ?? 'primary') as 'left' | 'middle' | 'right',
    delay: step.duration,
    // As in the Recorder, the click goes to whatever lies on top, such as the label of a styled checkbox.
    force: true,
  });
}

/** Types key by key, as the person did, and only what the field does not hold yet. */
export async function change(element: Locator, value: string): Promise<void> {
  const { type, present } = await element.evaluate((it: HTMLInputElement) =>
    it.isContentEditable ? { type: 'text', present: it.innerText } : { type: it.type, present: it.value },
  );
  if (type.startsWith('select')) return void (await element.selectOption(value));
  if (type === 'checkbox' || type === 'radio') return element.setChecked(value !== '' && value !== 'false');
  if (!(typeableInputTypes as ReadonlySet<string>).has(type)) return element.fill(value);
  const isContinued = value.startsWith(present);
  if (!isContinued) await element.clear();
  else if (present !== '') await element.evaluate(moveCaretToEnd);
  await element.pressSequentially(isContinued ? value.slice(present.length) : value);
}

function moveCaretToEnd(element: HTMLElement): void {
  element.focus();
  getSelection()?.modify('move', 'forward', 'documentboundary');
}

export async function pressKey({ keyboard }: Page, direction: 'down' | 'up', key: string): Promise<void> {
  if (SILENT_KEYS.includes(key)) return;
  if (/^[ -~]+$/.test(key)) await keyboard[direction](key);
  else if (direction === 'down') await keyboard.insertText(key);
}

export async function emulateNetwork(page: Page, step: EmulateNetworkConditionsStep): Promise<void> {
  const { download, upload, latency } = step;
  const session = await page.context().newCDPSession(page);
  await session.send('Network.enable');
  await session.send('Network.emulateNetworkConditions', {
    offline: !download && !upload,
    downloadThroughput: download,
    uploadThroughput: upload,
    latency,
  });
}

/** Runs in the page. The element's values at the keys that `wanted` has. */
function valuesLike(elements: Element[], wanted: { attributes: object; properties: object }): unknown[] {
  const pick = (from: unknown, like: unknown): unknown =>
    from instanceof Object && like instanceof Object
      ? Array.isArray(like)
        ? like.map((item, index) => pick(Reflect.get(from, index), item))
        : Object.fromEntries(Object.entries(like).map(([key, it]) => [key, pick(Reflect.get(from, key), it)]))
      : from;
  return elements.map((element) => ({
    attributes: Object.fromEntries(
      Object.keys(wanted.attributes).map((key) => [key, element.getAttribute(key)]),
    ),
    properties: pick(element, wanted.properties),
  }));
}

/** As in the Recorder, `visible: false` waits for the rest of the condition not to hold. */
export async function elementsAreThere(frame: Frame, step: WaitForElementStep): Promise<boolean> {
  const { count = 1, operator = '>=', visible = true, attributes = {}, properties = {} } = step;
  const wanted = { attributes, properties: properties as object };
  let found: unknown[] = [];
  for (const selector of step.selectors) {
    if (found.length === 0)
      found = (await (await matchesOf(frame, [selector]))?.evaluateAll(valuesLike, wanted)) ?? [];
  }
  const hasCount = { '==': found.length === count, '>=': found.length >= count, '<=': found.length <= count };
  return visible === (hasCount[operator] && found.every((values) => isDeepStrictEqual(values, wanted)));
}
