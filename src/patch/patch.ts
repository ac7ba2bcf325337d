// From findings to changed files.
import type { Diagnosis } from '../findings/diagnose.ts';
import type { Finding } from '../findings/finding.ts';
import type { Rewrite } from '../findings/rewrite.ts';
import { THRESHOLDS } from '../findings/thresholds.ts';
import type { Model } from '../model/model.ts';
import { Draft, type FileChange } from './draft.ts';
import type { Project } from './project.ts';
import { REACT } from './react/rewrite.ts';

export interface PatchedFinding {
  finding: Finding;
  isPatched: boolean;
  /** Why some or all of its fix is not in the patch. */
  reasons: string[];
}

export interface Patch {
  changes: FileChange[];
  findings: PatchedFinding[];
}

const BY_HAND = 'This kind of fix takes a decision that only its author can make.';
const REST_BY_HAND = 'A part of this fix is to be made by hand.';

/** The warnings, and any note that spares much of the app's waste. */
export function worthPatching({ findings }: Diagnosis, { totals }: Model): Finding[] {
  const least = Math.max(THRESHOLDS.patchedNoteRenders, THRESHOLDS.patchedNoteShare * totals.wasted);
  return findings.filter(
    ({ severity, avoidableRenders, rewrites }) =>
      severity === 'warning' || (rewrites?.length && avoidableRenders! >= least),
  );
}

async function rewriterOf({ kind }: Rewrite): Promise<(draft: Draft, rewrite: Rewrite) => void> {
  const rewriters = kind in REACT ? REACT : (await import('./angular/rewrite.ts')).ANGULAR;
  return (rewriters as Record<string, (draft: Draft, rewrite: Rewrite) => void>)[kind]!;
}

async function apply(draft: Draft, finding: Finding): Promise<PatchedFinding> {
  const { rewrites = [], hasRestByHand } = finding;
  const textsNow = (): string => JSON.stringify(draft.changes);
  const before = textsNow();
  const reasons: (string | undefined)[] = [];
  for (const rewrite of rewrites) {
    const rewriter = await rewriterOf(rewrite);
    reasons.push(draft.attempt(() => rewriter(draft, rewrite)));
  }
  const isPatched = textsNow() !== before;
  if (rewrites.length === 0) reasons.push(BY_HAND);
  else if (hasRestByHand) reasons.push(REST_BY_HAND);
  else if (!isPatched && !reasons.some(Boolean))
    reasons.push('No edit was left to make: the code has the form that a patch would give it.');
  return { finding, isPatched, reasons: [...new Set(reasons.filter((it) => it !== undefined))] };
}

/** Each finding is patched on top of those before it. */
export async function patchOf(findings: Finding[], model: Model, project: Project): Promise<Patch> {
  const draft = new Draft(project, model);
  const patched: PatchedFinding[] = [];
  for (const finding of findings) patched.push(await apply(draft, finding));
  return { changes: draft.changes, findings: patched };
}
