// Draws the extension's PNG icons from icon.svg: npx tsx scripts/icons.ts
import { readFile } from 'node:fs/promises';
import manifest from '../manifest.json' with { type: 'json' };
import { launchHeadless } from '../src/playwright/launch.ts';

const svg = await readFile('extension/icons/icon.svg', 'utf8');
const browser = await launchHeadless();
for (const [size, path] of Object.entries(manifest.icons)) {
  const page = await browser.newPage({ viewport: { width: Number(size), height: Number(size) } });
  await page.setContent(`<style>body { margin: 0 } svg { display: block }</style>${svg}`);
  await page.screenshot({ path, omitBackground: true });
}
await browser.close();
