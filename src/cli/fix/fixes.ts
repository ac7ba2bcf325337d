// What `fix` has done, as data and as a summary.
import { type Block, listSection } from '../../report/outline.ts';
import type { Comparison } from '../../trace/compare.ts';
import type { Outcome } from '../../verify/verification.ts';
import { formatCount, listOf, plural } from '../../wording.ts';

export interface FixRow {
  rule: string;
  subject: string;
  title: string;
}

export interface Edited extends FixRow {
  files: string[];
  /** As `patch` prints it. */
  diff: string;
}

/** What `fix --json` prints. Fields may be added; none is renamed or removed. */
export interface Fixes {
  format: 'provider-lens/fixes';
  version: 1;
  /** In order. `renders` is by how many the renders fell with it. */
  applied: (Edited & { renders: number; message: string })[];
  /** `outcome` is that of `verify`, where it got that far. */
  rejected: (Edited & { reason: string; outcome?: Outcome })[];
  /** The warnings that are left, with why each has no patch. */
  manual: (FixRow & { reason: string; fix: string; source?: string })[];
  /** The edited components that no step rendered, so that no screen proves their edit. */
  unrendered: { name: string; file: string }[];
  /** The app's own tools that judged the edits, such as `tsc` and `eslint`. */
  checks: string[];
  /** Why it ended before the plan did. */
  stopped?: string;
  comparison: Comparison;
}

export function fixesSummary(fixes: Fixes, most?: number): Block[] {
  const { applied, rejected, manual, unrendered, checks, stopped, comparison } = fixes;
  const { before, after } = comparison.totals;
  const fromTo = (count: 'renders' | 'wasted'): string =>
    `${formatCount(before[count])} to ${formatCount(after[count])}`;
  const nothing =
    rejected.length + manual.length === 0 && !stopped ? 'Nothing is worth a change.' : 'No edit was kept.';
  const paragraphs = [
    stopped && `Stopped early. ${stopped}`,
    applied.length > 0 &&
      `Renders went from ${fromTo('renders')}, and wasted renders from ${fromTo('wasted')}.`,
    applied.length > 0 &&
      `Each edit passed ${listOf([...checks, 'verify'])}. That proves only what the steps do, so read the diff.`,
  ].filter((it) => typeof it === 'string');
  return [
    { kind: 'title', text: applied.length > 0 ? `Kept ${plural(applied.length, 'edit')}.` : nothing },
    ...paragraphs.map((text): Block => ({ kind: 'paragraph', text })),
    ...listSection(
      'Applied',
      applied.map((it) => ({
        lead: it.title,
        lines: [
          `${it.renders > 0 ? plural(it.renders, 'fewer render') : 'Its warning is gone'}, in ${listOf(it.files, 5)}.`,
        ],
      })),
      most,
    ),
    ...listSection(
      'Rejected',
      rejected.map(({ title, reason }) => ({ lead: title, lines: [reason] })),
      most,
    ),
    ...listSection(
      'Left to do by hand',
      manual.map(({ title, source, reason, fix }) => ({
        lead: source ? `${title} (${source})` : title,
        lines: [reason, fix],
      })),
      most,
    ),
    ...listSection(
      'Edited, but never rendered by the steps',
      unrendered.map(({ name, file }) => ({ lead: `${name} (${file})`, lines: [] })),
      most,
    ),
  ];
}
