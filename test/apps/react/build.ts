import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { mkdir, mkdtemp, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as esbuild from 'esbuild';
import type { BuildApp } from '../catalogue.ts';

const here = fileURLToPath(new URL('.', import.meta.url));
const cache = join(here, '../../../.cache/apps/react');
const require = createRequire(import.meta.url);

function filesUnder(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.name !== 'node_modules')
    .flatMap((entry) =>
      entry.isDirectory() ? filesUnder(join(folder, entry.name)) : [join(folder, entry.name)],
    );
}

/** Such as `shop-mui`: an app of the folder `kits`, with its parts from one UI kit. */
const WITH_KIT = /^(shop|advice|admin|orders)-(.+)/;

/** An app is one file under `apps/` or `state-libraries/`, or a folder of its own with a `main.jsx`. */
function entryOf(app: string): string {
  const withKit = WITH_KIT.exec(app)?.[1];
  const own = withKit ? join(here, 'kits', `${withKit}.jsx`) : join(here, app, 'main.jsx');
  const entry = existsSync(own)
    ? own
    : ['apps', 'state-libraries']
        .flatMap((folder) => filesUnder(join(here, folder)))
        .find((f) => basename(f) === `${app}.jsx`);
  if (!entry) throw new Error(`There is no React app named ${app}`);
  return entry;
}

/** Hashes all that an app can be made of: everything here but the other apps and the list of scenarios. */
function hashInputs(entry: string): string {
  const hash = createHash('sha256');
  const isOtherApp = (file: string) =>
    /[\\/](apps[\\/]\w+|state-libraries)[\\/][\w-]+\.jsx$/.test(file) && file !== entry;
  for (const file of filesUnder(here))
    if (!isOtherApp(file) && basename(file) !== 'scenarios.ts') hash.update(readFileSync(file));
  return hash.digest('hex').slice(0, 12);
}

/** Gives the app and its libraries one React. `react@17` names another copy, for pages that have several. */
function pickReact(major: string, profiling: boolean): esbuild.Plugin {
  return {
    name: 'pick-react',
    setup(build) {
      build.onResolve({ filter: /^react(-dom)?(@\d+)?(\/|$)/ }, ({ path, importer, kind, pluginData }) => {
        if (pluginData === 'picked' || /node_modules[\\/]react(-dom)?[\\/]/.test(importer)) return;
        const version = /@(\d+)/.exec(path)?.[1] ?? major;
        let target = path.replace(/@\d+/, '');
        if (profiling && target === (version === '19' ? 'react-dom/client' : 'react-dom'))
          target = 'react-dom/profiling';
        const resolveDir = version === '19' ? here : join(here, 'versions', version);
        return build.resolve(target, { kind, resolveDir, pluginData: 'picked' });
      });
      // React 16 and 17 profile only with the scheduler's own profiling entry.
      if (profiling)
        build.onResolve({ filter: /^scheduler\/tracing$/ }, () => ({
          path: join(here, 'versions', major, 'node_modules/scheduler/tracing-profiling.js'),
        }));
      // React 18's client entry is a thin layer over `react-dom`.
      if (profiling && major === '18')
        build.onResolve({ filter: /^react-dom$/ }, () => ({
          path: join(here, 'versions/18/node_modules/react-dom/profiling.js'),
        }));
    },
  };
}

/** A file whose name ends in `compiled` goes through the React Compiler. */
const reactCompiler: esbuild.Plugin = {
  name: 'react-compiler',
  setup(build) {
    build.onLoad({ filter: /compiled\.jsx$/ }, async ({ path }) => {
      const { code } = await require('@babel/core').transformAsync(await readFile(path, 'utf8'), {
        filename: path,
        sourceMaps: 'inline',
        parserOpts: { plugins: ['jsx'] },
        plugins: [[require.resolve('babel-plugin-react-compiler'), { panicThreshold: 'all_errors' }]],
      });
      return { contents: code, loader: 'jsx' };
    });
  },
};

async function bundle(
  app: string,
  entry: string,
  major: string,
  mode: string,
  outdir: string,
): Promise<void> {
  await esbuild.build({
    entryPoints: [{ in: entry, out: 'main' }],
    outdir,
    absWorkingDir: here,
    bundle: true,
    sourcemap: mode !== 'unmapped',
    minify: mode !== 'dev',
    logLevel: 'error',
    tsconfigRaw: {},
    define: { 'process.env.NODE_ENV': mode === 'dev' ? '"development"' : '"production"' },
    alias: {
      '#mount': Number(major) >= 18 ? './kit/mount-root.js' : './kit/mount-legacy.js',
      '#kit': `./kits/${WITH_KIT.exec(app)?.[2]}.jsx`,
    },
    nodePaths: ['eagle-eye', 'peers', 'third-party'].map((folder) => join(here, folder, 'node_modules')),
    plugins: [pickReact(major, mode === 'profiling'), reactCompiler],
    ...(major === '16'
      ? { jsxFactory: 'jsxElement', jsxFragment: 'JsxFragment', inject: ['./kit/classic-jsx.js'] }
      : { jsx: 'automatic', jsxDev: mode === 'dev' }),
  });
}

/** Flavours are `<major>-<mode>`: 16, 17, 18 or 19, and dev, profiling, prod, or unmapped (prod with no source map). */
export const build: BuildApp = async (flavour, app) => {
  const [, major, mode] = /^(1[6-9])-(dev|profiling|prod|unmapped)$/.exec(flavour) ?? [];
  if (!major || !mode) throw new Error(`There is no React flavour named ${flavour}`);
  const entry = entryOf(app);
  const folder = join(cache, `${app}-${flavour}-${hashInputs(entry)}`);
  if (existsSync(folder)) return folder;

  await mkdir(cache, { recursive: true });
  const draft = await mkdtemp(join(cache, 'draft-'));
  try {
    await bundle(app, entry, major, mode, draft);
    const base = `/react/${flavour}/${app}/`;
    const style = existsSync(join(draft, 'main.css'))
      ? `<link rel="stylesheet" href="${base}main.css">`
      : `<style>${await readFile(join(here, 'kit/demo.css'), 'utf8')}</style>`;
    await writeFile(
      join(draft, 'index.html'),
      `<!doctype html><html lang="en"><meta charset="utf-8"><title>${app}</title><link rel="icon" href="data:,">${style}` +
        `<body><div id="react-root"></div><script src="${base}main.js"></script></body></html>`,
    );
    // Another worker may have finished the same build first.
    await rename(draft, folder).catch((error) => {
      if (!existsSync(folder)) throw error;
    });
  } finally {
    await rm(draft, { recursive: true, force: true });
  }
  return folder;
};
