import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Plugin } from 'esbuild';
import { cachedFolder, hashOf } from './cache.ts';
import { packagesOf } from './compile.ts';

/** Angular's packages ship half compiled. This finishes them as the Angular CLI does, once per file. */
export function linker(version: string): Plugin {
  const require = createRequire(join(packagesOf(version), '@angular/compiler-cli/package.json'));
  const load = (name: string) => import(pathToFileURL(require.resolve(name)).href);
  return {
    name: 'angular-linker',
    setup(build) {
      build.onLoad({ filter: /node_modules.*\.mjs$/ }, async ({ path }) => {
        // Like the Angular CLI by default, leave the packages' own source maps out.
        const source = readFileSync(path, 'utf8').replace(/^\/\/# sourceMappingURL=.*$/m, '');
        if (!/\.ɵɵngDeclare\w+\(/.test(source) || path.endsWith('compiler.mjs')) return { contents: source };
        const folder = await cachedFolder(
          `linked/${version}-${basename(path)}-${hashOf(path, fileURLToPath(import.meta.url))}`,
          async (draft) => {
            const [babel, plugin] = [
              await load('@babel/core'),
              await load('@angular/compiler-cli/linker/babel'),
            ];
            const { code } = await babel.transformAsync(source, {
              filename: path,
              plugins: [[plugin.default, { sourceMapping: false }]],
              babelrc: false,
              configFile: false,
              compact: false,
              inputSourceMap: false,
            });
            writeFileSync(join(draft, 'linked.mjs'), code);
          },
        );
        return { contents: readFileSync(join(folder, 'linked.mjs')) };
      });
    },
  };
}
