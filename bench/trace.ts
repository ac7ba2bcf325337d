import { spawnSync } from 'node:child_process';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { builtPath } from '../src/playwright/built-files.ts';
import { writeWhole } from '../src/playwright/write-whole.ts';
import type { Report } from '../src/report/report.ts';
import { writeTrace } from '../src/trace/write.ts';
import { formatCount } from '../src/wording.ts';
import { largeRecording } from './large-recording.ts';
import { markdownTable } from './statistics.ts';

const COMPONENTS = 10_000;
const TELL_PEAK_MEMORY = `data:text/javascript,process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS))`;

async function rowFor(file: string, renders: number, rendersPerCommit: number): Promise<string[]> {
  const commits = (renders - COMPONENTS) / rendersPerCommit;
  await writeWhole(
    file,
    writeTrace(largeRecording({ components: COMPONENTS, providers: 100, commits, rendersPerCommit })),
  );
  const start = performance.now();
  const args = ['--import', TELL_PEAK_MEMORY, builtPath('node/cli.js'), 'report', file, '--json'];
  const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8', maxBuffer: 2 ** 30 });
  const seconds = (performance.now() - start) / 1000;
  if ((JSON.parse(stdout) as Report).totals.renders !== renders) throw new Error('The report lost renders.');
  const megabytes = Number(/peak (\d+)/.exec(stderr)?.[1]) / 1024;
  return [
    formatCount(renders),
    `${rendersPerCommit}`,
    `${seconds.toFixed(1)} s`,
    `${megabytes.toFixed(0)} MB`,
  ];
}

/** Time and peak memory of `report --json`, as a whole process. */
export async function run(): Promise<string> {
  const folder = await mkdtemp(join(tmpdir(), 'provider-lens-bench-'));
  const rows: string[][] = [];
  try {
    for (const [renders, each] of [
      [100_000, 10],
      [1_000_000, 10],
      [1_000_000, 100],
    ] as const) {
      rows.push(await rowFor(join(folder, 'large.plens'), renders, each));
    }
  } finally {
    await rm(folder, { recursive: true });
  }
  return markdownTable(['Renders in the trace', 'Renders a commit', 'Time', 'Peak memory'], rows);
}
