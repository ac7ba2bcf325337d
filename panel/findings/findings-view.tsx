import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { type Finding, idOfFinding, isMuted as isFindingMuted } from '../../src/findings/finding.ts';
import { hasUnseenStretch } from '../../src/model/unseen.ts';
import { describeOutcome } from '../../src/report/headline.ts';
import { plural } from '../../src/wording.ts';
import { usePanel } from '../state/panel.ts';
import { Icon } from '../widgets/icon.tsx';
import { Empty } from '../widgets/parts.tsx';
import { Split } from '../widgets/split.tsx';
import { VirtualList } from '../widgets/virtual-list.tsx';
import { FindingDetails } from './finding-details.tsx';

interface Row {
  key: string;
  finding: Finding;
  isMuted: boolean;
}

function renderRow(
  { finding: { severity, rule, subject, message, avoidableRenders }, isMuted }: Row,
  about: string,
): JSX.Element {
  return (
    <div class={isMuted ? 'finding muted' : 'finding'}>
      <Icon name={severity} label={severity} />
      <span class="grow">
        <b>{subject}</b> <span class="note">{isMuted ? `${rule}, muted` : rule}</span>
      </span>
      <span class={severity === 'warning' && !isMuted ? 'wasted' : 'note'}>
        {avoidableRenders !== null && about + plural(avoidableRenders, 'render')}
      </span>
      <span class="note message">{message}</span>
    </div>
  );
}

export function FindingsView(): JSX.Element {
  const panel = usePanel();
  const { findings, listedFindings, chosenFinding, settings } = panel;
  const rows = useMemo(
    () =>
      listedFindings.value
        .map((finding): Row => ({
          key: idOfFinding(finding),
          finding,
          isMuted: isFindingMuted(finding, settings.muted),
        }))
        .sort((a, b) => Number(a.isMuted) - Number(b.isMuted)),
    [listedFindings.value, settings.muted],
  );
  // The first is chosen once and kept, so that a change of rank does not swap the page under the reader.
  const chosen = rows.find(({ key }) => key === chosenFinding.value) ?? rows[0];
  if (chosen && chosenFinding.peek() !== chosen.key) chosenFinding.value = chosen.key;

  if (!chosen) {
    const isIncomplete = panel.diagnosis.value.unexplained !== undefined || hasUnseenStretch(panel.model);
    return (
      <Empty title={findings.value.length === 0 ? 'No findings' : 'No finding matches the filter'}>
        {findings.value.length === 0 && (
          <p>Findings come from what the app does. Use the part that feels slow, and look again.</p>
        )}
        {isIncomplete && <p>{describeOutcome(panel.model, panel.diagnosis.value)}</p>}
      </Empty>
    );
  }
  return (
    <Split detailsLabel="Finding" detailsKey={chosen.key}>
      <VirtualList
        label="Findings"
        rows={rows}
        rowHeight={44}
        selectedKey={chosen.key}
        renderRow={(row) => renderRow(row, panel.about)}
        onSelect={({ key }) => (chosenFinding.value = key)}
        onHover={(row) => panel.page.outline(row?.finding.consumers ?? [])}
      />
      <FindingDetails key={chosen.key} finding={chosen.finding} />
    </Split>
  );
}
