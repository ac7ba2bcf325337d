import type { JSX } from 'preact';
import { hasProvider, isIdentityOnly } from '../../src/model/activity.ts';
import { changesOfValue, type Fact, outputsOf } from '../../src/model/describe-detail.ts';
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
  const changes = causes.filter(hasProvider).flatMap(({ change }) => change ?? []);
  const provided = changes.flatMap(({ provider, facts: { paths, writes } }) => {
    const shown = paths.slice(0, PATHS_OF_A_PROVIDER).map(({ path, before, after }) => ({
      label: `${provider.facts.token} ${pathLabel(path)}`,
      before,
      after,
    }));
    return withWriter(shown, writes, provider);
  });
  const copies = changes.filter(isIdentityOnly).map(({ provider }) => ({
    fact: { label: `${provider.facts.token}: an equal copy` },
    subject: provider,
  }));
  // New data explains more than a new function does.
  const values = facts.values.toSorted((a, b) => Number(b.change === 'data') - Number(a.change === 'data'));
  return [
    ...provided,
    ...values.flatMap((value) => withWriter(changesOfValue(value, consumer.definition), value.writes)),
    ...copies,
  ];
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
