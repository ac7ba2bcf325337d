import { chmod, copyFile, readFile, rm, writeFile } from 'node:fs/promises';
import { build } from 'vite';
import manifest from '../manifest.json' with { type: 'json' };
import packageJson from '../package.json' with { type: 'json' };
import { bundlePageScript, PAGE_SCRIPTS } from './page-scripts.ts';
import { run, stop } from './run.js';
import { filesIn, writeZip } from './zip.ts';

async function addPageScripts(folder: string): Promise<void> {
  for (const name of Object.keys(PAGE_SCRIPTS) as (keyof typeof PAGE_SCRIPTS)[])
    await writeFile(`${folder}/${name}.js`, await bundlePageScript(name));
  const built = JSON.parse(await readFile(`${folder}/manifest.json`, 'utf8')) as object;
  const whole = { ...built, content_scripts: manifest.content_scripts };
  await writeFile(`${folder}/manifest.json`, JSON.stringify(whole, null, 2));
}

await rm('dist', { recursive: true, force: true });
for (const mode of ['viewer', 'node', 'chrome', 'firefox']) await build({ mode, logLevel: 'error' });
await writeFile('dist/node/hook.js', (await bundlePageScript('boot')) + (await bundlePageScript('hook')));
await chmod(packageJson.bin['provider-lens'], 0o755);
if (!run('npx tsc -p tsconfig.types.json')) stop('The type declarations could not be built.');

for (const browser of ['chrome', 'firefox']) {
  await addPageScripts(`dist/${browser}`);
  // The panel puts the viewer into the HTML files that it exports.
  await copyFile('dist/node/viewer.js', `dist/${browser}/viewer.js`);
  await copyFile('LICENSE', `dist/${browser}/LICENSE`);
  await writeZip(
    `dist/provider-lens-${packageJson.version}-${browser}.zip`,
    await filesIn(`dist/${browser}`),
  );
}
console.error('Built dist/chrome, dist/firefox, a zip of each, and the command line in dist/node.');
