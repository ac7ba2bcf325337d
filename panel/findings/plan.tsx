import type { JSX } from 'preact';
import { hasEstimates } from '../../src/model/savings.ts';
import { planLinesOf, type PlanLine, taskOf } from '../../src/report/plan-summary.ts';
import { formatMs, plural } from '../../src/wording.ts';
import { usePanel } from '../state/panel.ts';
import { SourceLink } from '../widgets/links.tsx';
import { usePaged } from '../widgets/paged.tsx';
import { LinkButton, Section } from '../widgets/parts.tsx';

const LINES_AT_A_TIME = 3;

/** What to do first, where, and what it saves. */
export function Plan(): JSX.Element | null {
  const panel = usePanel();
  const lines = planLinesOf(panel.diagnosis.value).filter(({ finding }) =>
    panel.matches(finding.rule, finding.subject, finding.message),
  );
  const [shown, more] = usePaged(lines, LINES_AT_A_TIME);
  if (lines.length === 0) return null;
  const savingOf = ({ adds }: PlanLine): string =>
    adds
      ? `${panel.about}${plural(adds.renders, 'render')}${panel.isTimed && adds.ms ? ` · ${formatMs(adds.ms, hasEstimates(adds))}` : ''}`
      : 'a fault';
  return (
    <Section title="Plan" tools={more}>
      <ol class="plan">
        {shown.map((line) => (
          <li>
            <LinkButton onClick={() => panel.showFinding(line.finding)}>{taskOf(line.finding)}</LinkButton>
            <SourceLink source={line.finding.source} />
            <b title="What it saves on top of the lines before it">{savingOf(line)}</b>
          </li>
        ))}
      </ol>
    </Section>
  );
}
