import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { InputError } from '../input-error.ts';
import type { exportFormats } from '../trace/exports/formats.ts';
import { textReader } from '../trace/text-reader.ts';
import { explainFileError } from './write-whole.ts';

const START_BYTES = 4096;

export type OutputKind = 'trace' | 'html' | keyof typeof exportFormats;

/** Each kind of file that we write, and how ours begin. Another program's file of the same format is not ours to replace. */
const KINDS: Record<OutputKind, { name: string; start: RegExp }> = {
  trace: { name: 'a Provider Lens trace', start: /^\s*\{\s*"format"\s*:\s*"provider-lens\/trace"/ },
  html: {
    name: 'an HTML report of Provider Lens',
    start: /^<!doctype html>[^]*<title>Provider Lens recording</,
  },
  chrome: {
    name: 'an export for Chrome',
    start: /^\{"displayTimeUnit":"ms","traceEvents":[^]*Provider Lens/,
  },
  speedscope: { name: 'an export for speedscope', start: /^\{"\$schema":"[^"]*","exporter":"provider-lens"/ },
  csv: { name: 'a CSV export', start: /^commit,time_ms,framework,component,/ },
};

async function startOf(file: string): Promise<string> {
  let start = '';
  const reader = textReader({ unpacked: () => {}, text: (text) => (start += text.slice(0, START_BYTES)) });
  try {
    for await (const bytes of createReadStream(file, { end: START_BYTES })) reader.push(bytes as Uint8Array);
    reader.finish();
  } catch (error) {
    if (!(error instanceof InputError)) throw explainFileError(error, `write ${file}`);
  }
  return start;
}

/** Call this before any work. An output replaces only an empty file or one of its own kind, and never an input. */
export async function checkOutput(
  file: string,
  kind: OutputKind,
  inputs: (string | undefined)[] = [],
): Promise<void> {
  const existing = await stat(file, { bigint: true }).catch(() => undefined);
  if (existing?.isDirectory()) throw new InputError(`Cannot write ${file}: it is a folder.`);
  if (!existing?.isFile()) return;
  for (const input of inputs) {
    const other =
      input === undefined ? undefined : await stat(input, { bigint: true }).catch(() => undefined);
    if (other?.ino === existing.ino && other.dev === existing.dev)
      throw new InputError(`Will not write over ${file}, which this command reads. Name another file.`);
  }
  const { name, start } = KINDS[kind];
  if (existing.size > 0 && !start.test(await startOf(file)))
    throw new InputError(
      `Will not write over ${file}, which is not ${name}. Name another file, or remove it.`,
    );
}
