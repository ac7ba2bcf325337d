import { crx, type ManifestV3Export } from '@crxjs/vite-plugin';
import { defineConfig, type UserConfig } from 'vite';
import base from './manifest.json' with { type: 'json' };
import packageJson from './package.json' with { type: 'json' };
import { BOOT_NAME } from './scripts/page-scripts.ts';

function manifestFor(browser: 'chrome' | 'firefox'): ManifestV3Export {
  // `scripts/build.ts` adds the content scripts.
  const { content_scripts: _builtApart, ...manifest } = { ...base, version: packageJson.version };
  if (browser === 'chrome') return manifest as ManifestV3Export;
  const { minimum_chrome_version: _chromeOnly, ...shared } = manifest;
  const gecko = {
    id: '{5d0f6c1e-7b0a-4c59-9a43-2f8e6d1b7c34}',
    strict_min_version: '140.0',
    data_collection_permissions: { required: ['none'] },
  };
  return {
    ...shared,
    background: { scripts: [base.background.service_worker] },
    browser_specific_settings: { gecko },
  } as ManifestV3Export;
}

function extension(browser: 'chrome' | 'firefox'): UserConfig {
  return {
    plugins: [crx({ manifest: manifestFor(browser), browser })],
    build: {
      outDir: `dist/${browser}`,
      modulePreload: false,
      license: { fileName: 'third-party-licenses.md' },
      rolldownOptions: {
        input: { panel: 'extension/devtools/panel.html', pane: 'extension/devtools/elements-pane.html' },
      },
    },
  };
}

/** One self-contained script, which goes into exported HTML files as text. */
const viewer: UserConfig = {
  build: {
    outDir: 'dist/node',
    emptyOutDir: false,
    lib: { entry: 'panel/viewer.ts', name: 'viewer', fileName: () => 'viewer.js', formats: ['iife'] },
    // It has no page whose source it could read, so it does without the parser.
    rolldownOptions: {
      external: ['./read-clue.ts', './read-site.ts', './writer.ts', '../../src/patch/page-patch.ts'],
    },
  },
};

const node: UserConfig = {
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/node',
    emptyOutDir: false,
    rolldownOptions: {
      input: { cli: 'src/cli/main.ts', index: 'src/index.ts', playwright: 'src/playwright/index.ts' },
      // Chunks stay beside the entries, since they find the other built files from their own place.
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
};

const CONFIGS: Record<string, () => UserConfig> = {
  chrome: () => extension('chrome'),
  firefox: () => extension('firefox'),
  viewer: () => viewer,
  node: () => node,
  test: () =>
    ({
      define: { BOOT_NAME },
      test: { include: ['test/unit/**/*.test.{ts,tsx}'], testTimeout: 60_000 },
    }) as UserConfig,
};

export default defineConfig(({ mode }) => {
  const config = CONFIGS[mode];
  if (!config) throw new Error(`Choose a mode: --mode ${Object.keys(CONFIGS).join(' | ')}`);
  return config();
});
