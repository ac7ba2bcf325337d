import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';

/**
 * Runs a command with our terminal, and says whether it succeeded.
 * @param {string} command A line for the shell, which Windows needs to find npm and npx.
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 * @returns {boolean}
 */
export function run(command, options = {}) {
  return spawnSync(command, { stdio: 'inherit', shell: true, ...options }).status === 0;
}

/** @typedef {{ command: string, title?: string, cwd?: string }} Job */

/**
 * Holds the output back until the end, so that it does not mix with that of other jobs.
 * @param {Job} job
 * @returns {Promise<boolean>}
 */
async function runJob({ command, title = command, cwd }) {
  console.error(`> ${title}`);
  const child = spawn(command, { cwd, shell: true, stdio: ['ignore', 'pipe', 'pipe'] });
  /** @type {Buffer[]} */
  const output = [];
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (piece) => output.push(piece));
  const [status] = await once(child, 'close');
  process.stderr.write(Buffer.concat(output));
  return status === 0;
}

/**
 * Runs jobs side by side, in this order. After a failure it lets the running ones end, and then stops the program.
 * @param {Job[]} jobs
 * @param {number} atOnce
 * @returns {Promise<void>}
 */
export async function runAll(jobs, atOnce) {
  const waiting = [...jobs];
  /** @type {string[]} */
  const failures = [];
  const work = async () => {
    for (let job = waiting.shift(); job && failures.length === 0; job = waiting.shift())
      if (!(await runJob(job))) failures.push(`Failed: ${job.command}${job.cwd ? ` in ${job.cwd}` : ''}`);
  };
  await Promise.all(Array.from({ length: atOnce }, work));
  if (failures.length === 0) return;
  // A pipe takes long output in pieces, and exiting would cut it off.
  await new Promise((written) => process.stderr.write('', written));
  stop(failures.join('\n'));
}

/**
 * @param {string} message
 * @returns {never}
 */
export function stop(message) {
  console.error(message);
  process.exit(1);
}
