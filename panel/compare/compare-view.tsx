import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { keyOfFinding } from '../../src/findings/finding.ts';
import { replay } from '../../src/model/replay.ts';
import * as summary from '../../src/report/comparison-summary.ts';
import { asMarkdown } from '../../src/report/outline.ts';
import { compare, type ComparedFinding, type ComparedRow, type Comparison } from '../../src/trace/compare.ts';
import { maskRecording } from '../../src/trace/mask.ts';
import { usePanel } from '../state/panel.ts';
import type { OpenRecording } from '../state/recordings.ts';
import { Grid } from '../widgets/grid.tsx';
import { ListSection } from '../widgets/paged.tsx';
import { Empty, LinkButton, Section, Stats } from '../widgets/parts.tsx';

function Warnings({ title, warnings }: { title: string; warnings: ComparedFinding[] }): JSX.Element {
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
  const { query, settings } = usePanel();
  const shown = rows.filter(
    ({ name, place, before, after }) =>
      `${name} ${place}`.toLowerCase().includes(query) &&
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
      {interactions.length > 0 && (
        <Section title="Interactions">
          <Grid
            label="Interactions"
            columns={summary.INTERACTION_COLUMNS}
            rows={interactions}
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

export function CompareView(): JSX.Element {
  const { recordings, model, page, saveOptions } = usePanel();
  const all = recordings.all.value;
  const [picked, setPicked] = useState<{ before?: OpenRecording; after?: OpenRecording }>({});
  const before = all.find((it) => it === picked.before) ?? all.at(-2);
  const after = all.find((it) => it === picked.after) ?? all.at(-1);
  // The recording that is shown takes part with its range.
  const [beforeModel, afterModel] = [before, after].map((it) =>
    it && it === recordings.shown.value ? model : it?.model,
  );
  const comparison = useMemo(
    () => beforeModel && afterModel && compare(beforeModel, afterModel),
    [beforeModel, afterModel],
  );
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
          setPicked({ before, after, [side]: all[Number(currentTarget.value)] })
        }
      >
        {all.map(({ name }, index) => (
          <option value={index}>{name}</option>
        ))}
      </select>
    </label>
  );
  const copyMarkdown = (): void => {
    // Stand-ins pair up only with stand-ins.
    const values =
      saveOptions.values && [before, after].every(({ recording }) => recording.hasValues !== false);
    const masked = (it: OpenRecording): ReturnType<typeof replay> =>
      replay(
        maskRecording(it.recording, { values }).batches,
        it === recordings.shown.value ? recordings.range.value : undefined,
      );
    page.copy(asMarkdown(summary.comparisonSummary(compare(masked(before), masked(after)))), 'comparison');
  };
  return (
    <section class="details" aria-label="Comparison" tabIndex={0}>
      <header>
        {choice('Before', 'before', before)}
        {choice('After', 'after', after)}
        <LinkButton onClick={copyMarkdown}>Copy as Markdown</LinkButton>
      </header>
      <Result comparison={comparison} />
    </section>
  );
}
