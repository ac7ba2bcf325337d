import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

/** The hook as it is in the source right now, so that an adapter's tests need no build step. */
export async function bundleHook() {
  const entry = fileURLToPath(new URL('../../injected/hook.ts', import.meta.url));
  const { outputFiles } = await build({ entryPoints: [entry], bundle: true, format: 'iife', write: false });
  return outputFiles[0].text;
}
