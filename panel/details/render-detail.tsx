import type { JSX } from 'preact';
import { hasProvider } from '../../src/model/activity.ts';
import {
  changesOfValue,
  describeOutput,
  type Fact,
  SHOWN_FURTHER_DOWN,
  subjectOfOutput,
} from '../../src/model/describe-detail.ts';
import type { DetailedRender } from '../../src/model/records.ts';
import type { Write } from '../../src/protocol/events.ts';
import { pathLabel } from '../../src/wording.ts';
import { EntityLink, SourceLink } from '../widgets/links.tsx';
import { PagedList } from '../widgets/paged.tsx';
import { Preview } from './value-tree.tsx';
import { WrittenBy } from './writers.tsx';

const FACTS_AT_A_TIME = 5;
const PATHS_OF_A_PROVIDER = 3;

interface Line {
  fact: Fact;
  /** What its label leads to. */
  subject?: Parameters<typeof EntityLink>[0]['to'] | undefined;
  writes?: Write[] | undefined;
}

function FactLine({ fact: { label, before, after, source }, subject, writes = [] }: Line): JSX.Element {
  return (
    <>
      {subject ? <EntityLink to={subject}>{label}</EntityLink> : label}
      {(before !== undefined || after !== undefined) && (
        <>
          : <Preview text={before} /> → <Preview text={after} />
        </>
      )}{' '}
      <SourceLink source={source} />
      {writes.slice(0, 2).map((write) => (
        <WrittenBy write={write} />
      ))}
    </>
  );
}

function Lines({ title, lines }: { title: string; lines: Line[] }): JSX.Element | null {
  if (lines.length === 0) return null;
  return (
    <div class="facts" role="group" aria-label={title}>
      <span class="note">{title}</span>
      <div>
        <PagedList items={lines} pageSize={FACTS_AT_A_TIME}>
          {(line) => <FactLine {...line} />}
        </PagedList>
      </div>
    </div>
  );
}

/** The writer stands once, after the last of the paths that it wrote. */
function withWriter(facts: Fact[], writes: Write[] | undefined, subject?: Line['subject']): Line[] {
  return facts.map((fact, index) => ({
    fact,
    subject,
    writes: index === facts.length - 1 ? writes : undefined,
  }));
}

function changesFor({ causes, facts, consumer }: DetailedRender): Line[] {
  const provided = causes.filter(hasProvider).flatMap(({ provider, change }) => {
    const { token } = provider.facts;
    const paths = (change?.facts.paths ?? [])
      .slice(0, PATHS_OF_A_PROVIDER)
      .map(({ path, before, after }): Fact => ({ label: `${token} ${pathLabel(path)}`, before, after }));
    return change
      ? withWriter(
          paths.length > 0 ? paths : [{ label: `${token}: an equal copy` }],
          change.facts.writes,
          provider,
        )
      : [];
  });
  // New data explains more than a new function does.
  const values = facts.values.toSorted((a, b) => Number(b.change === 'data') - Number(a.change === 'data'));
  return [
    ...provided,
    ...values.flatMap((value) => withWriter(changesOfValue(value, consumer.definition), value.writes)),
  ];
}

function outputsOf({ facts, consumer, verdict }: DetailedRender): Line[] {
  if (verdict !== 'needed') return [];
  if (facts.outputs.length === 0) return [{ fact: { label: SHOWN_FURTHER_DOWN } }];
  return facts.outputs.map((output) => {
    const subject = subjectOfOutput(output, consumer);
    return {
      fact: describeOutput(output, consumer),
      subject: subject?.type === 'signal' ? undefined : subject,
    };
  });
}

/** What changed for one render, and what came of it. */
export function RenderDetail({ render }: { render: DetailedRender }): JSX.Element {
  return (
    <>
      <Lines title="Changed" lines={changesFor(render)} />
      <Lines title="Needed for" lines={outputsOf(render)} />
    </>
  );
}
