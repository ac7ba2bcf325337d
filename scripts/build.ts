import { chmod, copyFile, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join, relative } from 'node:path';
import { zipSync } from 'fflate';
import { build } from 'vite';
import packageJson from '../package.json' with { type: 'json' };
import { run, stop } from './run.js';

async function zipFolder(folder: string, zip: string): Promise<void> {
  const files: Record<string, Uint8Array> = {};
  for (const entry of await readdir(folder, { recursive: true, withFileTypes: true })) {
    const path = join(entry.parentPath, entry.name);
    if (entry.isFile()) files[relative(folder, path).replaceAll('\\', '/')] = await readFile(path);
  }
  await writeFile(zip, zipSync(files, { level: 9 }));
}

await rm('dist', { recursive: true, force: true });
for (const mode of ['hook', 'viewer', 'node', 'chrome', 'firefox']) await build({ mode, logLevel: 'error' });
await chmod(packageJson.bin['provider-lens'], 0o755);
if (!run('npx tsc -p tsconfig.types.json')) stop('The type declarations could not be built.');

for (const browser of ['chrome', 'firefox']) {
  // The panel puts the viewer into the HTML files that it exports.
  await copyFile('dist/node/viewer.js', `dist/${browser}/viewer.js`);
  await copyFile('LICENSE', `dist/${browser}/LICENSE`);
  await zipFolder(`dist/${browser}`, `dist/provider-lens-${packageJson.version}-${browser}.zip`);
}
console.error('Built dist/chrome, dist/firefox, a zip of each, and the command line in dist/node.');
