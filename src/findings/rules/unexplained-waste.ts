import { groupBy, knownSumOf, sumOf } from '../../group-by.ts';
import { isWasted } from '../../model/activity.ts';
import { describeCause } from '../../model/describe.ts';
import type { Model } from '../../model/model.ts';
import { appOwnersOf } from '../../model/origins.ts';
import type { Consumer, Definition, RenderPattern } from '../../model/records.ts';
import { formatMs, plural } from '../../wording.ts';
import type { Advice } from '../advice.ts';
import { THRESHOLDS } from '../thresholds.ts';

interface Amount {
  renders: number;
  /** Undefined where no render was timed. */
  ms: number | undefined;
}

/** Where waste lies: one of the app's components with the library components that it rendered. */
export interface WastePlace extends Amount {
  definition: Definition;
  consumers: Consumer[];
  /** What set most of it off. */
  cause: string;
}

/** The waste that no warning would spare. */
export interface UnexplainedWaste extends Amount {
  /** Of the wasted time, or of the wasted renders where there are no times. */
  share: number;
  /** The costliest first. */
  places: WastePlace[];
}

const weightOf = ({ renders, ms }: Amount): number => ms ?? renders;

function addUp(amounts: Amount[]): Amount {
  return { renders: sumOf(amounts, ({ renders }) => renders), ms: knownSumOf(amounts, ({ ms }) => ms) };
}

/** The render at the top of the line of causes, which nothing else in its commit brought about. */
function firstOfLine(pattern: RenderPattern): RenderPattern {
  let first = pattern;
  for (let above = first.sources.flat()[0]; above; above = first.sources.flat()[0]) first = above;
  return first;
}

function describeFirst({ definition, causes }: RenderPattern): string {
  const { facts } = definition;
  const cause = causes.find(({ kind }) => kind !== 'parent' && kind !== 'props') ?? causes[0];
  const name = `${facts.name}${facts.origin !== 'app' && facts.package ? ` of ${facts.package}` : ''}`;
  return cause ? `a render of ${name} (${describeCause(cause, definition)})` : name;
}

/** Undefined where that is a tenth of the waste or less. */
export function unexplainedWasteOf(model: Model, spared: Set<RenderPattern>): UnexplainedWaste | undefined {
  const wasted = [...model.patterns.values()].filter(({ verdict }) => isWasted(verdict));
  const left = wasted.filter((pattern) => !spared.has(pattern));
  const [all, total] = [addUp(wasted), addUp(left)];
  // Times that are all too short for the browser's clock say nothing.
  const share = all.ms ? (total.ms ?? 0) / all.ms : total.renders / all.renders;
  if (!(share > THRESHOLDS.unexplainedShare)) return undefined;
  const owners = appOwnersOf(model);
  const parts = left.flatMap((pattern) =>
    Array.from(pattern.consumers, ([consumer, renders]) => {
      const ms = pattern.ms === undefined ? undefined : (pattern.ms * renders) / pattern.renders;
      return { pattern, owner: owners.get(consumer) ?? consumer, renders, ms };
    }),
  );
  const places = [...groupBy(parts, ({ owner }) => owner.definition)]
    .map(([definition, own]) => ({ definition, own, ...addUp(own) }))
    .sort((a, b) => weightOf(b) - weightOf(a) || b.renders - a.renders)
    .slice(0, 5)
    .map(({ own, ...place }): WastePlace => {
      const byPattern = [...groupBy(own, ({ pattern }) => pattern)].map(([pattern, each]) => ({
        pattern,
        ...addUp(each),
      }));
      const byCause = [...groupBy(byPattern, ({ pattern }) => describeFirst(firstOfLine(pattern)))];
      const [cause] = byCause.reduce((a, b) => (weightOf(addUp(b[1])) > weightOf(addUp(a[1])) ? b : a));
      return { ...place, consumers: [...new Set(own.map(({ owner }) => owner))], cause };
    });
  return { ...total, share, places };
}

export function describeAmount({ renders, ms }: Amount): string {
  return `${plural(renders, 'wasted render')}${ms ? ` (${formatMs(ms)})` : ''}`;
}

/** The costliest waste always has a finding, also where no rule knows a fix for it. */
function adviseOn(waste: UnexplainedWaste | undefined): Advice[] {
  const place = waste?.places[0];
  if (!place || place.renders < THRESHOLDS.bulkRenders) return [];
  const { name, source } = place.definition.facts;
  return [
    {
      subject: name,
      providers: [],
      consumers: place.consumers,
      message: `${name} and what it renders had ${describeAmount(place)} that no advice would spare. Most of it was set off by ${place.cause}.`,
      fix: `No rule knows a safe fix. Make that change happen less often, or let ${name} render less beneath it.`,
      source,
      target: place.definition,
      cost: 'none',
      restsOnAbsence: false,
    },
  ];
}

/** It runs after the other rules, on the waste that they leave. */
export const unexplainedWaste = { name: 'unexplained-waste', onlyInforms: true, adviseOn } as const;
