import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { keyOfFinding } from '../../src/findings/finding.ts';
import type { Model, TimeRange } from '../../src/model/model.ts';
import { replay } from '../../src/model/replay.ts';
import * as summary from '../../src/report/comparison-summary.ts';
import { asMarkdown } from '../../src/report/outline.ts';
import { compare, type ComparedFinding, type ComparedRow, type Comparison } from '../../src/trace/compare.ts';
import { maskRecording } from '../../src/trace/mask.ts';
import { usePanel } from '../state/panel.ts';
import type { OpenRecording, Recordings } from '../state/recordings.ts';
import { Grid } from '../widgets/grid.tsx';
import { ListSection } from '../widgets/paged.tsx';
import { Empty, LinkButton, Section, Stats } from '../widgets/parts.tsx';

function Warnings({ title, warnings: all }: { title: string; warnings: ComparedFinding[] }): JSX.Element {
  const panel = usePanel();
  const warnings = all.filter(
    (it) =>
      !panel.settings.muted.includes(keyOfFinding(it)) && panel.matches(it.rule, it.subject, it.message),
  );
  return (
    <ListSection title={`${title} (${warnings.length})`} items={warnings}>
      {(finding) => (
        <>
          <b>{keyOfFinding(finding)}</b> <span class="note">{finding.message}</span>
        </>
      )}
    </ListSection>
  );
}

function tinted(cell: string): JSX.Element {
  return (
    <span class={cell.includes('(−') ? 'better' : cell.includes('(+') ? 'wasted' : undefined}>{cell}</span>
  );
}

function Table({
  title,
  columns,
  rows,
}: {
  title: string;
  columns: string[];
  rows: ComparedRow[];
}): JSX.Element {
  const panel = usePanel();
  const { settings } = panel;
  const shown = rows.filter(
    ({ name, place, before, after }) =>
      panel.matches(name, place) &&
      (settings.showLibraries || !(after ?? before)?.library) &&
      (!settings.onlyWaste || before?.wasted || after?.wasted),
  );
  return (
    <Section title={title}>
      {shown.length === 0 ? (
        <p class="hint">None.</p>
      ) : (
        <Grid
          label={title}
          columns={columns}
          rows={shown}
          cellsOf={(row) => summary.cellsOf(row).map(tinted)}
        />
      )}
    </Section>
  );
}

function Result({ comparison }: { comparison: Comparison }): JSX.Element {
  const { totals, components, providers, interactions, gaps } = comparison;
  const { before, after } = totals;
  const panel = usePanel();
  const shown = interactions.filter(({ description }) => panel.matches(description));
  return (
    <>
      {comparison.unlike !== null && <p class="hint">{summary.describeUnlike(comparison)}</p>}
      <Stats
        of={{
          Renders: summary.countShift(before.renders, after.renders),
          'Wasted renders': summary.countShift(before.wasted, after.wasted),
          Commits: summary.countShift(before.commits, after.commits),
          Time: summary.timeShift(before, after),
        }}
      />
      {summary.warningLists(comparison).map(({ title, warnings }) => (
        <Warnings title={title} warnings={warnings} />
      ))}
      {shown.length > 0 && (
        <Section title="Interactions">
          <Grid
            label="Interactions"
            columns={summary.INTERACTION_COLUMNS}
            rows={shown}
            cellsOf={(row) => summary.interactionCellsOf(row).map(tinted)}
          />
        </Section>
      )}
      <Table title="Components" columns={summary.COMPONENT_COLUMNS} rows={components} />
      <Table title="Providers" columns={summary.PROVIDER_COLUMNS} rows={providers} />
      {gaps.map(({ recording, message }) => (
        <p class="hint">
          Not seen {recording}: {message}
        </p>
      ))}
    </>
  );
}

/** The range that is shown, as the same stretch from the start of this recording. */
function rangeIn({ recording }: OpenRecording, { shown, range }: Recordings): TimeRange | undefined {
  if (!shown.value || !range.value) return undefined;
  const shift = recording.startedAt - shown.value.recording.startedAt;
  return { from: range.value.from + shift, until: range.value.until + shift };
}

export function CompareView(): JSX.Element {
  const { recordings, page, saveOptions, compared } = usePanel();
  const all = recordings.all.value;
  const before = all.find((it) => it === compared.value.before) ?? all.at(-2);
  const after = all.find((it) => it === compared.value.after) ?? all.at(-1);
  const range = recordings.range.value;
  // Stand-ins pair up only with stand-ins.
  const haveValues = [before, after].every((it) => it?.recording.hasValues !== false);
  const masked = (it: OpenRecording, values: boolean): Model =>
    replay(maskRecording(it.recording, { values }).batches, rangeIn(it, recordings));
  const comparison = useMemo(() => {
    const modelOf = (it: OpenRecording): Model =>
      !haveValues && it.recording.hasValues !== false
        ? masked(it, false)
        : range
          ? replay(it.recording.batches, rangeIn(it, recordings))
          : it.model;
    return before && after && compare(modelOf(before), modelOf(after));
  }, [before, after, range]);
  if (!before || !after || !comparison) {
    return (
      <Empty title={`Comparing takes two recordings, and you have ${all.length === 0 ? 'none' : 'one'}`}>
        <p>Record an interaction, change the code, and record the same again. Or import a trace.</p>
      </Empty>
    );
  }

  const choice = (label: string, side: 'before' | 'after', chosen: OpenRecording): JSX.Element => (
    <label>
      {label}{' '}
      <select
        value={all.indexOf(chosen)}
        onChange={({ currentTarget }) =>
          (compared.value = { before, after, [side]: all[Number(currentTarget.value)] })
        }
      >
        {all.map(({ name }, index) => (
          <option value={index}>{name}</option>
        ))}
      </select>
    </label>
  );
  const copyMarkdown = (): void => {
    const values = saveOptions.values === true && haveValues;
    page.copy(
      asMarkdown(summary.comparisonSummary(compare(masked(before, values), masked(after, values)))),
      'comparison',
    );
  };
  return (
    <section class="details" aria-label="Comparison" tabIndex={0}>
      <header>
        {choice('Before', 'before', before)}
        {choice('After', 'after', after)}
        <LinkButton onClick={copyMarkdown}>Copy as Markdown</LinkButton>
      </header>
      {range && <p class="hint">Both are cut to the chosen range, counted from the start of each.</p>}
      <Result comparison={comparison} />
    </section>
  );
}
