import { constants, createReadStream } from 'node:fs';
import { copyFile, stat } from 'node:fs/promises';
import { format, parse } from 'node:path';
import { InputError } from '../input-error.ts';
import { Model } from '../model/model.ts';
import { unfinishedGapOf } from '../model/unseen.ts';
import type { Batch } from '../protocol/events.ts';
import type { SaveOptions } from '../trace/mask.ts';
import { scanTrace } from '../trace/read.ts';
import type { Recording } from '../trace/recording.ts';
import { writeTrace } from '../trace/write.ts';
import { explainFileError, writeWhole } from './write-whole.ts';

/** How a run ended is in its gaps, so nothing need be counted. */
class RunEnding {
  hasApp = false;
  private readonly model = new Model();

  constructor(batches: Batch[] = []) {
    for (const batch of batches) this.take(batch);
  }

  get unfinished(): string | undefined {
    return unfinishedGapOf(this.model)?.message;
  }

  get isFinished(): boolean {
    return this.hasApp && this.unfinished === undefined;
  }

  readonly take = ({ events }: Batch): void => {
    for (const event of events) {
      if (event.type === 'gap') this.model.addGap(event);
      if (event.type === 'app') this.hasApp = true;
    }
  };
}

/** Why a recording's run did not come to its end, if it did not. */
export function unfinishedIn({ batches }: Recording): string | undefined {
  return new RunEnding(batches).unfinished;
}

async function isWorthKeeping(file: string): Promise<boolean> {
  const existing = await stat(file).catch(() => undefined);
  if (!existing?.isFile() || existing.size === 0) return false;
  const ending = new RunEnding();
  try {
    await scanTrace(file, createReadStream(file), ending.take);
    return ending.isFinished;
  } catch (error) {
    // A newer release may be able to read it.
    if (error instanceof InputError) return true;
    throw error;
  }
}

async function copyBeside(file: string): Promise<string> {
  const { dir, name, ext } = parse(file);
  for (let number = 1; ; number++) {
    const copy = format({ dir, ext, name: `${name}.finished${number > 1 ? `-${number}` : ''}` });
    try {
      await copyFile(file, copy, constants.COPYFILE_EXCL);
      return copy;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw explainFileError(error, `write ${copy}`);
    }
  }
}

/** A finished trace that an unfinished one replaces is kept beside it. Gives that file's name. */
export async function saveTrace(
  file: string,
  recording: Recording,
  options?: SaveOptions,
): Promise<string | undefined> {
  const isLoss = !new RunEnding(recording.batches).isFinished && (await isWorthKeeping(file));
  const kept = isLoss ? await copyBeside(file) : undefined;
  await writeWhole(file, writeTrace(recording, options));
  return kept;
}

export function describeKept(file: string): string {
  return `The finished trace that was there is kept as ${file}.`;
}
