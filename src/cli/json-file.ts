import { readFile } from 'node:fs/promises';
import { InputError } from '../input-error.ts';
import { explainFileError } from '../playwright/write-whole.ts';
import { parseJsonBytes } from '../trace/hand-written-json.ts';

/** Reads one of the user's JSON files. An `InputError` of `use` gets the file's name put before it. */
export async function readJsonFile<Result>(file: string, use: (json: unknown) => Result): Promise<Result> {
  const bytes = await readFile(file).catch((error: unknown) =>
    Promise.reject(explainFileError(error, `open ${file}`)),
  );
  try {
    return use(parseJsonBytes(bytes));
  } catch (error) {
    throw error instanceof InputError ? new InputError(`Cannot use ${file}: ${error.message}`) : error;
  }
}
