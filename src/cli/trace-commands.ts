import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { explain } from '../explain/explanation.ts';
import { explanationSummary } from '../explain/explanation-summary.ts';
import { InputError } from '../input-error.ts';
import { replay } from '../model/replay.ts';
import { readBuiltScript } from '../playwright/built-files.ts';
import { checkOutput } from '../playwright/outputs.ts';
import { explainFileError, writeWhole } from '../playwright/write-whole.ts';
import { comparisonSummary } from '../report/comparison-summary.ts';
import { asMarkdown, asText, printable } from '../report/outline.ts';
import { reportOf } from '../report/report.ts';
import { summaryOf } from '../report/summary.ts';
import { checkBudget, describeLimit, firstBudget } from '../trace/budget.ts';
import { readBudget } from '../trace/budget-file.ts';
import { compare } from '../trace/compare.ts';
import { exportFormats } from '../trace/exports/formats.ts';
import { htmlReport } from '../trace/exports/html.ts';
import { maskRecording } from '../trace/mask.ts';
import { streamOf } from '../trace/write.ts';
import { plural } from '../wording.ts';
import { type LoadOptions, loadModel, loadModelsAlike, loadRecording } from './load-trace.ts';
import { withOpenablePaths } from './path-from-folder.ts';
import { jsonLines, print, tell, withProgress } from './terminal.ts';

// Each command returns its exit status.

export interface PrintOptions {
  json?: boolean;
  markdown?: boolean;
}

async function write(out: string, pieces: Iterable<string>): Promise<number> {
  await withProgress(
    () => `Writing ${out}`,
    () => writeWhole(out, streamOf(pieces)),
  );
  tell(`Wrote ${out}.`);
  return 0;
}

export async function report(
  trace: string,
  options: PrintOptions & LoadOptions & { html?: string },
): Promise<number> {
  if (options.html !== undefined) {
    await checkOutput(options.html, 'html', [trace]);
    const html = await htmlReport(await loadRecording(trace), await readBuiltScript('viewer'), options);
    return write(options.html, html);
  }
  const model = await loadModel(trace, options);
  await print(
    options.json ? jsonLines(reportOf(model)) : [(options.markdown ? asMarkdown : asText)(summaryOf(model))],
  );
  return 0;
}

export async function compareTraces(
  before: string,
  after: string,
  { json, markdown, ...options }: PrintOptions & LoadOptions,
): Promise<number> {
  const comparison = compare(...(await loadModelsAlike(before, after, options)));
  await print(
    json ? jsonLines(comparison) : [(markdown ? asMarkdown : asText)(comparisonSummary(comparison))],
  );
  return 0;
}

export async function explainName(
  trace: string,
  name: string,
  { json, ...options }: PrintOptions & LoadOptions,
): Promise<number> {
  const explanation = explain(await loadModel(trace, options), name);
  await print(json ? jsonLines(explanation) : [asText(explanationSummary(withOpenablePaths(explanation)))]);
  return 0;
}

export async function check(
  trace: string,
  { budget: file, write: isFirst, ...options }: LoadOptions & { budget: string; write?: boolean },
): Promise<number> {
  if (isFirst) {
    if (existsSync(file)) throw new InputError(`${file} already exists. Remove it to write a new budget.`);
    return write(file, [`${JSON.stringify(firstBudget(await loadModel(trace, options)), null, 2)}\n`]);
  }
  const bytes = await readFile(file).catch((error: unknown) =>
    Promise.reject(explainFileError(error, `open ${file}`)),
  );
  const budget = readBudget(file, bytes);
  const results = checkBudget(await loadModel(trace, options), budget);
  const over = results.filter(({ exceeded }) => exceeded).length;
  const verdict = over > 0 ? `${over} of ${plural(results.length, 'limit')} exceeded.` : 'Within budget.';
  await print([...results.map(describeLimit), verdict].map((line) => `${printable(line)}\n`));
  return over > 0 ? 1 : 0;
}

export async function exportTrace(
  trace: string,
  options: { format: keyof typeof exportFormats; out: string; values: boolean },
): Promise<number> {
  await checkOutput(options.out, options.format, [trace]);
  const recording = maskRecording(await loadRecording(trace), options);
  const model = replay(recording.batches);
  return write(options.out, exportFormats[options.format].write(model, recording));
}
