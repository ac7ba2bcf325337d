import { createHash, randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync } from 'node:fs';
import { join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';

export const APPS = fileURLToPath(new URL('..', import.meta.url));
export const CACHE = join(APPS, '../../../.cache/apps/angular');

/** A short hash of the names and contents of these files and folders. */
export function hashOf(...paths: string[]): string {
  const hash = createHash('sha256');
  const add = (path: string): void => {
    if (!statSync(path).isDirectory()) hash.update(relative(APPS, path)).update(readFileSync(path));
    else for (const name of readdirSync(path).sort()) add(join(path, name));
  };
  paths.forEach(add);
  return hash.digest('hex').slice(0, 12);
}

const underWay = new Map<string, Promise<string>>();

/** Fills a folder once. It appears whole or not at all, because parallel workers share the cache. */
export function cachedFolder(name: string, fill: (folder: string) => Promise<void>): Promise<string> {
  const folder = join(CACHE, name);
  if (existsSync(folder)) return Promise.resolve(folder);
  const make = async (): Promise<string> => {
    const draft = `${folder}.${randomUUID()}`;
    mkdirSync(draft, { recursive: true });
    try {
      await fill(draft);
      renameSync(draft, folder);
    } catch (error) {
      if (!existsSync(folder)) throw error;
    } finally {
      rmSync(draft, { recursive: true, force: true });
      underWay.delete(name);
    }
    return folder;
  };
  if (!underWay.has(name)) underWay.set(name, make());
  return underWay.get(name)!;
}
