/** All that `npm run build` and `npm pack` read. */
export const SOURCE_FILES = [
  'docs',
  'extension',
  'injected',
  'panel',
  'scripts',
  'src',
  'LICENSE',
  'README.md',
  'manifest.json',
  'package.json',
  'package-lock.json',
  'tsconfig.json',
  'tsconfig.types.json',
  'vite.config.ts',
];
