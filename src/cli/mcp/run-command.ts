import { fork } from 'node:child_process';
import { createInterface } from 'node:readline';
import type { ServerContext } from '@modelcontextprotocol/server';
import { builtPath } from '../../playwright/built-files.ts';
import { plural } from '../../wording.ts';
import { commandMessage } from '../parent-program.ts';

const PROGRESS_MS = 2000;
const KEPT_LINES = 100;
const LINES_OF_CAUSE = 3;
/** For steps that never yield, so that the command cannot notice that it was cancelled. */
const KILL_AFTER_MS = 15_000;

export interface CommandResult {
  status: number | null;
  output: string;
  /** The last lines of standard error. */
  messages: string[];
  /** Absent unless `record` wrote its trace. */
  saved?: { notes: string[] };
}

/**
 * Runs one of our commands in a process of its own. The user's steps may print, throw or exit without harm
 * to the server, and are loaded anew after each edit.
 */
export async function runCommand(args: string[], { mcpReq }: ServerContext): Promise<CommandResult> {
  const { signal, _meta: { progressToken } = {} } = mcpReq;
  signal.throwIfAborted();
  const child = fork(builtPath('node/cli.js'), args, {
    stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
    execArgv: [],
  });
  const result: CommandResult = { status: null, output: '', messages: [] };
  child.stdout!.setEncoding('utf8').on('data', (text: string) => (result.output += text));
  createInterface(child.stderr!).on(
    'line',
    (line) => (result.messages = [...result.messages.slice(1 - KEPT_LINES), line]),
  );

  let renders: number | undefined;
  child.on('message', (sent) => {
    // The user's steps run in that process, and could send anything.
    const { data: message } = commandMessage.safeParse(sent);
    if (message?.kind === 'saved') result.saved = message;
    else if (message) renders = message.renders ?? renders;
  });

  let progress = 0;
  const report = (): void => {
    if (progressToken === undefined || signal.aborted) return;
    const params = {
      progressToken,
      progress: ++progress,
      message: `Running ${args[0]}${renders === undefined ? '' : `: ${plural(renders, 'render')} so far`}.`,
    };
    mcpReq.notify({ method: 'notifications/progress', params }).catch(() => undefined);
  };
  // The command then closes its browser and writes nothing.
  const cancel = (): void => {
    if (child.connected) child.disconnect();
    setTimeout(() => child.kill('SIGKILL'), KILL_AFTER_MS).unref();
  };
  const timer = setInterval(report, PROGRESS_MS);
  signal.addEventListener('abort', cancel);
  report();
  try {
    // After `disconnect`, Node never emits `close`.
    result.status = await new Promise((done, fail) =>
      child
        .on('close', done)
        .on('exit', (status) => signal.aborted && done(status))
        .on('error', fail),
    );
    signal.throwIfAborted();
    return result;
  } finally {
    clearInterval(timer);
    signal.removeEventListener('abort', cancel);
  }
}

/** Options as flags. The joined form keeps a value that begins with a dash from being taken for a flag. */
export function flagsOf(options: Record<string, string | number | boolean | string[] | undefined>): string[] {
  return Object.entries(options).flatMap(([key, value]) => {
    const name = key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    if (typeof value === 'boolean')
      return name === 'values' ? (value ? [] : '--no-values') : value ? `--${name}` : [];
    return [value ?? []].flat().map((it) => `--${name}=${it}`);
  });
}

export function causeOf({ status, messages }: CommandResult): string {
  return messages.slice(-LINES_OF_CAUSE).join(' ') || `It ended early, with status ${status}.`;
}
