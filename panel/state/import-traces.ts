import { InputError } from '../../src/input-error.ts';
import { readTrace } from '../../src/trace/read.ts';
import type { Notices } from './notices.ts';
import type { Recordings } from './recordings.ts';

/** The model that is made of the batches needs about as much again. */
const HEAP_SHARE = 0.4;

function checkMemory(): void {
  const { memory } = performance as { memory?: { usedJSHeapSize: number; jsHeapSizeLimit: number } };
  if (memory && memory.usedJSHeapSize > memory.jsHeapSizeLimit * HEAP_SHARE) {
    throw new InputError(
      'it needs more memory than the panel has. Discard other recordings and delete them, or use the command line.',
    );
  }
}

async function* bytesOf(file: File, progress: (share: number) => void): AsyncGenerator<Uint8Array> {
  const step = 2 ** 18;
  for (let start = 0; start < file.size; start += step) {
    if (start > 0) progress(start / file.size);
    yield new Uint8Array(await file.slice(start, start + step).arrayBuffer());
  }
}

/** Opens them in order, which Compare takes for before and after. One that cannot be read leaves all as it was. */
export async function importTraces(
  { recordings, notices }: { recordings: Recordings; notices: Notices },
  files: File[],
): Promise<void> {
  const failures: string[] = [];
  for (const file of files) {
    try {
      const bytes = bytesOf(file, (share) =>
        notices.say(`Reading ${file.name}: ${Math.round(share * 100)}%`),
      );
      recordings.add(file.name, await readTrace(file.name, bytes, checkMemory));
      notices.clear();
    } catch (error) {
      failures.push(
        error instanceof InputError ? error.message : `Cannot open ${file.name}: ${String(error)}`,
      );
    }
  }
  if (failures.length > 0) notices.say(failures.join(' '), true);
}
