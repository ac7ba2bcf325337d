import { readdir, readFile, stat, writeFile } from 'node:fs/promises';
import { join, relative } from 'node:path';
import { zipSync } from 'fflate';

/** The contents of these files and folders, by their paths from `root`. */
export async function filesIn(root: string, names = ['.']): Promise<Record<string, Uint8Array>> {
  const files: Record<string, Uint8Array> = {};
  const add = async (path: string): Promise<void> => {
    if ((await stat(path)).isFile()) files[relative(root, path).replaceAll('\\', '/')] = await readFile(path);
    else for (const name of await readdir(path)) await add(join(path, name));
  };
  for (const name of names) await add(join(root, name));
  return files;
}

export function writeZip(zip: string, files: Record<string, Uint8Array>): Promise<void> {
  return writeFile(zip, zipSync(files, { level: 9 }));
}
