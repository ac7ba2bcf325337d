// All fixes of one provider are one finding, and so is one kind of fix in many places.
import { groupBy, type NonEmpty } from '../group-by.ts';
import { identityOf } from '../model/identity.ts';
import type { Model } from '../model/model.ts';
import { savingOf, timeInBrackets } from '../model/savings.ts';
import { listOf, plural } from '../wording.ts';
import type { Finding } from './finding.ts';
import { type Fix, FIX_KINDS } from './fix.ts';
import { THRESHOLDS } from './thresholds.ts';
import { amountsOf, mergedEdits } from './word-finding.ts';

/** A warning, with the fixes that it asks for. */
export interface Planned {
  finding: Finding;
  fixes: NonEmpty<Fix>;
  /** A larger fix of the same provider makes it needless. It is named all the same, as it may be the easier. */
  isAlternative?: boolean;
}

export function providerKeyOf({ target }: Fix): string | undefined {
  return target.type === 'provider' ? identityOf(target) : undefined;
}

function sentencesOf({ finding: { fix, avoidableRenders }, isAlternative }: Planned): string {
  return isAlternative
    ? `Another way would spare ${plural(avoidableRenders!, 'render')} by itself. ${fix}`
    : fix;
}

function fold(same: NonEmpty<Planned>, model: Model): Planned {
  const places = same.map(({ finding }) => finding);
  const asked = same.filter(({ isAlternative }) => !isAlternative);
  const fixes = asked.flatMap((it) => it.fixes) as NonEmpty<Fix>;
  const [{ finding: first }] = same;
  const saving = savingOf(...fixes);
  const cost = `${plural(saving.renders, 'render')}${timeInBrackets(saving)}`;
  const subjects = places.map(({ subject }) => subject);
  const words = providerKeyOf(fixes[0])
    ? {
        message: `${places.map(({ message }) => message).join(' ')}${asked.length > 1 ? ` Together the fixes spare ${cost}.` : ''}`,
        fix: same.map(sentencesOf).join(' '),
      }
    : {
        subject: listOf(subjects),
        title: FIX_KINDS[fixes[0].kind].title(listOf(subjects, 2)),
        message: `The same kind of fix in ${plural(places.length, 'place')} spares ${cost}. The costliest: ${first.message}`,
        fix: `${FIX_KINDS[fixes[0].kind].inManyPlaces} in each of ${listOf(subjects, Infinity)}. Each place says how.`,
      };
  return {
    fixes,
    finding: {
      ...first,
      ...words,
      ...amountsOf(saving, model),
      providers: [...new Set(places.flatMap(({ providers }) => providers))],
      consumers: [...new Set(places.flatMap(({ consumers }) => consumers))],
      edits: mergedEdits(asked.flatMap(({ finding }) => finding.edits)),
      rewrites: asked.flatMap(({ finding }) => finding.rewrites ?? []),
      hasRestByHand: asked.some(({ finding }) => finding.hasRestByHand),
      places,
    },
  };
}

export function folded(all: Planned[], model: Model): Planned[] {
  const groups = groupBy(
    all,
    (planned) => providerKeyOf(planned.fixes[0]) ?? FIX_KINDS[planned.fixes[0].kind].inManyPlaces ?? planned,
  );
  return [...groups.values()].flatMap((same) =>
    same.length >= (providerKeyOf(same[0].fixes[0]) ? 2 : THRESHOLDS.foldFromPlaces)
      ? fold(same, model)
      : same,
  );
}
