import { spawnSync } from 'node:child_process';

/**
 * Runs a command with our terminal, and says whether it succeeded.
 * @param {string} command A line for the shell, which Windows needs to find npm and npx.
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 * @returns {boolean}
 */
export function run(command, options = {}) {
  return spawnSync(command, { stdio: 'inherit', shell: true, ...options }).status === 0;
}

/**
 * @param {string} message
 * @returns {never}
 */
export function stop(message) {
  console.error(message);
  process.exit(1);
}
