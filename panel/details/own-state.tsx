import type { JSX } from 'preact';
import { nameOfValue } from '../../src/model/describe-detail.ts';
import type { Consumer } from '../../src/model/records.ts';
import { usePanel } from '../state/panel.ts';
import { Grid } from '../widgets/grid.tsx';
import { Section } from '../widgets/parts.tsx';
import { Preview, ValueTree } from './value-tree.tsx';

const TITLE = 'Its own state';

/** From the page while it is there, and otherwise as its last detail has it. */
export function OwnState({ consumer }: { consumer: Consumer }): JSX.Element | null {
  const { isLive, page } = usePanel();
  if (isLive && page.canReach(consumer))
    return <ValueTree key={consumer.id} title={TITLE} subject={consumer} />;
  const { lastDetail, definition } = consumer;
  if (!lastDetail || lastDetail.facts.values.length === 0) return null;
  return (
    <Section title={TITLE} tools={<span class="note">as of commit {lastDetail.commit.number}</span>}>
      <Grid
        label={TITLE}
        columns={['Name', 'Kind', 'Value']}
        rows={lastDetail.facts.values}
        cellsOf={(value) => [
          <code class="key">{nameOfValue(value, definition)}</code>,
          value.kind,
          <Preview text={value.preview} />,
        ]}
      />
    </Section>
  );
}
