import { readFileSync } from 'node:fs';
import { realpath, stat } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join, relative, sep } from 'node:path';
import { createPathsMatcher, getTsconfig } from 'get-tsconfig';
import { globby } from 'globby';
import { InputError } from '../../input-error.ts';
import type { Project } from '../../patch/project.ts';
import { explainFileError } from '../../playwright/write-whole.ts';

const SOURCES = '**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts,html,mdx,vue,svelte,astro}';
const NOT_THE_APPS = ['**/node_modules/**', 'dist/**', 'build/**'];

export async function rootAt(folder = '.'): Promise<string> {
  const root = await realpath(folder).catch((error: unknown) =>
    Promise.reject(explainFileError(error, `open ${folder}`)),
  );
  if (!(await stat(root)).isDirectory())
    throw new InputError(`--root takes the app's folder, and ${folder} is a file.`);
  return root;
}

/** The path of a file in one of the app's own packages. */
export function resolveIn(root: string, specifier: string): string | undefined {
  try {
    return createRequire(join(root, 'package.json')).resolve(specifier);
  } catch {
    return undefined;
  }
}

export function manifestOf(
  root: string,
  name: string,
): { folder: string; version: string; bin: Record<string, string> } | undefined {
  const file = resolveIn(root, `${name}/package.json`);
  return file === undefined
    ? undefined
    : { ...JSON.parse(readFileSync(file, 'utf8')), folder: join(file, '..') };
}

/** The files as they are now. Links are not followed, so none of them lies outside the root. */
export async function projectAt(root: string): Promise<Project> {
  const paths = await globby(SOURCES, {
    cwd: root,
    followSymbolicLinks: false,
    ignore: NOT_THE_APPS,
    ignoreFiles: '**/.gitignore',
    suppressErrors: true,
  });
  const texts = new Map<string, string>();
  const configs = new Map<string, unknown>();
  return {
    paths: new Set(paths),
    isWhole: true,
    read(path) {
      if (!texts.has(path)) texts.set(path, readFileSync(join(root, path), 'utf8'));
      return texts.get(path)!;
    },
    aliasesOf: (from, specifier) =>
      ['tsconfig.json', 'tsconfig.app.json', 'jsconfig.json'].flatMap((name) => {
        const config = getTsconfig(join(root, from), name, configs as Parameters<typeof getTsconfig>[2]);
        const matches = (config && createPathsMatcher(config)?.(specifier)) ?? [];
        return matches.map((it) => relative(root, it).replaceAll(sep, '/'));
      }),
    versionOf: (name) => manifestOf(root, name)?.version,
  };
}
