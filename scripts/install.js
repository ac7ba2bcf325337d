// Installs the project's packages and, if a set is named, those of some test apps.
// Runs straight after `git clone`, so it is plain JavaScript and imports no package.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { runAll, stop } from './run.js';

/** @type {Record<string, RegExp>} Each set matches folders under `test/apps`. */
const SETS = {
  'first-run': /apps\/react$|angular\/versions\/21$/,
  demos: /apps\/react(?!\/(?:react-admin|older))|apps\/angular$|angular\/versions\/21$/,
  newest:
    /apps\/react(?!\/(?:react-admin|older))|apps\/angular$|angular\/versions\/2[12]$|dev-servers\/vite$/,
  bench: /apps\/react(?!\/(?:versions|older))|angular\/versions\/21$/,
  all: /apps\/(?!react\/react-admin)/,
};
/** `runs` holds the dev servers' scratch copies of apps. */
const PASSED_OVER = ['node_modules', 'runs'];
const INSTALL = 'npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error';
const INSTALLS_AT_ONCE = 3;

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
    .flatMap((entry) => foldersWithLockFile(`${folder}/${entry.name}`));
  return existsSync(`${folder}/package-lock.json`) ? [folder, ...inner] : inner;
}

/**
 * @param {string} lockFile
 * @returns {Record<string, { version?: string, optional?: boolean, extraneous?: boolean }>}
 */
function packagesIn(lockFile) {
  return existsSync(lockFile) ? JSON.parse(readFileSync(lockFile, 'utf8')).packages : {};
}

/**
 * @param {string} folder
 * @returns {boolean}
 */
function isStale(folder) {
  const installed = packagesIn(`${folder}/node_modules/.package-lock.json`);
  return Object.entries(packagesIn(`${folder}/package-lock.json`)).some(
    ([path, { version, optional, extraneous }]) =>
      path !== '' && !optional && !extraneous && installed[path]?.version !== version,
  );
}

/**
 * @param {string} name
 * @returns {string[]}
 */
function foldersOfSet(name) {
  const set = SETS[name] ?? stop(`Choose a set of packages: ${Object.keys(SETS).join(', ')}.`);
  return foldersWithLockFile('test/apps').filter((folder) => set.test(folder));
}

const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
if (major < 20 || (major === 20 && minor < 19))
  stop(`Node 20.19 or later is needed. This is ${process.version}.`);

const folders = ['.', ...process.argv.slice(2).flatMap(foldersOfSet)];
await runAll(
  [...new Set(folders)].filter(isStale).map((cwd) => ({
    command: INSTALL,
    title: `Installing the packages of ${cwd === '.' ? 'Provider Lens' : cwd}`,
    cwd,
  })),
  INSTALLS_AT_ONCE,
);
