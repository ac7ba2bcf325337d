import { randomUUID } from 'node:crypto';
import { access, constants, mkdir, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { InputError } from '../input-error.ts';

/** Turns a file system's refusal into one line for the user. Any other error stays as it is. */
export function explainFileError(error: unknown, doing: string): unknown {
  const reason = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1];
  return reason ? new InputError(`Cannot ${doing}: ${reason}.`) : error;
}

/** Makes the file's folder. Fails now, and not after long work, where the file cannot be written. */
export async function prepareToWrite(file: string): Promise<void> {
  const existing = await stat(file).catch(() => undefined);
  if (existing?.isDirectory()) throw new InputError(`Cannot write ${file}: it is a folder.`);
  try {
    if (!existing) await mkdir(dirname(file), { recursive: true });
    await access(existing ? file : dirname(file), constants.W_OK);
  } catch (error) {
    throw explainFileError(error, `write ${file}`);
  }
}

/** Writes beside the file and renames, so that a failure leaves no half file over a good one. */
export async function writeWhole(file: string, content: ReadableStream<Uint8Array>): Promise<void> {
  await prepareToWrite(file);
  const existing = await stat(file).catch(() => undefined);
  // A pipe or a device, such as /dev/stdout, cannot be replaced. A link is followed.
  const isInPlace = existing !== undefined && !existing.isFile();
  const target = existing && !isInPlace ? await realpath(file) : file;
  const partial = isInPlace ? file : `${target}.${randomUUID().slice(0, 8)}.partial`;
  try {
    await writeFile(partial, content as unknown as AsyncIterable<Uint8Array>, { mode: existing?.mode });
    if (!isInPlace) await rename(partial, target);
  } catch (error) {
    if (!isInPlace) await rm(partial, { force: true });
    throw explainFileError(error, `write ${file}`);
  }
}
