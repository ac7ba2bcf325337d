import { isWasted } from '../../model/activity.ts';
import { nameOf } from '../../model/entities.ts';
import type { Model } from '../../model/model.ts';
import { type Render, walkRenders } from './render-tree.ts';

interface Profile {
  name: string;
  unit: 'none' | 'milliseconds';
  weightOf: (render: Render) => number;
}

const BY_TIME: Profile = { name: 'Render time', unit: 'milliseconds', weightOf: ({ ms }) => ms ?? 0 };
const BY_COUNT: Profile = { name: 'Render count', unit: 'none', weightOf: () => 1 };

function* eventedProfile(
  model: Model,
  { name, unit, weightOf }: Profile,
  frames: Map<string, number>,
): Generator<string> {
  yield `{"type":"evented","name":"${name}","unit":"${unit}","startValue":0,"events":[`;
  let at = 0;
  let comma = '';
  for (const commit of model.commits) {
    for (const { render, opens } of walkRenders(commit)) {
      const label = nameOf(render.consumer) + (isWasted(render.group.verdict) ? ' (wasted)' : '');
      if (!frames.has(label)) frames.set(label, frames.size);
      yield `${comma}{"type":"${opens ? 'O' : 'C'}","frame":${frames.get(label)},"at":${at}}`;
      comma = ',';
      if (opens) at = Math.round((at + weightOf(render)) * 1000) / 1000;
    }
  }
  yield `],"endValue":${at}}`;
}

/** A build that times no render gets the profile by count alone. */
export function* speedscopeProfile(model: Model): Generator<string> {
  const frames = new Map<string, number>();
  yield '{"$schema":"https://www.speedscope.app/file-format-schema.json","exporter":"provider-lens","profiles":[';
  if (model.totals.ms !== undefined) {
    yield* eventedProfile(model, BY_TIME, frames);
    yield ',';
  }
  yield* eventedProfile(model, BY_COUNT, frames);
  yield `],"shared":${JSON.stringify({ frames: [...frames.keys()].map((name) => ({ name })) })}}\n`;
}
