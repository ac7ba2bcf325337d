import { groupBy, type NonEmpty, sumOf } from '../../group-by.ts';
import { lookUp, nameOf } from '../../model/entities.ts';
import type { Model } from '../../model/model.ts';
import type { Symptom } from '../../model/records.ts';
import { identityOf } from '../../model/identity.ts';
import { nearestOwn } from '../../model/origins.ts';
import { symptomsOf } from '../../model/symptoms.ts';
import { formatMs, plural } from '../../wording.ts';
import type { Advice, Rule } from '../advice.ts';
import { THRESHOLDS } from '../thresholds.ts';

type Fallback = Symptom<'fallback'>;

function adviseOn(same: NonEmpty<Fallback>): Advice {
  const { consumer, facts, sites } = same[0];
  const suspended = lookUp(consumer.document, 'consumer', facts.suspended);
  const provider = lookUp(consumer.document, 'provider', facts.provider);
  const [times, withOthers, ms] = (['times', 'withOthers', 'ms'] as const).map((key) =>
    sumOf(same, (it) => it.facts.counts[key]),
  );
  const who = suspended ? nameOf(suspended) : 'a component that was about to mount';
  const write = sites.write?.source ? sites.write : undefined;
  const change = provider
    ? `a change of ${provider.facts.token}`
    : write
      ? 'a change of state'
      : 'a change whose writer is unknown';
  const transition = `Make that change inside startTransition, so that React keeps the old content until the new is ready.`;
  const nearer = `a Suspense boundary right around ${who}.`;
  const hasTransitions = Number.parseInt(consumer.app.facts.version ?? '19') >= 18;
  const boundary = sites.place?.origin === 'app' ? sites.place.source : undefined;
  return {
    subject: suspended ? who : `Suspense in ${nameOf(consumer)}`,
    providers: provider ? [provider] : [],
    consumers: [...new Set([suspended ?? consumer, consumer])],
    message: `${plural(times!, 'time')}, ${change} made ${who} suspend, and a fallback took the place of content that was on screen, also outside that component, for ${formatMs(ms!)} in all.`,
    evidence: [
      ...(write ? [{ text: `${write.name} made the change.`, source: write.source }] : []),
      {
        text: `${who[0]!.toUpperCase()}${who.slice(1)} suspended.`,
        source: suspended?.definition.facts.source,
      },
      { text: 'This boundary showed its fallback.', source: boundary ?? consumer.definition.facts.source },
    ],
    ...(hasTransitions
      ? {
          fixKind: 'start-transition',
          fix: `${transition} A store's update cannot be a transition, so pass a value from one through useDeferredValue. Or put ${nearer}`,
          edits: [{ source: write?.source ?? suspended?.definition.facts.source, text: transition }],
          snippet: 'startTransition(() => setState(next));',
        }
      : { fixKind: 'nearer-boundary', fix: `Put ${nearer}` }),
    source: boundary ?? (suspended ?? consumer).definition.facts.source,
    target: nearestOwn(suspended ?? consumer).definition,
    cost: withOthers! >= THRESHOLDS.fallbacks ? 'fault' : 'none',
    restsOnAbsence: false,
  };
}

/** A boundary right around the component that waits is how a loading state is meant to be shown. */
function advise(model: Model): Advice[] {
  const all = symptomsOf(model, 'fallback').filter(({ facts }) => facts.counts.withOthers > 0);
  const keyOf = ({ consumer, facts }: Fallback): string =>
    identityOf((lookUp(consumer.document, 'consumer', facts.suspended) ?? consumer).definition);
  return [...groupBy(all, keyOf).values()].map(adviseOn);
}

export const suspenseFallback = { name: 'suspense-fallback', advise } as const satisfies Rule;
