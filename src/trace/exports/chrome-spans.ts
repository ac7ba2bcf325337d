import { sumOf } from '../../group-by.ts';
import { isWasted } from '../../model/activity.ts';
import { describeAction, describeCauses, describeChangedPaths } from '../../model/describe.ts';
import { nameOf } from '../../model/entities.ts';
import type { Model } from '../../model/model.ts';
import { pathLabel } from '../../wording.ts';
import { walkRenders } from './render-tree.ts';

const NOT_MEASURED = 'not measured in this build';

/** One bar on a named track. Times are whole microseconds since the recording began. */
export interface Span {
  track: string;
  name: string;
  start: number;
  end: number;
  color: 'primary' | 'secondary' | 'tertiary' | 'error';
  properties: [string, string][];
}

function* renderSpans(model: Model, microseconds: (time: number) => number): Generator<Span> {
  // Bars of one track must nest, so a commit never begins before the last one has ended.
  let cursor = 0;
  for (const commit of model.commits) {
    const ownTime = sumOf(commit.groups, ({ ms }) => ms ?? 0);
    const start = (cursor = Math.max(
      cursor,
      microseconds(commit.time - Math.max(commit.duration ?? 0, ownTime)),
    ));
    const starts: number[] = [];
    for (const { render, opens } of walkRenders(commit)) {
      const { consumer, group, ms } = render;
      if (opens) {
        starts.push(cursor);
        // Chrome leaves out a bar of no length, so the shortest has one microsecond.
        cursor += Math.max(1, Math.round((ms ?? 0) * 1000));
        continue;
      }
      yield {
        track: 'Renders',
        name: nameOf(consumer),
        start: starts.pop()!,
        end: cursor,
        color: isWasted(group.verdict) ? 'error' : 'primary',
        properties: [
          ['Verdict', group.verdict],
          ['Causes', describeCauses(group.causes, consumer)],
          ['Own time', ms === undefined ? NOT_MEASURED : `${ms} ms${group.estimated ? ', estimated' : ''}`],
        ],
      };
    }
    cursor = Math.max(cursor, microseconds(commit.time), start + 1);
    const properties: Span['properties'] = [
      ['Renders', String(commit.renders)],
      ['Wasted', String(commit.wasted)],
      ['Time', commit.duration === undefined ? NOT_MEASURED : `${commit.duration.toFixed(3)} ms`],
    ];
    yield {
      track: 'Commits',
      name: `Commit ${commit.number}`,
      start,
      end: cursor,
      color: 'secondary',
      properties,
    };
  }
}

export function* spansOf(model: Model, startedAt: number): Generator<Span> {
  const microseconds = (time: number): number => Math.max(0, Math.round((time - startedAt) * 1000));
  const span = (
    track: string,
    name: string,
    time: number,
    properties: Span['properties'] = [],
    ms = 0,
  ): Span => {
    const start = microseconds(time);
    return {
      track,
      name,
      start,
      end: start + Math.max(1, Math.round(ms * 1000)),
      color: 'tertiary',
      properties,
    };
  };
  for (const action of model.interactions) yield span('User actions', describeAction(action), action.time);
  for (const update of model.updates) {
    const { token } = update.provider.facts;
    if (update.type === 'emission') {
      yield span('Providers', `${token} emits ${update.facts.path}`, update.time);
      continue;
    }
    const paths = update.facts.paths.map(({ path, before, after }): [string, string] => [
      pathLabel(path),
      `${before ?? '(absent)'} → ${after ?? '(absent)'}`,
    ]);
    const refused = update.facts.refused ? ' (refused)' : '';
    yield span('Providers', `${token}: ${describeChangedPaths(update)}${refused}`, update.time, paths);
  }
  yield* renderSpans(model, microseconds);
  for (const { consumer, name, time, duration } of model.lifecycle) {
    yield span('Effects and hooks', `${nameOf(consumer)}: ${name}`, time, [], duration);
  }
}
