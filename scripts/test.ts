import { installBrowsers } from './install-browsers.ts';
import { run, stop } from './run.js';

const FEATURES = [
  'npm run lint',
  'npm run typecheck',
  'npm run build',
  'npx vitest run',
  'npx playwright test --grep-invert @matrix',
];
const MATRIX = ['npm run build', 'npx playwright test --grep @matrix'];

const isMatrix = process.argv.includes('--matrix');
if (isMatrix) installBrowsers('chrome', 'firefox');
else installBrowsers('chrome');
for (const step of isMatrix ? MATRIX : FEATURES) {
  if (!run(step)) stop(`Failed: ${step}`);
}
