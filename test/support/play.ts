import { expect, type Page } from 'playwright/test';
import { scenarioNamed } from '../apps/scenarios.ts';
import type { DevTools } from './devtools.ts';

/** Records a scenario from its first script, in real DevTools, and leaves the panel recording. */
export async function play(id: string, tab: Page, inspect: (path: string) => Promise<DevTools>) {
  const { path, steps } = scenarioNamed(id);
  const devtools = await inspect(path);
  await steps(tab);
  return devtools;
}

/** The text that the next copy in the panel puts on the clipboard. */
export async function copiedBy({ panel }: DevTools, act: () => Promise<unknown>) {
  await panel.evaluate(`window.copied = new Promise((resolve) =>
    addEventListener('copy', (event) => resolve(event.clipboardData.getData('text/plain')), { once: true })); 0`);
  await act();
  return panel.evaluate('window.copied');
}

/** Whether the overlay has drawn on the edge of an element, and in which colour. */
export function outlineColourOf(page: Page, selector: string) {
  return page.evaluate((target) => {
    const canvas = document.querySelector<HTMLCanvasElement>('[data-provider-lens]');
    const { x, y, width } = document.querySelector(target).getBoundingClientRect();
    const { data } = canvas?.getContext('2d').getImageData(x + width / 2 - 8, y, 16, 1) ?? { data: [] };
    const pixel = [...data].findIndex((alpha, index) => index % 4 === 3 && alpha > 200) - 3;
    if (pixel < 0) return 'none';
    const channels = [data[pixel], data[pixel + 1], data[pixel + 2]];
    return ['orange', 'green', 'blue'][channels.indexOf(Math.max(...channels))];
  }, selector);
}

/** Drags a range in the timeline's lanes. */
export async function keepOnlyLastCommit({ panel, window, tab: show }: DevTools) {
  await show('Timeline');
  const commits = panel.getByRole('listbox', { name: 'Commits' }).getByRole('option');
  const plot = panel.getByRole('img', { name: /^Timeline from/ });
  await commits.last().click();
  const [cursor, bounds] = [await plot.locator('.cursor').boundingBox(), await plot.boundingBox()];
  await window.mouse.move(cursor.x + cursor.width / 2 - 2, bounds.y + 40);
  await window.mouse.down();
  await window.mouse.move(bounds.x + bounds.width - 1, bounds.y + 40, { steps: 3 });
  await window.mouse.up();
  await expect(commits).toHaveCount(1);
}
