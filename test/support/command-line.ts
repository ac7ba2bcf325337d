import { spawn, type SpawnOptions } from 'node:child_process';
import { resolve } from 'node:path';
import { findHeadlessShell } from '../../scripts/headless-shell.ts';

export const CLI = resolve('dist/node/cli.js');
/** Variables for a command that only records. The shell starts quicker than the full browser, but has no extensions. */
export const QUICK_BROWSER = findHeadlessShell() ? { PROVIDER_LENS_BROWSER: findHeadlessShell() } : {};

/** Starts a program without blocking, since the app server runs in this process. */
export function start(program: string, args: string[], options: SpawnOptions = {}) {
  // A nested Playwright run must not take itself for one of our workers, nor npm for a part of our script.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(PW_|TEST_|FORCE_COLOR|npm_(?!config_(cache|userconfig|globalconfig)))/.test(name),
  );
  const child = spawn(program, args, {
    ...options,
    env: { ...Object.fromEntries(inherited), ...options.env },
    stdio: 'pipe',
  });
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
  const ended = new Promise<typeof output & { status: number | null }>((done) =>
    child.on('close', (status) => done({ ...output, status })),
  );
  return { child, output, ended };
}

/** Starts the built command line. */
export const startCli = (args: string[], env: NodeJS.ProcessEnv = QUICK_BROWSER) =>
  start(process.execPath, [CLI, ...args], { env });

export const cli = (...args: string[]) => startCli(args).ended;

/** One command, in the system's own shell, which Windows needs to find npm and npx. Quote with double quotes only. */
export const command = (line: string, cwd: string, env = {}) =>
  start(line, [], { cwd, env, shell: true }).ended;
