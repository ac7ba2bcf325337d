import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { explainFileError } from '../playwright/write-whole.ts';
import { printable } from '../report/outline.ts';
import { hasParentProgram, tellParentProgram } from './parent-program.ts';

const TERMINAL_PROGRESS_MS = 1500;
const LOGGED_PROGRESS_MS = 5000;
const CLEAR_LINE = '\r\u001b[K';

/** One line on standard error. */
export function tell(message: string): void {
  process.stderr.write(`${process.stderr.isTTY ? CLEAR_LINE : ''}${printable(message)}\n`);
}

export async function print(pieces: Iterable<string>): Promise<void> {
  try {
    await pipeline(Readable.from(pieces), process.stdout, { end: false });
  } catch (error) {
    // The reader, such as `head`, has had enough.
    if ((error as NodeJS.ErrnoException).code !== 'EPIPE')
      throw explainFileError(error, 'write to standard output');
  }
}

/** Sends what the user's steps print to standard error, where it cannot break a result that a program reads. */
export async function keepingOutputClean<Result>(work: () => Promise<Result>): Promise<Result> {
  const { write } = process.stdout;
  process.stdout.write = process.stderr.write.bind(process.stderr);
  try {
    return await work();
  } finally {
    process.stdout.write = write;
  }
}

/** Says how far work has come, but only once it has turned out to be long. */
export async function withProgress<Result>(
  describe: () => string,
  work: () => Promise<Result>,
  countRenders?: () => number,
): Promise<Result> {
  const { isTTY } = process.stderr;
  const show = (): unknown =>
    hasParentProgram()
      ? tellParentProgram({ kind: 'progress', renders: countRenders?.() })
      : process.stderr.write(isTTY ? CLEAR_LINE + printable(describe()) : `${printable(describe())}\n`);
  const timer = setInterval(show, isTTY ? TERMINAL_PROGRESS_MS : LOGGED_PROGRESS_MS);
  try {
    return await work();
  } finally {
    clearInterval(timer);
    if (isTTY) process.stderr.write(CLEAR_LINE);
  }
}

/** An object as JSON with a line for each row of its lists. A large report would not fit in one string. */
export function* jsonLines(object: object): Generator<string> {
  const safe = (value: unknown): string =>
    JSON.stringify(value).replace(
      /[\u007f-\u009f]/g,
      (control) => `\\u00${control.charCodeAt(0).toString(16)}`,
    );
  let before = '{\n';
  for (const [key, value] of Object.entries(object)) {
    if (value === undefined) continue;
    yield `${before}  "${key}": `;
    before = ',\n';
    if (!Array.isArray(value) || value.length === 0) {
      yield safe(value);
      continue;
    }
    for (let start = 0; start < value.length; start += 1000) {
      yield `${start === 0 ? '[' : ','}\n    ${value
        .slice(start, start + 1000)
        .map(safe)
        .join(',\n    ')}`;
    }
    yield '\n  ]';
  }
  yield '\n}\n';
}
