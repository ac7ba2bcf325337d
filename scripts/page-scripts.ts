import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, type Plugin } from 'esbuild';
import packageJson from '../package.json' with { type: 'json' };

/** The scripts that run in a page. Each is one file with no import, as it must be there before the page's own. */
export const PAGE_SCRIPTS = {
  boot: 'injected/boot/boot.ts',
  hook: 'injected/hook.ts',
  beacon: 'extension/beacon.ts',
  bridge: 'extension/bridge/bridge.ts',
};

export const BOOT_NAME = JSON.stringify(`provider-lens ${packageJson.version}`);

/** The build, the tests and the benchmark all get them from here. A profile or a test may need their names. */
export async function bundlePageScript(
  name: keyof typeof PAGE_SCRIPTS,
  { minify = true, plugins = [] as Plugin[], root = fileURLToPath(new URL('..', import.meta.url)) } = {},
): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [join(root, PAGE_SCRIPTS[name])],
    bundle: true,
    format: 'esm',
    write: false,
    // Another commit's source has no tsconfig.json beside it, and must be compiled in the same way.
    tsconfig: fileURLToPath(new URL('../tsconfig.json', import.meta.url)),
    define: { BOOT_NAME },
    minify,
    plugins,
  });
  const condition = name === 'hook' ? `if (Symbol.for(${BOOT_NAME}) in window) ` : '';
  // V8 compiles a function in brackets as it parses it. An arrow function it would parse twice.
  return `${condition}(function () { 'use strict';\n${outputFiles[0]!.text}})();\n`;
}
