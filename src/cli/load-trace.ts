import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { getHeapStatistics } from 'node:v8';
import { InputError } from '../input-error.ts';
import { Model } from '../model/model.ts';
import { pruneHistory } from '../model/prune.ts';
import { reduce } from '../model/reducer.ts';
import { explainFileError } from '../playwright/write-whole.ts';
import type { Batch } from '../protocol/events.ts';
import { type Bytes, readTrace, scanTrace } from '../trace/read.ts';
import type { Recording } from '../trace/recording.ts';
import { tell, withProgress } from './terminal.ts';

/** The rest is for the report or the export that is made of it. */
const HEAP_SHARE = 0.6;

function checkMemory(): void {
  const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
  if (used < limit * HEAP_SHARE) return;
  const more = Math.ceil((2 * limit) / 2 ** 20);
  throw new InputError(`it needs more memory than Node has. Try NODE_OPTIONS=--max-old-space-size=${more}.`);
}

async function reading<Result>(file: string, read: (bytes: Bytes) => Promise<Result>): Promise<Result> {
  try {
    const { size } = await stat(file);
    const bytes = createReadStream(file);
    return await withProgress(
      () => `Reading ${file}: ${Math.round((100 * bytes.bytesRead) / size)}%`,
      () => read(bytes),
    );
  } catch (error) {
    throw explainFileError(error, `open ${file}`);
  }
}

function warnIfCutOff(file: string, { events }: Batch): void {
  for (const event of events)
    if (event.type === 'gap' && event.code === 'cut-off') tell(`${file}: ${event.message}`);
}

/** Counts and findings, without the history, which is most of a trace. */
export async function loadModel(file: string): Promise<Model> {
  const model = new Model();
  await reading(file, (bytes) =>
    scanTrace(file, bytes, (batch) => {
      reduce(model, batch);
      pruneHistory(model);
      checkMemory();
      warnIfCutOff(file, batch);
    }),
  );
  return model;
}

export async function loadRecording(file: string): Promise<Recording> {
  const recording = await reading(file, (bytes) => readTrace(file, bytes, checkMemory));
  for (const batch of recording.batches) warnIfCutOff(file, batch);
  return recording;
}
