import { checkOutput } from '../playwright/outputs.ts';
import { describeKept, saveTrace, unfinishedIn } from '../playwright/save-trace.ts';
import { prepareToWrite } from '../playwright/write-whole.ts';
import { maskMessage } from '../trace/mask.ts';
import { plural } from '../wording.ts';
import { pageUrl } from './page-url.ts';
import { tellParentProgram } from './parent-program.ts';
import { type BrowserOptions, INTERRUPTED_STATUS, Runner } from './run.ts';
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
  await checkOutput(options.out, 'trace', [options.steps, options.storageState]);
  const steps = options.steps === undefined ? undefined : await loadSteps(options.steps, url);
  await prepareToWrite(options.out);
  return Runner.use(url, options, async (runner) => {
    const { recording, totals, hasApp, ending, wasReloadedByVite } = await runner.run({
      steps,
      duration: options.duration,
    });
    if (ending === 'cancelled') return 1;
    const kept = await saveTrace(options.out, recording, options);

    const unfinished = unfinishedIn(recording);
    const notes = [
      unfinished && maskMessage(unfinished, recording),
      kept && describeKept(kept),
      ending === 'full' && 'The recording reached its size limit and stopped.',
      wasReloadedByVite &&
        'Vite reloaded the page during the recording. Record again for a trace without that.',
      !hasApp && 'No React or Angular app was found on the page.',
    ].flatMap((note) => note || []);
    for (const note of notes) tell(note);
    tell(`Wrote ${options.out}: ${plural(totals.renders, 'render')} in ${plural(totals.commits, 'commit')}.`);
    await tellParentProgram({ kind: 'saved', notes });
    return ending === 'interrupted' ? INTERRUPTED_STATUS : unfinished ? 1 : 0;
  });
}
