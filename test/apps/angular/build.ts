import { copyFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as esbuild from 'esbuild';
import type { BuildApp } from '../catalogue.ts';
import { APPS, cachedFolder, hashOf } from './build/cache.ts';
import { compile, packagesOf, sourceFolders, sourcesHash } from './build/compile.ts';
import { linker } from './build/link.ts';

const page = (base: string, title: string): string => `<!doctype html>
<html lang="en">
<meta charset="utf-8" />
<base href="${base}" />
<title>${title}</title>
<link rel="icon" href="data:," />
<link rel="stylesheet" href="style.css" />
<app-root></app-root>
<script type="module" src="main.js"></script>
</html>
`;

/** The webpack builder prints the app's definitions over several lines, as a library's are, and with no debug info. */
const asWebpackPrints: esbuild.Plugin = {
  name: 'as-webpack-prints',
  setup(bundler) {
    bundler.onLoad({ filter: /[\\/]src[\\/][\w-]+[\\/][\w-]+\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8')
        .replace(/ɵɵdefine\w+\(\{/g, '$&\n')
        .replace(/\w+\.ɵsetClassDebugInfo\(/g, 'void ('),
    }));
  },
};

/**
 * A flavour is a major version and `dev`, `prod`, `mapped` (production with a source map), `jit`, or `webpack`
 * (development with a source map, in the shape of that builder's output).
 */
export const build: BuildApp = async (flavour, app, { alone = false } = {}) => {
  const [, version, mode] = /^(1[7-9]|2[0-2])-(dev|prod|mapped|jit|webpack)$/.exec(flavour) ?? [];
  if (!version) throw new Error(`No Angular flavour is called ${flavour}`);
  const folder = sourceFolders(version).find((name) => existsSync(join(APPS, name, app, 'main.ts')));
  if (!folder) throw new Error(`Angular ${version} has no app called ${app}`);

  const isProduction = mode === 'prod' || mode === 'mapped';
  const key = `${sourcesHash(version)}-${hashOf(join(APPS, 'build.ts'), join(APPS, 'style.css'))}`;
  return cachedFolder(`${flavour}-${app}-${key}`, async (draft) => {
    const entry =
      mode === 'jit'
        ? { contents: `import '@angular/compiler'; import './main.ts';`, resolveDir: join(APPS, folder, app) }
        : {
            contents: `import './main.js';`,
            resolveDir: join(await compile(version, alone ? app : undefined), folder, app),
          };
    await esbuild.build({
      stdin: entry,
      outfile: join(draft, 'main.js'),
      bundle: true,
      format: 'esm',
      target: 'es2022',
      nodePaths: [packagesOf(version), join(APPS, 'node_modules')],
      // The product's own copy is nearer than the one of this version.
      alias: { '@angular/compiler': join(packagesOf(version), '@angular/compiler/fesm2022/compiler.mjs') },
      conditions: ['es2020', 'es2015', 'module'],
      tsconfigRaw: { compilerOptions: { experimentalDecorators: true, useDefineForClassFields: false } },
      minify: isProduction,
      sourcemap: mode === 'mapped' || mode === 'webpack',
      define: isProduction ? { ngDevMode: 'false', ngJitMode: 'false', ngServerMode: 'false' } : {},
      plugins: mode === 'jit' ? [] : [linker(version), ...(mode === 'webpack' ? [asWebpackPrints] : [])],
      logLevel: 'error',
    });
    writeFileSync(
      join(draft, 'index.html'),
      page(`/angular/${flavour}/${app}/`, `${app} · Angular ${version}`),
    );
    const theme = join(packagesOf(version), '@angular/material/prebuilt-themes/azure-blue.css');
    copyFileSync(app === 'third-party' ? theme : join(APPS, 'style.css'), join(draft, 'style.css'));
  });
};
