import { type ChildProcess, spawnSync } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { cp, mkdir, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { createServer } from 'node:net';
import { once } from 'node:events';
import { join, resolve } from 'node:path';
import { expect, test } from 'playwright/test';
import { start } from './command-line.ts';

const DEV_SERVERS = resolve('test/apps/dev-servers');
const FIRST_PORT = 21_000;
const PORTS_PER_WORKER = 500;

export interface DevServerOptions {
  /** The folder under `test/apps/dev-servers` whose packages the server uses. */
  packages: string;
  /** The folder under `test/apps/dev-servers` that holds the app's files. */
  app: string;
  /** The server's script, under `node_modules` or as `./file` in the app, and its arguments. */
  command: (port: number) => string[];
  env?: Record<string, string>;
  /** How the copy's folder is to begin. */
  prefix?: string;
}

/**
 * A port that stays free until the test uses it. The system hands out only higher ones by itself, and each worker
 * has a range of its own.
 */
export async function freePort(): Promise<number> {
  const port = FIRST_PORT + test.info().parallelIndex * PORTS_PER_WORKER + randomInt(PORTS_PER_WORKER);
  const probe = createServer().listen(port, '127.0.0.1');
  try {
    await once(probe, 'listening');
  } catch (error) {
    if (error.code === 'EADDRINUSE') return freePort();
    throw error;
  }
  await once(probe.close(), 'close');
  return port;
}

/** Dev servers start workers of their own, which must end with them. */
function endWithChildren({ pid, exitCode, signalCode }: ChildProcess) {
  if (exitCode !== null || signalCode !== null) return;
  if (process.platform === 'win32') spawnSync('taskkill', ['/pid', String(pid), '/t', '/f']);
  else process.kill(-Number(pid), 'SIGKILL');
}

/** Runs a real dev server on a copy of an app, so that a test can edit its files. */
export async function startDevServer({ packages, app, command, env, prefix = 'app-' }: DevServerOptions) {
  // The copy lies beneath the packages, where Node and every bundler find them with no link.
  const runs = join(DEV_SERVERS, packages, 'runs');
  await mkdir(runs, { recursive: true });
  const folder = await mkdtemp(join(runs, prefix));
  await cp(join(DEV_SERVERS, app), folder, { recursive: true });
  const port = await freePort();
  const [script, ...args] = command(port);
  const { child, output, ended } = start(
    process.execPath,
    [script.startsWith('./') ? script : join(DEV_SERVERS, packages, 'node_modules', script), ...args],
    { cwd: folder, env, detached: process.platform !== 'win32' },
  );
  const url = `http://127.0.0.1:${port}`;
  const kill = async () => {
    endWithChildren(child);
    await ended;
  };
  const stop = async () => {
    await kill();
    await rm(folder, { recursive: true, force: true, maxRetries: 5 });
  };
  const answers = () =>
    fetch(url).then(
      () => true,
      () => child.exitCode !== null,
    );
  try {
    await expect.poll(answers, { timeout: 180_000 }).toBe(true);
    expect(child.exitCode, output.stdout + output.stderr).toBeNull();
  } catch (error) {
    await stop();
    throw error;
  }
  return {
    url,
    folder,
    output,
    kill,
    stop,
    /** Replaces pieces of a file's text in one write, as saving in an editor does: before, after, before, after. */
    async edit(file: string, ...pieces: string[]) {
      const old = await readFile(join(folder, file), 'utf8');
      let text = old;
      for (let index = 0; index < pieces.length; index += 2) {
        expect(text).toContain(pieces[index]);
        text = text.replace(pieces[index], pieces[index + 1]);
      }
      // Written over the old text, since a watcher could see a file that is emptied first.
      await writeFile(join(folder, file), text.padEnd(old.length), { flag: 'r+' });
    },
  };
}
