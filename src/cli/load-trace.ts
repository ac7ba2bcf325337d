import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { pipeline, type Readable } from 'node:stream';
import { getHeapStatistics } from 'node:v8';
import { constants, createGunzip } from 'node:zlib';
import { InputError } from '../input-error.ts';
import { Model } from '../model/model.ts';
import { pruneHistory } from '../model/prune.ts';
import { reduce } from '../model/reducer.ts';
import { explainFileError } from '../playwright/write-whole.ts';
import type { Batch } from '../protocol/events.ts';
import { TRACE_VERSION } from '../trace/format.ts';
import { Masker, type SaveOptions } from '../trace/mask.ts';
import { type Bytes, readTrace, scanTrace } from '../trace/read.ts';
import type { Recording } from '../trace/recording.ts';
import { damagedZip, isZipped } from '../trace/text-reader.ts';
import { tell, withProgress } from './terminal.ts';

export interface LoadOptions extends SaveOptions {
  withoutLoad?: boolean;
}

/** The rest is for the report or the export that is made of it. */
const HEAP_SHARE = 0.6;
const UNZIPPED_AT_ONCE = 2 ** 19;

function checkMemory(): void {
  const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
  if (used < limit * HEAP_SHARE) return;
  const more = Math.ceil((2 * limit) / 2 ** 20);
  throw new InputError(`it needs more memory than Node has. Try NODE_OPTIONS=--max-old-space-size=${more}.`);
}

/** The trace reader can unzip too, but Node does it in another thread while we count. */
async function* unzipped(file: Readable): AsyncGenerator<Uint8Array> {
  await once(file, 'readable');
  const start = file.read() as Uint8Array | null;
  if (!start) return;
  file.unshift(start);
  if (!isZipped(start)) return yield* file;
  // A file that was cut off is good up to the cut.
  const gunzip = createGunzip({ chunkSize: UNZIPPED_AT_ONCE, finishFlush: constants.Z_SYNC_FLUSH });
  try {
    yield* pipeline(file, gunzip, () => {});
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw code?.startsWith('Z_') ? damagedZip(message) : error;
  }
}

async function reading<Result>(file: string, read: (bytes: Bytes) => Promise<Result>): Promise<Result> {
  try {
    const { size } = await stat(file);
    const bytes = createReadStream(file);
    return await withProgress(
      () => `Reading ${file}: ${Math.round((100 * bytes.bytesRead) / size)}%`,
      () => read(unzipped(bytes)),
    );
  } catch (error) {
    throw explainFileError(error, `open ${file}`);
  }
}

function warnIfCutOff(file: string, { events }: Batch): void {
  for (const event of events)
    if (event.type === 'gap' && event.code === 'cut-off') tell(`${file}: ${event.message}`);
}

/** Counts and findings, without the history, which is most of a trace. An older trace is masked by today's rules. */
async function loadCounts(file: string, options: LoadOptions): Promise<{ model: Model; hasValues: boolean }> {
  const model = new Model();
  model.leavesOutLoad = options.withoutLoad === true;
  let masker: Masker | undefined;
  const header = await reading(file, (bytes) =>
    scanTrace(file, bytes, (batch, { values, version }) => {
      const dropsValues = options.values === false && values !== 'none';
      if (version < TRACE_VERSION || dropsValues) masker ??= new Masker(!dropsValues && values !== 'none');
      masker?.learn(batch);
      reduce(model, masker?.mask(batch) ?? batch);
      pruneHistory(model);
      checkMemory();
      warnIfCutOff(file, batch);
    }),
  );
  if (model.leavesOutLoad && model.isLoading)
    throw new InputError(
      `${file} has no step and no interaction, so without the load there is nothing to count.`,
    );
  model.span.endedAt = header.endedAt;
  return { model, hasValues: options.values !== false && header.values !== 'none' };
}

export async function loadModel(file: string, options: LoadOptions = {}): Promise<Model> {
  return (await loadCounts(file, options)).model;
}

/** If either has no values, both are read without, so that their stand-ins pair up. */
export async function loadModelsAlike(
  before: string,
  after: string,
  options: LoadOptions,
): Promise<[Model, Model]> {
  const first = await loadCounts(before, options);
  const second = await loadCounts(after, { ...options, values: first.hasValues });
  const isAlike = first.hasValues === second.hasValues;
  return [isAlike ? first.model : await loadModel(before, { ...options, values: false }), second.model];
}

export async function loadRecording(file: string): Promise<Recording> {
  const recording = await reading(file, (bytes) => readTrace(file, bytes, checkMemory));
  for (const batch of recording.batches) warnIfCutOff(file, batch);
  return recording;
}
