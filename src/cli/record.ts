import { prepareToWrite, writeWhole } from '../playwright/write-whole.ts';
import { writeTrace } from '../trace/write.ts';
import { plural } from '../wording.ts';
import { firstLineOf } from './error-text.ts';
import { pageUrl } from './page-url.ts';
import { type BrowserOptions, Runner } from './run.ts';
import { loadSteps } from './steps/load-steps.ts';
import { tell } from './terminal.ts';

export interface RecordOptions extends BrowserOptions {
  out: string;
  steps?: string;
  duration?: number;
  values: boolean;
}

/** Returns the exit status. */
export async function record(address: string, options: RecordOptions): Promise<number> {
  const url = pageUrl(address);
  const steps = options.steps === undefined ? undefined : await loadSteps(options.steps, url);
  await prepareToWrite(options.out);
  return Runner.use(url, options, async (runner) => {
    const { recording, totals, hasApp, ending, wasReloadedByVite } = await runner.run({
      steps,
      duration: options.duration,
    });
    if (ending === 'cancelled') return 1;
    await writeWhole(options.out, writeTrace(recording, options));

    if (typeof ending === 'object') tell(`The steps failed: ${firstLineOf(ending.failure)}`);
    if (ending === 'full') tell('The recording reached its size limit and stopped.');
    if (wasReloadedByVite)
      tell('Vite reloaded the page during the recording. Record again for a trace without that.');
    if (!hasApp) tell('No React or Angular app was found on the page.');
    tell(`Wrote ${options.out}: ${plural(totals.renders, 'render')} in ${plural(totals.commits, 'commit')}.`);
    return typeof ending === 'object' ? 1 : 0;
  });
}
