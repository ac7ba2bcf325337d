import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { readTrace } from '../../src/trace/read.ts';
import { buildApp } from '../apps/server.ts';
import { test } from './fixtures.ts';

export const ADD_TWICE = "await page.click('#add'); await page.getByRole('button', { name: 'Add' }).click();";

/** The basket app, and a folder with steps for it. */
export const basketTest = test.extend<{
  basket: {
    url: string;
    steps: string;
    file: (name: string) => string;
    write: (name: string, text: string | Buffer) => Promise<string>;
  };
}>({
  basket: async ({ server }, use, info) => {
    await buildApp('react', '19-dev', 'basket');
    await mkdir(info.outputPath(), { recursive: true });
    const file = (name: string) => info.outputPath(name);
    const write = (name: string, text: string | Buffer) => writeFile(file(name), text).then(() => file(name));
    const steps = await write(
      'add.mjs',
      `export default async (page) => { console.log('From the steps'); ${ADD_TWICE} };`,
    );
    await use({ url: `${server.url}/react/19-dev/basket/`, steps, file, write });
  },
});

export async function screensIn(trace: string) {
  const { batches } = await readTrace(trace, [await readFile(trace)]);
  return batches.flatMap(({ screen }) => screen ?? []);
}
