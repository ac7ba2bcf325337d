// `npm start`: the demos in a browser with the panel open or, with no display, their reports.
// `npm run demos` only serves them.
import { installBrowsers } from '../../scripts/install-browsers.ts';
import { run, stop } from '../../scripts/run.js';
import { hasDisplay, open } from '../../src/cli/open.ts';
import { InputError } from '../../src/input-error.ts';
import { readBuiltScript } from '../../src/playwright/built-files.ts';
import { launchHeadless } from '../../src/playwright/launch.ts';
import { PageRecorder } from '../../src/playwright/page-recorder.ts';
import { asText } from '../../src/report/outline.ts';
import { summaryOf } from '../../src/report/summary.ts';
import { galleryPage } from './gallery.ts';
import { scenarios } from './scenarios.ts';
import { buildApp, startAppServer } from './server.ts';

/** The tutorial names it. */
const DEMO_PORT = 4780;

async function printReports(url: string) {
  console.error('There is no display, so the demos are recorded headless.');
  const browser = await launchHeadless();
  const hook = await readBuiltScript('hook');
  for (const { id, title, path, steps } of scenarios) {
    const page = await browser.newPage();
    const recorder = await PageRecorder.start(page, hook);
    await page.goto(url + path);
    await steps(page);
    await recorder.sync();
    const [, ...summary] = summaryOf(recorder.session.model);
    console.log(asText([{ kind: 'title', text: `═══ ${title} (${id})` }, ...summary]));
    await page.close();
  }
  await browser.close();
}

installBrowsers('chrome');
if (!run('npm run --silent build')) stop('The build failed.');
console.error('Building the demos. The first time, that takes a minute.');
for (const { path } of scenarios) {
  const [, framework, flavour, app] = path.split('/');
  if (framework !== 'pages') await buildApp(framework, flavour, app);
}

const home = () => galleryPage(scenarios);
if (process.argv.includes('--serve')) {
  const { url } = await startAppServer(home, DEMO_PORT).catch(({ code }) =>
    stop(`Cannot listen on port ${DEMO_PORT}: ${code}`),
  );
  console.error(`The demos are at ${url}. Ctrl-C stops.`);
} else {
  const server = await startAppServer(home);
  await (hasDisplay() ? open(server.url, { browser: 'chrome' }) : printReports(server.url)).catch((error) =>
    error instanceof InputError ? stop(error.message) : Promise.reject(error),
  );
  await server.close();
}
