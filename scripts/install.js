// Runs straight after `git clone`, so it is plain JavaScript and imports no package.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { run, stop } from './run.js';

// Only tests run the dev servers, whose packages are large. `runs` holds their scratch copies of apps.
const PASSED_OVER = [
  'node_modules',
  'runs',
  ...(process.argv.includes('--dev-servers') ? [] : ['dev-servers']),
];

/**
 * The test apps keep their own packages, since several versions of a framework cannot share one tree.
 * @param {string} folder
 * @returns {string[]}
 */
function foldersWithLockFile(folder) {
  const inner = readdirSync(folder, { withFileTypes: true })
    .filter(
      (entry) => entry.isDirectory() && !PASSED_OVER.includes(entry.name) && !entry.name.startsWith('.'),
    )
    .flatMap((entry) => foldersWithLockFile(join(folder, entry.name)));
  return existsSync(join(folder, 'package-lock.json')) ? [folder, ...inner] : inner;
}

/**
 * @param {string} lockFile
 * @returns {Record<string, { version?: string, optional?: boolean }>}
 */
function packagesIn(lockFile) {
  return existsSync(lockFile) ? JSON.parse(readFileSync(lockFile, 'utf8')).packages : {};
}

/**
 * @param {string} folder
 * @returns {void}
 */
function installIfStale(folder) {
  const installed = packagesIn(join(folder, 'node_modules', '.package-lock.json'));
  const isCurrent = Object.entries(packagesIn(join(folder, 'package-lock.json'))).every(
    ([path, { version, optional }]) => path === '' || optional || installed[path]?.version === version,
  );
  if (isCurrent) return;
  console.error(`Installing the packages of ${folder === '.' ? 'Provider Lens' : folder}`);
  const command = 'npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error';
  if (!run(command, { cwd: folder })) stop(`That failed. Run "${command}" in ${folder} to see why.`);
}

const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
if (major < 20 || (major === 20 && minor < 19))
  stop(`Node 20.19 or later is needed. This is ${process.version}.`);

installIfStale('.');
if (!process.argv.includes('--root-only')) foldersWithLockFile(join('test', 'apps')).forEach(installIfStale);
