// `npm test` and, with --matrix, `npm run test:matrix`.
import { availableParallelism } from 'node:os';
import { run, runAll, stop } from './run.js';

interface Suite {
  /** These mostly wait for the network, so all run at once. */
  setUp: string[];
  /** One for each core at a time, the longest first. */
  beforeBrowsers: string[];
  browserTests: string;
}

const prepareAngular = (version: number): string => `tsx test/apps/angular/prepare.ts ${version}`;

const FEATURES: Suite = {
  setUp: ['tsx scripts/install-browsers.ts chrome shell', 'node scripts/install.js newest', 'npm run build'],
  beforeBrowsers: [
    'vitest run --exclude "test/unit/matrix/**"',
    prepareAngular(21),
    'npm run lint',
    prepareAngular(22),
    'npm run typecheck',
  ],
  browserTests: 'playwright test --grep-invert @matrix',
};
const MATRIX: Suite = {
  setUp: [
    'tsx scripts/install-browsers.ts chrome shell firefox',
    'node scripts/install.js all',
    'npm run build',
  ],
  beforeBrowsers: [...[21, 20, 19, 18, 17].map(prepareAngular), 'vitest run unit/matrix'],
  browserTests: 'playwright test --grep @matrix',
};

const { setUp, beforeBrowsers, browserTests } = process.argv.includes('--matrix') ? MATRIX : FEATURES;
const asJob = (command: string): { command: string } => ({ command });
await runAll(setUp.map(asJob), setUp.length);
await runAll(beforeBrowsers.map(asJob), availableParallelism());
if (!run(browserTests)) stop(`Failed: ${browserTests}`);
