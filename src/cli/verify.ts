import { checkOutput } from '../playwright/outputs.ts';
import { prepareToWrite } from '../playwright/write-whole.ts';
import { asMarkdown, asText } from '../report/outline.ts';
import { verificationSummary } from '../verify/verification-summary.ts';
import { loadRecording } from './load-trace.ts';
import { pageUrl } from './page-url.ts';
import { type BrowserOptions, INTERRUPTED_STATUS, Runner } from './run.ts';
import { runAndJudge } from './run-and-judge.ts';
import { loadSteps } from './steps/load-steps.ts';
import { jsonLines, keepingOutputClean, print, tell } from './terminal.ts';
import type { PrintOptions } from './trace-commands.ts';

export interface VerifyOptions extends BrowserOptions, PrintOptions {
  steps: string;
  against: string;
  out?: string;
  ignore?: string[];
  ignoreRequest?: string[];
}

/** Returns the exit status. */
export async function verify(address: string, options: VerifyOptions): Promise<number> {
  const { against, out, ignore, ignoreRequest, json, markdown } = options;
  const url = pageUrl(address);
  if (out !== undefined) await checkOutput(out, 'trace', [against, options.steps, options.storageState]);
  const verification = await keepingOutputClean(async () => {
    const plan = { steps: await loadSteps(options.steps, url), ignore, ignoreRequest };
    const earlier = await loadRecording(against);
    if (out !== undefined) await prepareToWrite(out);
    return (await Runner.use(url, options, (runner) => runAndJudge(runner, plan, earlier, { out })))
      ?.verification;
  });
  if (!verification) {
    tell('Stopped, with no outcome.');
    return INTERRUPTED_STATUS;
  }
  await print(
    json ? jsonLines(verification) : [(markdown ? asMarkdown : asText)(verificationSummary(verification))],
  );
  return verification.outcome === 'improved' ? 0 : 1;
}
