// Plans, edits and proves, one fix at a time, until nothing that is worth a change is left.
import { diagnose } from '../../findings/diagnose.ts';
import { type Finding, keyOfFinding } from '../../findings/finding.ts';
import { THRESHOLDS } from '../../findings/thresholds.ts';
import { InputError } from '../../input-error.ts';
import type { Model } from '../../model/model.ts';
import type { FileChange } from '../../patch/draft.ts';
import { editedComponents } from '../../patch/edited-components.ts';
import { worthPatching } from '../../patch/patch.ts';
import { unifiedDiff } from '../../patch/unified-diff.ts';
import { describeOpenable } from '../path-from-folder.ts';
import { compare } from '../../trace/compare.ts';
import type { Recording } from '../../trace/recording.ts';
import { listOf, plural } from '../../wording.ts';
import type { Runner, RunPlan } from '../run.ts';
import type { Judged } from '../run-and-judge.ts';
import { tell, withProgress } from '../terminal.ts';
import type { Checks } from './checks.ts';
import { projectAt } from './disk-project.ts';
import type { Fixes, FixRow } from './fixes.ts';
import { patchAt, titleOfFinding } from './patch-command.ts';
import { prove } from './prove-edit.ts';
import type { UnprovenEdit } from './unproven-edit.ts';

export interface Workplace {
  root: string;
  runner: Runner;
  plan: RunPlan;
  edit: UnprovenEdit;
  checks: Checks;
  timeout: number | undefined;
}

const TOO_SMALL =
  'It spares too little for the size of its edit. provider-lens patch prints that all the same.';

const rowOf = (finding: Finding): FixRow => ({
  rule: finding.rule,
  subject: finding.subject,
  title: titleOfFinding(finding),
});
const keyOf = (finding: Finding): string =>
  `${keyOfFinding(finding)} ${finding.fixKind} ${finding.source?.url.split('?')[0]}`;

export class Fixer {
  private readonly applied: Fixes['applied'] = [];
  private readonly rejected: Fixes['rejected'] = [];
  private readonly kept: FileChange[] = [];
  private readonly touched = new Set<string>();
  private readonly rejectedKeys = new Set<string>();
  /** For the latest recording: why a finding has no patch. */
  private readonly unpatched = new Map<Finding, string>();
  /** By key: why only a part of a fix could be tried. Where that part was no gain, the fix is still to be made. */
  private readonly untriedParts = new Map<string, string>();
  private readonly start: Model;
  private findings: Finding[];

  constructor(
    private readonly place: Workplace,
    /** Of the app with all edits that are kept. */
    public recording: Recording,
    private model: Model,
  ) {
    this.start = model;
    this.findings = worthPatching(diagnose(model), model);
  }

  async run(): Promise<void> {
    for (let next = this.next(); next && !this.place.runner.isStopped; next = this.next())
      await this.tryFix(next);
  }

  result(stopped?: string): Fixes {
    const { applied, rejected, model } = this;
    const rendered = new Set([...model.consumers].map(({ definition }) => definition.facts.name));
    const unrendered = editedComponents(this.kept).filter(({ name }) => !rendered.has(name));
    return {
      format: 'provider-lens/fixes',
      version: 1,
      applied,
      rejected,
      manual: this.findings
        .flatMap((it) => (this.untriedParts.has(keyOf(it)) ? it : this.openIn(it)))
        .filter(({ severity }) => severity === 'warning')
        .map((it) => ({
          ...rowOf(it),
          reason: this.untriedParts.get(keyOf(it)) ?? this.unpatched.get(it) ?? 'It was not tried.',
          fix: it.fix,
          source: it.source && describeOpenable(it.source),
        })),
      unrendered: [...new Map(unrendered.map((it) => [`${it.name} ${it.file}`, it])).values()],
      checks: [...this.place.checks.used].sort().reverse(),
      stopped,
      comparison: compare(this.start, model, { unlike: null }),
    };
  }

  /** Where a fix in many places failed, each place gets a try of its own. */
  private openIn(finding: Finding): Finding[] {
    const isRejected = (it: Finding): boolean => this.rejectedKeys.has(keyOf(it));
    const { places = [] } = finding;
    return isRejected(finding) || places.some(isRejected)
      ? places.filter((it) => !isRejected(it))
      : [finding];
  }

  private next(): Finding | undefined {
    return this.findings.flatMap((it) => this.openIn(it)).find((it) => !this.unpatched.has(it));
  }

  /** An edit of many files must spare more, as someone has to read it. */
  private isWorth({ avoidableRenders, isFault }: Finding, files: number): boolean {
    const share = THRESHOLDS.provenShare * Math.max(1, files / THRESHOLDS.filesOfSmallEdit);
    return (
      isFault === true || avoidableRenders === null || avoidableRenders >= share * this.start.totals.wasted
    );
  }

  private async tryFix(finding: Finding): Promise<void> {
    const { root, edit, checks } = this.place;
    const {
      changes,
      findings: [patched],
    } = await patchAt(root, [finding], this.model);
    const untried = patched!.reasons.join(' ');
    if (changes.length === 0) return void this.unpatched.set(finding, untried);
    if (!this.isWorth(finding, changes.length)) return void this.unpatched.set(finding, TOO_SMALL);

    const title = titleOfFinding(finding) + (untried ? ', in part' : '');
    const row = {
      ...rowOf(finding),
      title,
      files: changes.map(({ path }) => path),
      diff: unifiedDiff(changes),
    };
    tell(`Trying: ${row.title}, in ${listOf(row.files)}.`);
    await withProgress(
      () => 'Checking the types as they are.',
      () => checks.prepare(),
    );
    if (this.place.runner.isStopped) return;
    let judged: Judged | string | undefined;
    try {
      const changed = await edit.apply(changes);
      if (changed) return void this.unpatched.set(finding, `${changed} changed while its patch was made.`);
      for (const path of row.files) this.touched.add(path);
      judged = await this.judge(changes);
      const isProven = typeof judged === 'object' && judged.verification.outcome === 'improved';
      if (isProven && (await edit.changedByOthers()).length === 0) await edit.keep();
    } finally {
      await edit.takeBack();
    }
    if (judged === undefined || (this.place.runner.isStopped && typeof judged === 'string')) return;
    if (typeof judged === 'object' && judged.verification.outcome === 'improved')
      return this.accept(row, changes, judged);
    const { outcome, message: reason } =
      typeof judged === 'string' ? { outcome: undefined, message: judged } : judged.verification;
    this.rejectedKeys.add(keyOf(finding));
    if (untried && outcome === 'no-better') this.untriedParts.set(keyOf(finding), untried);
    this.rejected.push({ ...row, reason, outcome });
    tell(`Taken back. ${reason}`);
  }

  private async judge(changes: FileChange[]): Promise<Judged | string | undefined> {
    const { root, runner, plan, edit, checks, timeout } = this.place;
    const objection = await withProgress(
      () => 'Checking the edit.',
      () => checks.objectionTo(changes),
    );
    if (objection) return objection;
    try {
      return await prove({
        runner,
        plan,
        baseline: this.recording,
        project: await projectAt(root),
        touched: this.touched,
        timeout,
      });
    } catch (error) {
      if (!(error instanceof InputError) || !error.message.includes('answered with status')) throw error;
      // If the page loads without the edit, then the edit was the cause.
      await edit.takeBack();
      await runner.run({ duration: 0 });
      return error.message;
    }
  }

  private accept(
    row: Omit<Fixes['applied'][number], 'renders' | 'message'>,
    changes: FileChange[],
    { recording, model, verification }: Judged,
  ): void {
    const renders = this.model.totals.renders - model.totals.renders;
    this.place.checks.accept();
    this.applied.push({ ...row, renders, message: verification.message });
    this.kept.push(...changes);
    [this.recording, this.model] = [recording, model];
    this.findings = worthPatching(diagnose(model), model);
    this.unpatched.clear();
    tell(`Kept. ${plural(model.totals.wasted, 'wasted render is', 'wasted renders are')} left.`);
  }
}
