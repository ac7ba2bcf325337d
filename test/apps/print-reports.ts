import { bundlePageScript } from '../../scripts/page-scripts.ts';
import { launchHeadless } from '../../src/playwright/launch.ts';
import { PageRecorder } from '../../src/playwright/page-recorder.ts';
import { asText } from '../../src/report/outline.ts';
import { summaryOf } from '../../src/report/summary.ts';
import type { Scenario } from './catalogue.ts';
import { startAppServer } from './server.ts';

/** Records each demo headless and prints its report. The hook comes from the source, so no build is needed. */
export async function printReports(demos: Scenario[]) {
  const hook = (await bundlePageScript('boot')) + (await bundlePageScript('hook'));
  const [browser, server] = [await launchHeadless(), await startAppServer()];
  try {
    for (const { id, title, path, steps } of demos) {
      const page = await browser.newPage();
      const recorder = await PageRecorder.start(page, hook);
      await page.goto(server.url + path);
      await steps(page);
      await recorder.sync();
      const [, ...summary] = summaryOf(recorder.session.model);
      console.log(asText([{ kind: 'title', text: `═══ ${title} (${id})` }, ...summary]));
      await page.close();
    }
  } finally {
    await browser.close();
    await server.close();
  }
}
