import { installBrowsers } from './install-browsers.ts';
import { run, stop } from './run.js';

installBrowsers('chrome', 'firefox');
for (const step of [
  'npm run lint',
  'npm run typecheck',
  'npm run build',
  'npx vitest run',
  'npx playwright test',
]) {
  if (!run(step)) stop(`Failed: ${step}`);
}
