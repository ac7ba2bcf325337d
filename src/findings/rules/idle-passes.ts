import { groupBy, type NonEmpty, sumOf } from '../../group-by.ts';
import { selfAndAncestors } from '../../model/entities.ts';
import type { Model } from '../../model/model.ts';
import { firstConsumerOf } from '../../model/patterns.ts';
import type { Definition, PassTally, RenderPattern } from '../../model/records.ts';
import { causesWhere } from '../../model/savings.ts';
import { describeTrigger } from '../../model/triggers.ts';
import { plural } from '../../wording.ts';
import type { Proposal, Rule } from '../advice.ts';
import * as cost from '../render-cost.ts';
import { THRESHOLDS } from '../thresholds.ts';

const rootOf = (pattern: RenderPattern): Definition =>
  selfAndAncestors(firstConsumerOf(pattern)).at(-1)!.definition;

function coalesce(patterns: NonEmpty<RenderPattern>, { passTallies }: Model): Proposal | [] {
  const passes = sumOf(passTallies.values(), ({ coalescible }) => coalescible);
  if (passes < THRESHOLDS.idlePasses) return [];
  const target = rootOf(patterns[0]);
  const text =
    'Where the app is bootstrapped, turn on event coalescing. Code that reads the DOM right after an event must then wait for the pass.';
  return {
    fix: { kind: 'coalesce-events', target, removes: causesWhere(patterns, () => true), risk: null },
    word: (saving) => ({
      subject: 'events that start several passes',
      providers: [],
      consumers: cost.consumersIn(saving.direct),
      message: `zone.js starts a pass for each listener, so one key or click starts several. ${plural(passes, 'such pass', 'such passes')} changed nothing, and cost ${cost.describeCost(saving, 'check')}.`,
      evidence: [...passTallies.values()]
        .filter(({ coalescible }) => coalescible > 0)
        .sort((a, b) => b.coalescible - a.coalescible)
        .slice(0, 5)
        .map(({ start, coalescible }) => ({
          text: `${describeTrigger(start)} started ${coalescible} of them.`,
          source: start.source,
        })),
      steps: [text],
      edits: [{ text }],
      rewrites: [{ kind: 'coalesce-events' }],
      snippet: 'providers: [provideZoneChangeDetection({ eventCoalescing: true })]',
    }),
  };
}

function runOutside(tally: PassTally, patterns: NonEmpty<RenderPattern>): Proposal | [] {
  const { start, listener, passes, idle, setsUpMore } = tally;
  // A pass that changed something would be lost, and so would the one for a request's answer.
  if (idle < THRESHOLDS.idlePasses || idle < passes || setsUpMore || start.package) return [];
  if (!start.byZone && !listener) return [];
  const host = listener?.facts.name ?? /^_?(\w+)_HostBindings$/.exec(start.setUpIn ?? '')?.[1];
  const subject = host ? `${start.name} in ${host}` : describeTrigger(start);
  const source = start.source ?? listener?.facts.source;
  const what = start.kind === 'event' ? 'listener' : 'timer';
  const reenter =
    'Where its callback changes what is shown, set a signal there, or wrap that part in zone.run.';
  const text = host
    ? `In ${host}, take the ${start.name} listener out of the ${listener ? 'template' : 'host bindings'}, add it with addEventListener${start.byZone ? ' inside NgZone.runOutsideAngular' : ''}, and remove it on destroy. ${reenter}`
    : `Set the ${what} up inside NgZone.runOutsideAngular. ${reenter}`;
  return {
    fix: {
      kind: 'run-outside',
      target: listener ?? rootOf(patterns[0]),
      removes: causesWhere(patterns, () => true),
      risk: null,
    },
    word: (saving) => ({
      subject,
      providers: [],
      consumers: cost.consumersIn(saving.direct),
      message: `${subject} started ${plural(passes, 'pass', 'passes')}, and none changed a binding: ${cost.describeCost(saving, 'check')}.${source ? '' : " Its line is unknown, as that takes a source map, and a recording from the page's load."}`,
      steps: [text],
      rewrites: host ? undefined : [{ kind: 'run-outside', source }],
      snippet: `inject(NgZone).runOutsideAngular(() => ${start.kind === 'event' ? `target.addEventListener('${start.name}', …)` : `${start.name}(…)`});`,
      source,
    }),
  };
}

function propose(model: Model): Proposal[] {
  return [...groupBy(model.patterns.values(), ({ idleIn }) => idleIn)].flatMap(([idleIn, patterns]) =>
    idleIn === 'coalescible' ? coalesce(patterns, model) : runOutside(idleIn, patterns),
  );
}

export const idlePasses = { name: 'idle-passes', propose } as const satisfies Rule;
