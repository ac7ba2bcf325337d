import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { compareWith } from './overhead/against.ts';
import { runOverhead } from './overhead/run.ts';
import { WORKLOADS } from './overhead/workloads.ts';

const USAGE = `npm run bench -- [words] [options]

With no word, it runs the workloads that have a goal, and the section "trace".
A word picks the workloads and sections whose names hold it; "a+b" needs both.
  --against main              Compare the working tree's hook with that of these commits, in under three minutes
  --variants live,recording   Run only these beside the bare page
  --seconds 40                The time to measure each workload for, in place of its own
  --processes 2               How many processes each variant gets, one after another
  --no-paint                  Measure script alone
  --hook-alone                Leave out the extension, DevTools and the panel
  --profile live              List where that variant's time goes, with the hook alone`;

/** Each of these files exports `run(): Promise<string>`, which gives a Markdown table. */
const SECTIONS: Record<string, () => Promise<{ run(): Promise<string> }>> = {
  start: () => import('./start.ts'),
  trace: () => import('./trace.ts'),
  screens: () => import('./screens.ts'),
  panel: () => import('./panel.ts'),
  'panel-load': () => import('./panel-load.ts'),
  memory: () => import('./memory.ts'),
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    against: { type: 'string' },
    variants: { type: 'string' },
    seconds: { type: 'string' },
    processes: { type: 'string', default: '2' },
    'no-paint': { type: 'boolean', default: false },
    'hook-alone': { type: 'boolean', default: false },
    profile: { type: 'string' },
    help: { type: 'boolean', default: false },
  },
});

const isPicked = (name: string, isDefault: boolean): boolean =>
  positionals.length === 0
    ? isDefault
    : positionals.some((word) => word.split('+').every((part) => name.includes(part)));
const { against } = values;
const workloads = WORKLOADS.filter(({ name, goal, steps }) =>
  against === undefined
    ? isPicked(name, goal !== undefined)
    : isPicked(name, goal !== undefined && steps.includes('update')) && !steps.includes('load'),
);
const sections = Object.keys(SECTIONS).filter((name) => isPicked(name, name === 'trace' && !against));

if (
  values.help ||
  workloads.length + sections.length === 0 ||
  !(Number(values.seconds ?? 1) > 0 && Number(values.processes) >= 1)
) {
  const names = [...WORKLOADS.map(({ name }) => name), ...Object.keys(SECTIONS)];
  console.error(`${USAGE}\n\nNames:\n${names.map((name) => `  ${name}`).join('\n')}`);
  process.exit(values.help ? 0 : 2);
}

console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}\n`);
const seconds = values.seconds === undefined ? undefined : Number(values.seconds);
if (against !== undefined) {
  const level = values.variants === 'recording' ? 'recording' : 'live';
  console.log(await compareWith(against.split(','), workloads, level, seconds));
} else if (workloads.length > 0) {
  const options = {
    variants: values.variants?.split(','),
    seconds,
    processes: Number(values.processes),
    paint: !values['no-paint'],
    isHookAlone: values['hook-alone'],
    profile: values.profile,
  };
  console.log(await runOverhead(workloads, options));
}
for (const name of sections) console.log(`\n${await (await SECTIONS[name]!()).run()}`);
