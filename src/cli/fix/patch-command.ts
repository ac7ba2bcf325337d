import { diagnose } from '../../findings/diagnose.ts';
import { type Finding, keyOfFinding } from '../../findings/finding.ts';
import { InputError } from '../../input-error.ts';
import type { Model } from '../../model/model.ts';
import { recordedFiles } from '../../patch/draft.ts';
import { type Patch, patchOf, worthPatching } from '../../patch/patch.ts';
import { unifiedDiff } from '../../patch/unified-diff.ts';
import { printable } from '../../report/outline.ts';
import { loadModel } from '../load-trace.ts';
import { keepingOutputClean, print, tell } from '../terminal.ts';
import { projectAt, rootAt } from './disk-project.ts';
import { formatted } from './prettier.ts';

export const titleOfFinding = (finding: Finding): string => finding.title ?? keyOfFinding(finding);

/** For the files as they are on the disk now. */
export async function patchAt(root: string, findings: Finding[], model: Model): Promise<Patch> {
  const project = await projectAt(root);
  const hasFiles = [...model.documents.values()].some(({ files }) => files.size > 0);
  if (hasFiles && recordedFiles(model, project).size === 0)
    throw new InputError(
      `None of the files that the page ran is under ${root}. Give the app's folder with --root.`,
    );
  const patch = await patchOf(findings, model, project);
  return { ...patch, changes: await formatted(root, patch.changes) };
}

/** Returns the exit status. */
export async function patch(trace: string, options: { root?: string }): Promise<number> {
  const root = await rootAt(options.root);
  const model = await loadModel(trace);
  const { changes, findings } = await keepingOutputClean(() =>
    patchAt(root, worthPatching(diagnose(model), model), model),
  );
  const diff = unifiedDiff(changes);
  // A terminal would obey control characters, and `git apply` needs every byte.
  await print([process.stdout.isTTY ? diff.replace(/[^\t\r\n]+/g, printable) : diff]);
  for (const { finding, isPatched, reasons } of findings) {
    const state = !isPatched ? 'No patch' : reasons.length > 0 ? 'Patched in part' : 'Patched';
    tell(`${state}: ${[`${titleOfFinding(finding)}.`, ...reasons].join(' ')}`);
  }
  if (findings.length === 0) tell('The trace has no finding that is worth a change.');
  if (changes.length > 0)
    tell('Nothing is changed or proven yet. Apply the patch with git apply, then run verify.');
  return 0;
}
