// Runs straight after `git clone`, so it is plain JavaScript and imports no package.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run, stop } from './run.js';

/**
 * The test apps keep their own packages, since several versions of a framework cannot share one tree.
 * @param {string} folder
 * @returns {string[]}
 */
function foldersWithLockFile(folder) {
  const inner = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && entry.name !== 'node_modules' && !entry.name.startsWith('.'))
    .flatMap((entry) => foldersWithLockFile(join(folder, entry.name)));
  return existsSync(join(folder, 'package-lock.json')) ? [folder, ...inner] : inner;
}

/**
 * @param {string} folder
 * @returns {void}
 */
function installIfStale(folder) {
  const wanted = createHash('sha256')
    .update(readFileSync(join(folder, 'package-lock.json')))
    .digest('hex');
  const stamp = join(folder, 'node_modules', '.installed-lock');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === wanted) return;
  console.error(`Installing the packages of ${folder === '.' ? 'Provider Lens' : folder}`);
  const command = 'npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error';
  if (!run(command, { cwd: folder })) stop(`That failed. Run "${command}" in ${folder} to see why.`);
  writeFileSync(stamp, wanted);
}

const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
if (major < 20 || (major === 20 && minor < 19))
  stop(`Node 20.19 or later is needed. This is ${process.version}.`);

installIfStale('.');
if (!process.argv.includes('--root-only')) foldersWithLockFile(join('test', 'apps')).forEach(installIfStale);
