import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { hasProvider } from '../../src/model/activity.ts';
import { describeAction, describeCause } from '../../src/model/describe.ts';
import { chainAbove, type Reason, reasonsOf } from '../../src/model/reasons.ts';
import type { Commit, Consumer, Renders } from '../../src/model/records.ts';
import { formatCount, plural } from '../../src/wording.ts';
import { usePanel } from '../state/panel.ts';
import { EntityLink, SourceLink } from '../widgets/links.tsx';
import { PagedList } from '../widgets/paged.tsx';
import { LinkButton, Section, VERDICT_MEANINGS, VerdictChip } from '../widgets/parts.tsx';
import { RenderDetail } from './render-detail.tsx';

const REASONS_AT_A_TIME = 4;

function CommitLink({ commit }: { commit: Commit }): JSX.Element {
  const panel = usePanel();
  return <LinkButton onClick={() => panel.showCommit(commit)}>Commit {commit.number}</LinkButton>;
}

function Start({ commit: { action, startedBy } }: { commit: Commit }): JSX.Element | null {
  const panel = usePanel();
  if (action)
    return (
      <li>
        <LinkButton onClick={() => panel.showInteraction(action)}>{describeAction(action)}</LinkButton>
      </li>
    );
  return startedBy ? (
    <li>
      {startedBy.name} <SourceLink source={startedBy.source} />
    </li>
  ) : null;
}

function ReasonBody({ reason }: { reason: Reason }): JSX.Element {
  const { isLive, recordings } = usePanel();
  const example = reason.neededExample ?? reason.example;
  const links = chainAbove(reason);
  const hasStart = example && (example.commit.action ?? example.commit.startedBy);
  return (
    <div class="reason-body">
      {(links.length > 0 || hasStart) && (
        <div class="facts" role="group" aria-label="Chain">
          <span class="note">After</span>
          <ol class="breadcrumbs">
            {example && <Start commit={example.commit} />}
            {links.map(({ subject, description }) => (
              <li>
                <EntityLink to={subject} /> {description && <span class="note">({description})</span>}
              </li>
            ))}
          </ol>
        </div>
      )}
      {example ? (
        <>
          <RenderDetail render={example} />
          <p class="note">
            The values are those of one such render: <CommitLink commit={example.commit} />{' '}
            <VerdictChip verdict={example.verdict} />
          </p>
        </>
      ) : (
        <p class="hint">
          {isLive && !recordings.isRecording.value
            ? 'Its values show from its next such render, while it stays selected.'
            : 'The recording has no values for these renders. It keeps some for each of the app’s own components.'}
        </p>
      )}
    </div>
  );
}

/** A component's renders by reason, with the commonest open. */
export function Reasons({ consumers }: { consumers: Consumer[] }): JSX.Element | null {
  const { model, recordings, about } = usePanel();
  const reasons = useMemo(() => reasonsOf(model, consumers), [consumers, recordings.view.value]);
  const [toggled, setToggled] = useState<ReadonlyMap<string, boolean>>(new Map());
  if (reasons.length === 0) return null;
  // The commonest reason may be all waste, and then what the component did would be behind a click.
  const openFirst = [reasons[0], reasons.find(({ neededExample }) => neededExample)];
  return (
    <Section title="Why it rendered">
      <PagedList items={reasons} pageSize={REASONS_AT_A_TIME}>
        {(reason) => {
          const { description, renders, wasted, unknown } = reason;
          const isOpen = toggled.get(description) ?? openFirst.includes(reason);
          return (
            <>
              <button
                type="button"
                class="reason"
                aria-expanded={isOpen}
                onClick={() => setToggled(new Map(toggled).set(description, !isOpen))}
              >
                <b class="grow">{description}</b>
                <span class="reason-counts">
                  {plural(renders, 'render')}
                  {wasted > 0 && <span class="wasted">, {about + formatCount(wasted)} wasted</span>}
                  {unknown > 0 && `, ${formatCount(unknown)} unknown`}
                </span>
              </button>
              {isOpen && <ReasonBody reason={reason} />}
            </>
          );
        }}
      </PagedList>
    </Section>
  );
}

export function LastRender({ consumer, render }: { consumer: Consumer; render: Renders }): JSX.Element {
  const { verdict, causes, commit } = render;
  const detail = consumer.lastDetail?.commit === commit ? consumer.lastDetail : undefined;
  return (
    <Section title="Why it last rendered" tools={<CommitLink commit={commit} />}>
      <p>
        <VerdictChip verdict={verdict} />{' '}
        {!(detail && verdict === 'needed') && (
          <span class="note">{VERDICT_MEANINGS[verdict].replace('Wasted: i', 'I')}</span>
        )}
      </p>
      <ul class="items causes">
        {commit.action && <li class="note">After {describeAction(commit.action)}</li>}
        {causes.map((cause) => {
          const text = describeCause(cause, consumer.definition);
          return <li>{hasProvider(cause) ? <EntityLink to={cause.provider}>{text}</EntityLink> : text}</li>;
        })}
      </ul>
      {detail && <RenderDetail render={detail} />}
    </Section>
  );
}
