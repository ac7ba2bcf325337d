import { InputError } from '../input-error.ts';
import { type Batch, batch as batchSchema } from '../protocol/events.ts';
import { compiled } from '../protocol/fields.ts';
import { formatCount } from '../wording.ts';
import { describeIssue } from './describe-issue.ts';
import { describeForeign } from './foreign-files.ts';
import { TRACE_FORMAT, TRACE_VERSION, traceEnd, type TraceHeader, traceHeader } from './format.ts';
import { MOST_LINE_LENGTH, MOST_TRACE_BYTES } from './limits.ts';
import { Version1Migration } from './migrate.ts';
import type { Recording } from './recording.ts';
import { textReader } from './text-reader.ts';

const MOST_HEADER_LENGTH = 16_384;

export type Bytes = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

type TakeBatch = (batch: Batch, header: TraceHeader) => void;

let fastBatchSchema: typeof batchSchema | undefined;

function parseJson(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}

function readHeader(json: unknown, start: string): TraceHeader {
  const { format, version } = (json ?? {}) as { format?: unknown; version?: unknown };
  if (format !== TRACE_FORMAT) throw new InputError(describeForeign(start));
  if (typeof version === 'number' && version > TRACE_VERSION) {
    throw new InputError(
      `it is from a newer Provider Lens (trace version ${version}; this one reads up to ${TRACE_VERSION}). Update Provider Lens.`,
    );
  }
  const header = traceHeader.safeParse(json);
  if (!header.success) throw new InputError(`it is corrupt: in its header, ${describeIssue(header.error)}.`);
  return header.data;
}

class TraceLines {
  private header: TraceHeader | undefined;
  private start = '';
  private unfinished = '';
  private lineNumber = 0;
  private batches = 0;
  private hasEnded = false;
  private migration: Version1Migration | undefined;

  constructor(private readonly take: TakeBatch) {}

  push(text: string): void {
    if (!this.header) this.start = (this.start + text).slice(0, MOST_HEADER_LENGTH);
    const pieces = text.split(text.includes('\r') ? /[\r\n]+/ : '\n');
    pieces[0] = this.unfinished + pieces[0];
    this.unfinished = pieces.pop()!;
    for (const line of pieces) if (line.trim() !== '') this.read(parseJson(line));
    if (!this.header && this.unfinished.length > MOST_HEADER_LENGTH)
      throw new InputError(describeForeign(this.start));
    if (this.unfinished.length > MOST_LINE_LENGTH) this.refuse('it is too long', this.lineNumber + 1);
  }

  finish(): TraceHeader {
    const last = parseJson(this.unfinished);
    if (last !== undefined || !this.header) this.read(last);
    if (!this.hasEnded) {
      const message = 'The trace file is cut off. It was read up to the cut, so counts are too low.';
      this.take({ stream: '', events: [{ type: 'gap', code: 'cut-off', message }] }, this.header!);
    }
    return this.header!;
  }

  private read(json: unknown): void {
    this.lineNumber++;
    if (!this.header) {
      this.header = readHeader(json, this.start);
      if (this.header.version === 1) this.migration = new Version1Migration();
    } else if (json === undefined || this.hasEnded) {
      this.refuse(this.hasEnded ? 'it comes after the end line' : 'it is not JSON');
    } else if (typeof json === 'object' && json !== null && 'end' in json) {
      if (traceEnd.safeParse(json).data?.batches !== this.batches)
        this.refuse('lines before it were added or lost');
      this.hasEnded = true;
      const ending = this.migration?.ending();
      if (ending) this.take(ending, this.header);
    } else {
      const batch = (fastBatchSchema ??= compiled(batchSchema)).safeParse(
        this.migration ? this.migration.line(json) : json,
      );
      if (!batch.success) this.refuse(describeIssue(batch.error));
      this.batches++;
      this.take(batch.data, this.header);
    }
  }

  private refuse(reason: string, line = this.lineNumber): never {
    throw new InputError(`it is corrupt at line ${formatCount(line)}: ${reason}.`);
  }
}

/** Hands over each batch as it is read, so that a large trace need not fit in memory twice. */
export async function scanTrace(
  name: string,
  bytes: Bytes,
  take: TakeBatch,
  mostBytes: number = MOST_TRACE_BYTES,
): Promise<TraceHeader> {
  const lines = new TraceLines(take);
  let size = 0;
  const reader = textReader({
    text: (text) => lines.push(text),
    unpacked(length) {
      size += length;
      if (size > mostBytes)
        throw new InputError(`it is over the limit of ${mostBytes / 2 ** 20} MB unpacked.`);
    },
  });
  try {
    for await (const chunk of bytes) reader.push(chunk);
    reader.finish();
    return lines.finish();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`Cannot open ${name}: ${error.message}`) : error;
  }
}

/** `checkMemory` is called between batches, and throws an `InputError` where the rest would not fit. */
export async function readTrace(name: string, bytes: Bytes, checkMemory?: () => void): Promise<Recording> {
  const batches: Batch[] = [];
  const { startedAt, endedAt, values } = await scanTrace(name, bytes, (batch) => {
    batches.push(batch);
    checkMemory?.();
  });
  return { startedAt, endedAt, batches, hasValues: values !== 'none' };
}
