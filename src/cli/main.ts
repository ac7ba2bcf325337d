#!/usr/bin/env node
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { description, version } from '../../package.json';
import { InputError } from '../input-error.ts';
import { exportFormats } from '../trace/exports/formats.ts';
import type { FixOptions } from './fix/fix-command.ts';
import type { OpenOptions } from './open.ts';
import type { RecordOptions } from './record.ts';
import { tell } from './terminal.ts';
import { DEFAULT_TIMEOUT_SECONDS } from './time-limits.ts';
import type { VerifyOptions } from './verify.ts';
import { check, compareTraces, explainName, exportTrace, report } from './trace-commands.ts';

const BAD_INPUT = 2;
const NO_VALUES = [
  '--no-values',
  "leave out the app's data; counts and the names in its source stay",
] as const;

let status = 0;

function run<Args extends unknown[]>(
  command: (...args: Args) => Promise<number>,
): (...args: Args) => Promise<void> {
  return async (...args) => {
    status = await command(...args);
  };
}

function parseSeconds(text: string): number {
  const seconds = Number(text);
  if (text.trim() === '' || !(seconds >= 0))
    throw new InvalidArgumentError('It must be a number of seconds, such as 2.5.');
  return seconds;
}

function parseTimeout(text: string): number {
  const seconds = parseSeconds(text);
  if (seconds === 0) throw new InvalidArgumentError('It must be more than 0 seconds.');
  return seconds;
}

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

const timeout = (): Option =>
  new Option(
    '--timeout <seconds>',
    `how long to wait for the server to start and the page to load (default: ${DEFAULT_TIMEOUT_SECONDS}, and less where nothing listens)`,
  ).argParser(parseTimeout);
const steps = (): Option =>
  new Option(
    '--steps <file>',
    "a test from playwright codegen, a JSON export of Chrome's Recorder, or a JavaScript or TypeScript file whose default export is async (page) => {}",
  );
const storageState = (): Option =>
  new Option(
    '--storage-state <file>',
    "start signed in, from Playwright's file of cookies and storage",
  ).conflicts('cdp');
const cdp = (): Option =>
  new Option('--cdp <endpoint>', 'use a new tab of a running browser, such as http://localhost:9222');
const root = (): Option => new Option('--root <dir>', "the app's folder (default: the current one)");
const insecure = (): Option =>
  new Option('--insecure', "accept any certificate, as is done for this machine's own servers");
const withoutLoad = (): Option => new Option('--without-load', 'count from the first step').conflicts('html');
const json = (): Option => new Option('--json', 'print JSON').conflicts(['markdown', 'html']);
const markdown = (): Option =>
  new Option('--markdown', 'print Markdown, for a pull request').conflicts('html');

const program = new Command('provider-lens')
  .description(description)
  .version(version)
  .exitOverride()
  .configureOutput({ outputError: (message) => tell(message.trim()) })
  .addHelpText(
    'after',
    '\nExit status: 0 fine, 1 a budget was exceeded, a fix was not verified or a run did not finish, 2 bad usage or bad input, 130 interrupted.',
  );

const comparingCommand = (usage: string): Command =>
  program
    .command(usage)
    .addOption(steps().makeOptionMandatory())
    .addOption(json())
    .addOption(markdown())
    .addOption(storageState())
    .addOption(cdp())
    .option('--ignore <selector>', 'leave these elements out of the comparison; may be repeated', collect)
    .option(
      '--ignore-request <text>',
      'leave out the requests whose address holds this text; may be repeated',
      collect,
    )
    .addOption(insecure())
    .addOption(timeout());

// Playwright is slow to load, so only the commands that need it do.
program
  .command('open <url>')
  .description('open a page in a browser, with DevTools on the Providers tab')
  .addOption(new Option('--browser <name>', 'which browser').choices(['chrome', 'firefox']).default('chrome'))
  .option('--headless', 'show no window, to try the set-up on a machine with no display')
  .addOption(insecure())
  .addOption(timeout())
  .action(run(async (url: string, options: OpenOptions) => (await import('./open.ts')).open(url, options)));

program
  .command('record <url>')
  .description('record a page, headless, from before its first script')
  .requiredOption('--out <trace>', 'the trace file to write')
  .addOption(steps())
  .option(
    '--duration <seconds>',
    'how long to record after the page has loaded (default: 3); with --steps, their time limit',
    parseSeconds,
  )
  .addOption(storageState())
  .addOption(cdp())
  .addOption(insecure())
  .addOption(timeout())
  .option(...NO_VALUES)
  .action(
    run(async (url: string, options: RecordOptions) => (await import('./record.ts')).record(url, options)),
  );

comparingCommand('verify <url>')
  .description(
    'run the same steps on the changed app, and compare its cost, its screens and its requests with an earlier trace',
  )
  .requiredOption('--against <trace>', 'the trace from before the change')
  .option('--out <trace>', 'also write the new trace')
  .action(
    run(async (url: string, options: VerifyOptions) => (await import('./verify.ts')).verify(url, options)),
  );

comparingCommand('fix <url>')
  .description("edit the app's files, one fix at a time, and keep each edit that verify calls improved")
  .addOption(root())
  .option('--out <trace>', 'also write the trace of the app as it is left')
  .action(
    run(async (url: string, options: FixOptions) => (await import('./fix/fix-command.ts')).fix(url, options)),
  );

program
  .command('patch <trace>')
  .description("print a trace's fixes as a diff for git apply, and change nothing")
  .addOption(root())
  .action(
    run(async (trace: string, options: { root?: string }) =>
      (await import('./fix/patch-command.ts')).patch(trace, options),
    ),
  );

program
  .command('report <trace>')
  .description("print a trace's findings and counts")
  .addOption(json())
  .addOption(markdown())
  .option('--html <file>', 'write one file that holds the whole panel and opens offline')
  .option(...NO_VALUES)
  .addOption(withoutLoad())
  .action(run(report));

program
  .command('explain <trace> <name>')
  .description('say all that a trace knows of one provider or component')
  .addOption(json())
  .option(...NO_VALUES)
  .addOption(withoutLoad())
  .action(run(explainName));

program
  .command('compare <before> <after>')
  .description('show what differs between two traces')
  .addOption(json())
  .addOption(markdown())
  .option(...NO_VALUES)
  .addOption(withoutLoad())
  .action(run(compareTraces));

program
  .command('check <trace>')
  .description('check a trace against a render budget')
  .requiredOption('--budget <file>', 'the budget, a JSON file')
  .option('--write', 'write a first budget that this trace just meets')
  .addOption(withoutLoad())
  .action(run(check));

program
  .command('export <trace>')
  .description('convert a trace for another tool')
  .addOption(
    new Option('--format <name>', 'the format').choices(Object.keys(exportFormats)).makeOptionMandatory(),
  )
  .requiredOption('--out <file>', 'the file to write')
  .option(...NO_VALUES)
  .action(run(exportTrace));

program
  .command('mcp')
  .description(
    'serve record, findings, explain, patch, verify and fix to a coding agent, by the Model Context Protocol',
  )
  .action(run(async () => (await import('./mcp/serve.ts')).serve()));

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof InputError) tell(error.message);
  else if (!(error instanceof CommanderError)) console.error(error);
  status = error instanceof CommanderError && error.exitCode === 0 ? 0 : BAD_INPUT;
}
// A steps file may leave timers or sockets behind, which would keep us running.
process.stdout.write('', () => process.stderr.write('', () => process.exit(status)));
