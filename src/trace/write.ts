import { TRACE_FORMAT, TRACE_VERSION, type TraceHeader } from './format.ts';
import { maskRecording, type SaveOptions } from './mask.ts';
import type { Recording } from './recording.ts';

const CHUNK_LENGTH = 2 ** 18;

function* linesOf({ startedAt, endedAt, batches, hasValues }: Recording): Generator<string> {
  const values = hasValues === false ? 'none' : 'masked';
  const header: TraceHeader = { format: TRACE_FORMAT, version: TRACE_VERSION, startedAt, endedAt, values };
  yield `${JSON.stringify(header)}\n`;
  for (const batch of batches) yield `${JSON.stringify(batch)}\n`;
  yield `${JSON.stringify({ end: true, batches: batches.length })}\n`;
}

/** Pieces of text as a stream of UTF-8, made as it is read. */
export function streamOf(pieces: Iterable<string>): ReadableStream<Uint8Array<ArrayBuffer>> {
  const iterator = pieces[Symbol.iterator]();
  const encoder = new TextEncoder();
  return new ReadableStream({
    pull(controller) {
      let text = '';
      let next = iterator.next();
      while (!next.done && (text += next.value).length < CHUNK_LENGTH) next = iterator.next();
      if (text !== '') controller.enqueue(encoder.encode(text));
      if (next.done) controller.close();
    },
  });
}

/** The bytes of a trace file. Secrets are always masked. */
export function writeTrace(
  recording: Recording,
  options?: SaveOptions,
): ReadableStream<Uint8Array<ArrayBuffer>> {
  return streamOf(linesOf(maskRecording(recording, options))).pipeThrough(new CompressionStream('gzip'));
}
