// `npm start`: the demos in a browser with the panel open or, with no display, two of their reports.
// `npm run demos` only serves them.
import { closest } from 'fastest-levenshtein';
import { run, stop } from '../../scripts/run.js';
import { hasDisplay, open } from '../../src/cli/open.ts';
import { InputError } from '../../src/input-error.ts';
import type { Scenario } from './catalogue.ts';
import { galleryPage } from './gallery.ts';
import { printReports } from './print-reports.ts';
import { scenarioNamed, scenarios } from './scenarios.ts';
import { buildApp, startAppServer } from './server.ts';

/** The tutorial names it. */
const DEMO_PORT = 4780;
const FIRST_DEMOS = ['react/two-fields', 'angular/idle-checks'];
const HOW_TO_SEE_MORE = `There are ${scenarios.length} demos.
  npm start -- --list   lists their ids
  npm start -- <id>...  prints the reports of some
  npm start -- --all    prints every report`;

function runOrStop(command: string) {
  if (!run(command)) stop(`Failed: ${command}`);
}

async function prepare(demos: Scenario[], packages: 'first-run' | 'demos') {
  runOrStop(`node scripts/install.js ${packages}`);
  runOrStop('npx tsx scripts/install-browsers.ts chrome');
  console.error('Building the demos. The first time, that can take a minute.');
  for (const { path } of demos) {
    const [, framework, flavour, app] = path.split('/');
    if (framework !== 'pages') await buildApp(framework, flavour, app, { alone: demos.length <= 2 });
  }
}

async function serveDemos(port?: number) {
  await prepare(scenarios, 'demos');
  runOrStop('npm run --silent build');
  return startAppServer(() => galleryPage(scenarios), port).catch(({ code }) =>
    stop(`Cannot listen on port ${port}: ${code}`),
  );
}

function demoNamed(id: string) {
  const ids = scenarios.map((demo) => demo.id);
  if (ids.includes(id)) return scenarioNamed(id);
  const guess = id.startsWith('-') ? '' : ` Did you mean ${closest(id, ids)}?`;
  return stop(`"${id}" is not the id of a demo.${guess}\n${HOW_TO_SEE_MORE}`);
}

async function start(args: string[]) {
  if (args.includes('--list')) {
    const width = Math.max(...scenarios.map(({ id }) => id.length));
    for (const { id, title } of scenarios) console.log(`${id.padEnd(width)}  ${title}`);
  } else if (args.includes('--serve')) {
    console.error(`The demos are at ${(await serveDemos(DEMO_PORT)).url}. Ctrl-C stops.`);
  } else if (args.length > 0) {
    const demos = args.flatMap((arg) => (arg === '--all' ? scenarios : demoNamed(arg)));
    await prepare(demos, 'demos');
    await printReports(demos);
  } else if (hasDisplay()) {
    const server = await serveDemos();
    await open(server.url, { browser: 'chrome' });
    await server.close();
  } else {
    console.error('There is no display, so one React demo and one Angular demo are recorded headless.');
    const demos = FIRST_DEMOS.map(scenarioNamed);
    await prepare(demos, 'first-run');
    await printReports(demos);
    console.log(HOW_TO_SEE_MORE);
  }
}

await start(process.argv.slice(2)).catch((error) =>
  error instanceof InputError ? stop(error.message) : Promise.reject(error),
);
