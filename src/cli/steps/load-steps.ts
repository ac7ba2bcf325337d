import { existsSync } from 'node:fs';
import { InputError } from '../../input-error.ts';
import { readJsonFile } from '../json-file.ts';
import { loadModuleSteps } from './module-steps.ts';
import { recorderSteps } from './recorder-steps.ts';
import type { Steps } from './steps.ts';

export async function loadSteps(file: string, url: string): Promise<Steps> {
  if (!existsSync(file)) throw new InputError(`Cannot load the steps in ${file}: no such file.`);
  return /\.json$/i.test(file)
    ? readJsonFile(file, (json) => recorderSteps(json, url))
    : loadModuleSteps(file, url);
}
