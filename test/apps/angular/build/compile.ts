import { execFile } from 'node:child_process';
import { cpSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { APPS, cachedFolder, hashOf } from './cache.ts';

/** Only this version has the third-party libraries installed. */
export const VERSION_WITH_LIBRARIES = '21';

export const packagesOf = (version: string): string => join(APPS, 'versions', version, 'node_modules');

const OWN_SOURCES: Record<string, string[]> = {
  [VERSION_WITH_LIBRARIES]: ['src-libraries'],
  22: ['src-newest'],
};

export const sourceFolders = (version: string): string[] => ['src', ...(OWN_SOURCES[version] ?? [])];

export const sourcesHash = (version: string): string =>
  hashOf(
    ...sourceFolders(version).map((name) => join(APPS, name)),
    join(APPS, 'versions', version, 'package-lock.json'),
    join(APPS, 'build'),
  );

/** Compiles one app or all ahead of time, in one run of that version's compiler. Returns the output folder. */
export async function compile(version: string, app = '*'): Promise<string> {
  const name = `ngc-${version}-${app.replace('*', 'all')}-${sourcesHash(version)}`;
  const folder = await cachedFolder(name, async (draft) => {
    const sources = sourceFolders(version);
    for (const source of sources) cpSync(join(APPS, source), join(draft, source), { recursive: true });
    const include = sources.map((source) => `${source}/${app}/**/*`);
    symlinkSync(packagesOf(version), join(draft, 'node_modules'), 'junction');
    const compilerOptions = {
      target: 'ES2022',
      module: 'ES2022',
      moduleResolution: 'bundler',
      experimentalDecorators: true,
      allowSyntheticDefaultImports: true,
      useDefineForClassFields: false,
      strict: false,
      skipLibCheck: true,
      types: [],
      lib: ['ES2022', 'DOM'],
      rootDir: '.',
      outDir: 'out',
    };
    const angularCompilerOptions = { compilationMode: 'full', strictTemplates: false };
    const project = join(draft, 'tsconfig.json');
    writeFileSync(project, JSON.stringify({ compilerOptions, angularCompilerOptions, include }));
    // The run is too short for V8's optimising compiler to pay off.
    await promisify(execFile)(process.execPath, ['--max-opt=1', join(APPS, 'build/emit.js')], { cwd: draft });
    rmSync(join(draft, 'node_modules'));
  });
  return join(folder, 'out');
}
