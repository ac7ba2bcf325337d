import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../../input-error.ts';
import { checkOutput } from '../../playwright/outputs.ts';
import { describeKept, saveTrace } from '../../playwright/save-trace.ts';
import { prepareToWrite } from '../../playwright/write-whole.ts';
import { asMarkdown, asText } from '../../report/outline.ts';
import { plural } from '../../wording.ts';
import { pageUrl } from '../page-url.ts';
import { INTERRUPTED_STATUS, Runner } from '../run.ts';
import { failureOf, verifiedRunOf } from '../run-and-judge.ts';
import { loadSteps } from '../steps/load-steps.ts';
import { jsonLines, keepingOutputClean, print, tell } from '../terminal.ts';
import type { VerifyOptions } from '../verify.ts';
import { Checks } from './checks.ts';
import { rootAt } from './disk-project.ts';
import { Fixer, type Workplace } from './fixer.ts';
import { type Fixes, fixesSummary } from './fixes.ts';
import { UnprovenEdit } from './unproven-edit.ts';

export interface FixOptions extends Omit<VerifyOptions, 'against'> {
  root?: string;
}

const BAD_INPUT = 2;

/** Undefined if it was interrupted before there was anything to tell. */
async function recordAndFix(place: Workplace, out: string | undefined): Promise<[Fixes, number] | undefined> {
  const { runner, plan } = place;
  tell('Recording the app as it is.');
  let run = await runner.run(plan);
  if (run.wasReloadedByVite && !runner.isStopped) run = await runner.run(plan);
  if (runner.isStopped) return undefined;
  const start = verifiedRunOf(run.recording, undefined);
  const failure =
    failureOf(run, start) ?? (run.hasApp ? undefined : 'No React or Angular app was found on the page.');
  if (failure) throw new InputError(`No edit could be proven, so none was made. ${failure}`);
  tell(`${plural(run.totals.renders, 'render')}, of which ${plural(run.totals.wasted, 'is', 'are')} wasted.`);

  const fixer = new Fixer(place, run.recording, start.model);
  const error = await fixer.run().then(
    () => undefined,
    (thrown: unknown) => (thrown instanceof InputError ? thrown.message : Promise.reject(thrown)),
  );
  const kept = out === undefined ? undefined : await saveTrace(out, fixer.recording, {});
  if (kept) tell(describeKept(kept));
  if (error) tell(error);
  const fixes = fixer.result(
    error ?? (runner.isStopped ? 'It was interrupted. Only proven edits are left.' : undefined),
  );
  const hasFailed = fixes.applied.length === 0 && fixes.rejected.length > 0;
  return [fixes, runner.isStopped ? INTERRUPTED_STATUS : error ? BAD_INPUT : Number(hasFailed)];
}

/** Returns the exit status. */
export async function fix(address: string, options: FixOptions): Promise<number> {
  const { out, ignore, ignoreRequest, json, markdown, timeout } = options;
  const url = pageUrl(address);
  const root = await rootAt(options.root);
  if (out !== undefined) await checkOutput(out, 'trace', [options.steps, options.storageState]);
  const edit = await UnprovenEdit.begin(root);
  const scratch = await mkdtemp(join(tmpdir(), 'provider-lens-'));
  const ended = await keepingOutputClean(async () => {
    const plan = { steps: await loadSteps(options.steps, url), ignore, ignoreRequest };
    if (out !== undefined) await prepareToWrite(out);
    const checks = new Checks(root, scratch);
    return Runner.use(url, options, (runner) =>
      recordAndFix({ root, runner, plan, edit, checks, timeout }, out),
    );
  }).finally(() => Promise.all([edit.close(), rm(scratch, { recursive: true, force: true })]));
  if (!ended) {
    tell('Stopped, with no edit made.');
    return INTERRUPTED_STATUS;
  }
  const [fixes, status] = ended;
  await print(json ? jsonLines(fixes) : [(markdown ? asMarkdown : asText)(fixesSummary(fixes))]);
  return status;
}
