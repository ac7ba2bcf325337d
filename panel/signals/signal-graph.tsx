import type { JSX } from 'preact';
import { useId, useMemo, useRef, useState } from 'preact/hooks';
import type { Consumer, Provider } from '../../src/model/records.ts';
import {
  countsOfSignals,
  fullNameOf,
  graphAround,
  libraryOf,
  ownerNameOf,
  type SignalGroup,
} from '../../src/model/signals.ts';
import { formatCount, plural } from '../../src/wording.ts';
import { Preview } from '../details/value-tree.tsx';
import { WrittenBy } from '../details/writers.tsx';
import { usePanel } from '../state/panel.ts';
import { keyOf } from '../tree/nodes.ts';
import { EntityLink, SourceLink } from '../widgets/links.tsx';
import { Chips, LinkButton, Section } from '../widgets/parts.tsx';
import { useSize } from '../widgets/use-size.ts';
import { layOut, NODE } from './layout.ts';

const MOST_NODES = 40;

function describeRuns({ signals }: SignalGroup): string {
  const { runs, sameResult } = countsOfSignals(signals);
  const { kind } = signals[0].facts;
  if (libraryOf(signals[0])) return plural(signals.length, 'signal');
  if (runs === null) return 'many signals';
  const noun = kind === 'signal' || kind === 'input' ? 'write' : kind === 'template' ? 'check' : 'run';
  return `${plural(runs, noun)}${sameResult ? `, ${formatCount(sameResult)} same` : ''}`;
}

const isStale = ({ signals }: SignalGroup): boolean =>
  !libraryOf(signals[0]) && signals.some((signal) => signal.isStale);

function NodeTitle({ group }: { group: SignalGroup }): JSX.Element {
  const { length, 0: first } = group.signals;
  const { name, kind } = first.facts;
  const library = libraryOf(first);
  const notes = library
    ? ['its components']
    : [isStale(group) && 'stale', name !== kind && kind, ownerNameOf(first)];
  return (
    <>
      <b>{library ?? (length > 1 ? `${name} ×${formatCount(length)}` : name)}</b>
      <span class="note">{notes.filter(Boolean).join(' · ')}</span>
    </>
  );
}

function Chosen({ group, onChoose }: { group: SignalGroup; onChoose(key: string): void }): JSX.Element {
  const [first] = group.signals;
  const related = (label: string, groups: Set<SignalGroup>): JSX.Element | false =>
    groups.size > 0 && (
      <p class="related">
        <span class="note">{label}</span>{' '}
        {[...groups].slice(0, MOST_NODES).map(({ key, signals }) => (
          <LinkButton onClick={() => onChoose(key)}>{fullNameOf(signals[0])}</LinkButton>
        ))}
      </p>
    );
  return (
    <div class="chosen-signal" role="group" aria-label="Chosen signal">
      <p>
        <b>{first.facts.name}</b>{' '}
        {first.owner && (
          <>
            in <EntityLink to={first.owner} />
          </>
        )}{' '}
        <SourceLink source={first.facts.source} />{' '}
        <Chips of={[first.facts.kind, isStale(group) && 'stale']} /> {describeRuns(group)}
      </p>
      {first.value !== undefined && group.signals.length === 1 && (
        <p>
          <span class="note">Value</span> <Preview text={first.value} />
        </p>
      )}
      {countsOfSignals(group.signals)
        .writes.slice(0, 5)
        .map((write) => (
          <WrittenBy write={write} count={write.count} />
        ))}
      {related('Depends on', group.dependsOn)}
      {related('Read by', group.dependents)}
    </div>
  );
}

/** The signals of these instances, with all that they depend on and all that depends on them. */
export function SignalGraph({ owners }: { owners: (Consumer | Provider)[] }): JSX.Element | null {
  const { model, recordings } = usePanel();
  const view = recordings.view.value;
  const around = useMemo(() => {
    const start = owners.flatMap(({ signals }) => signals ?? []);
    return start.length > 0 ? graphAround(start, model.signals) : [];
  }, [owners, view]);
  return around.length > 0 ? <Drawing around={around} /> : null;
}

function Drawing({ around }: { around: SignalGroup[] }): JSX.Element {
  const { model, isLive } = usePanel();
  const [picked, pick] = useState<{ key: string; instances: Set<string> }>();
  const chosenKey = picked?.key;
  const box = useRef<HTMLDivElement>(null);
  const { width: room } = useSize(box);
  const arrow = useId();
  const all = useMemo(() => {
    const start = picked ? [...model.signals].filter((signal) => picked.instances.has(keyOf(signal))) : [];
    return start.length > 0 ? graphAround(start, model.signals) : around;
  }, [around, picked]);
  const choose = (key: string | undefined): void => {
    const group = all.find((it) => it.key === key);
    pick(group && { key: group.key, instances: new Set(group.signals.map(keyOf)) });
  };
  const groups = all.slice(0, MOST_NODES);
  const shape = groups
    .map(({ key, dependsOn }) => `${key}<${[...dependsOn].map((it) => it.key).join()}`)
    .join('\n');
  const { width, height, corners, edges } = useMemo(() => {
    const across = layOut(groups, 'LR');
    const down = room > 0 && across.width > room ? layOut(groups, 'TB') : across;
    return down.width < across.width ? down : across;
  }, [shape, room]);
  const chosen = all.find(({ key }) => key === chosenKey);
  const tools = chosen && <LinkButton onClick={() => choose(undefined)}>Show all of its signals</LinkButton>;
  return (
    <Section title="Signals" tools={tools}>
      <div ref={box} class="signal-graph" role="group" aria-label="Signal graph">
        <div style={{ width: `${width}px`, height: `${height}px` }}>
          <svg width={width} height={height} aria-hidden="true">
            <marker
              id={arrow}
              viewBox="0 0 8 8"
              refX={8}
              refY={4}
              markerWidth={7}
              markerHeight={7}
              orient="auto"
            >
              <path d="M0,0L8,4L0,8z" />
            </marker>
            {edges.map(({ path }) => (
              <path class="edge" d={path} marker-end={`url(#${arrow})`} />
            ))}
          </svg>
          {groups.map((group) => {
            const { key, signals } = group;
            const { kind } = signals[0].facts;
            const { x, y } = corners.get(key)!;
            return (
              <button
                key={key}
                type="button"
                class={`signal-node ${kind} ${isStale(group) ? 'stale' : ''}`}
                style={{
                  left: `${x}px`,
                  top: `${y}px`,
                  width: `${NODE.width}px`,
                  height: `${NODE.height}px`,
                }}
                title={fullNameOf(signals[0])}
                aria-pressed={key === chosenKey}
                onClick={() => choose(key === chosenKey ? undefined : key)}
              >
                <NodeTitle group={group} />
                <span>{describeRuns(group)}</span>
              </button>
            );
          })}
        </div>
      </div>
      {chosen && !libraryOf(chosen.signals[0]) && <Chosen group={chosen} onChoose={choose} />}
      <p class="hint">
        An arrow leads from a signal to what reads it, and “same” counts the runs that changed nothing. Choose
        one for its value and its writers.
        {all.length > groups.length &&
          ` ${plural(all.length - groups.length, 'more is', 'more are')} left out until you do.`}
        {isLive && ' While live, runs are counted only as long as something is selected.'}
      </p>
    </Section>
  );
}
