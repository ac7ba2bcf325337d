import { execFile } from 'node:child_process';
import { cpSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { APPS, cachedFolder, hashOf } from './cache.ts';

/** Only this version has the third-party libraries installed. */
export const VERSION_WITH_LIBRARIES = '21';

export const packagesOf = (version: string): string => join(APPS, 'versions', version, 'node_modules');

export const sourceFolders = (version: string): string[] =>
  version === VERSION_WITH_LIBRARIES ? ['src', 'src-libraries'] : ['src'];

export const sourcesHash = (version: string): string =>
  hashOf(
    ...sourceFolders(version).map((name) => join(APPS, name)),
    join(APPS, 'versions', version, 'package-lock.json'),
    join(APPS, 'build'),
  );

/** Compiles all apps ahead of time, in one run of that version's compiler. Returns the output folder. */
export async function compile(version: string): Promise<string> {
  const folder = await cachedFolder(`ngc-${version}-${sourcesHash(version)}`, async (draft) => {
    const include = sourceFolders(version);
    for (const name of include) cpSync(join(APPS, name), join(draft, name), { recursive: true });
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
