import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { InputError } from '../input-error.ts';

// Two folders up is the package's root, from `src/playwright/` and from `dist/node/` alike.
const DIST = new URL(/* @vite-ignore */ '../../dist/', import.meta.url);

export function builtPath(name: string): string {
  const path = fileURLToPath(new URL(name, DIST));
  if (!existsSync(path)) throw new InputError(`${path} is missing. Run "npm run build".`);
  return path;
}

export function readBuiltScript(name: 'hook' | 'viewer'): Promise<string> {
  return readFile(builtPath(`node/${name}.js`), 'utf8');
}
