import { groupBy, type NonEmpty, sumOf } from '../../group-by.ts';
import { lookUp } from '../../model/entities.ts';
import { identityOf } from '../../model/identity.ts';
import type { Model } from '../../model/model.ts';
import { mayBeAppsOwn, nearestOwn } from '../../model/origins.ts';
import type { Consumer, Symptom } from '../../model/records.ts';
import { causesWhere } from '../../model/savings.ts';
import { symptomsOf } from '../../model/symptoms.ts';
import { listOf, plural } from '../../wording.ts';
import type { Advice, Proposal, Rule } from '../advice.ts';
import type { Edit } from '../finding.ts';
import * as cost from '../render-cost.ts';
import type { Rewrite } from '../rewrite.ts';
import { THRESHOLDS } from '../thresholds.ts';

type Remount = Symptom<'remount'>;

const LOSSES = { state: 'a state was lost', focus: 'a field lost the focus', text: 'typed text was lost' };

const componentOf = ({ consumer, facts }: Remount): Consumer | undefined =>
  lookUp(consumer.document, 'consumer', facts.component);

/** A library may render what the app has made anew, but its own inline components and lists are its own. */
const ownerOf = ({ consumer, facts }: Remount): Consumer =>
  facts.because === 'inline-component' && !facts.isWrittenInside ? nearestOwn(consumer) : consumer;

function trackFix({ facts: { list, field } }: Remount, owner: string): Pick<Advice, 'fix' | 'snippet'> {
  if (list === '@for') {
    const key = field ? `item.${field}` : '$index';
    return { fix: `In ${owner}, track ${key}.`, snippet: `@for (item of items; track ${key}) { … }` };
  }
  const key = field ? `item.${field}` : 'index';
  return {
    fix: `In ${owner}, give the ${list === 'ngFor' ? 'ngFor' : 'list or table'} a trackBy that returns ${field ? key : 'the index'}.`,
    snippet: `trackItem = (index: number, item: Item) => ${key};`,
  };
}

function wordsFor(same: NonEmpty<Remount>): Pick<Advice, 'message' | 'fix' | 'snippet'> & { edits: Edit[] } {
  const [first] = same;
  const { because, isWrittenInside, field } = first.facts;
  const { name: owner, source } = ownerOf(first).definition.facts;
  const times = sumOf(same, ({ facts }) => facts.counts.times);
  const names = listOf(
    same.flatMap((it) => componentOf(it)?.definition.facts.name ?? `<${it.facts.element}>`),
  );
  const editsOf = (text: string): Edit[] =>
    same.map((it) => ({
      source:
        (it.facts.isWrittenInside ? componentOf(it)?.definition.facts : it.sites.place)?.source ?? source,
      text,
    }));
  if (because === 'track') {
    const remedy = trackFix(first, owner);
    return {
      message: `A list in ${owner} destroyed ${plural(times, 'row')} and made ${times === 1 ? 'it' : 'them'} again for the same ${field ?? 'place'}, because it does not track its items by that.`,
      ...remedy,
      edits: editsOf(remedy.fix),
    };
  }
  const again = `${names} took the place of its like ${plural(times, 'time')}.`;
  if (because === 'unstable-key') {
    const fix = `In ${owner}, make that key from an id that stays the same for the same data, or remove it if this is no list.`;
    return {
      message: `${again} ${owner} gives it a new key each time, which comes from none of its data.`,
      fix,
      edits: editsOf(fix),
    };
  }
  const fix = isWrittenInside
    ? `Move ${names} out of ${owner}, to the top level of its file, and pass it what it takes from ${owner} as props. If it is part of a list, such as a table's columns, move that list out, or keep it in a useMemo whose dependencies stay the same.`
    : `Make ${names} once, outside ${owner}: move the call that makes it, such as styled or memo, to the top level of its file.`;
  return {
    message: `${again} It is ${isWrittenInside ? `declared inside ${owner}` : `made anew as ${owner} renders`}, so React sees a new component each time.`,
    fix,
    edits: editsOf(fix),
  };
}

function rewritesFor(same: NonEmpty<Remount>): Rewrite[] | undefined {
  const [first] = same;
  const { because, field } = first.facts;
  const component = ownerOf(first).definition.facts;
  if (because === 'track') return [{ kind: 'track', component, source: first.sites.place?.source, field }];
  const inner = same.flatMap((it) => componentOf(it)?.definition.facts ?? []);
  return because === 'inline-component' ? [{ kind: 'move-out', component, inner }] : undefined;
}

function adviseOn(same: NonEmpty<Remount>): Advice {
  const [first] = same;
  const owner = ownerOf(first);
  const { because } = first.facts;
  const totalOf = (key: keyof Remount['facts']['counts']): number =>
    sumOf(same, ({ facts }) => facts.counts[key]);
  const losses = (['state', 'focus', 'text'] as const).flatMap((key) =>
    totalOf(key) > 0 ? `${LOSSES[key]} ${plural(totalOf(key), 'time')}` : [],
  );
  const words = wordsFor(same);
  const isCostly = totalOf('times') >= THRESHOLDS.remounts;
  return {
    subject: owner.definition.facts.name,
    providers: [],
    consumers: [owner],
    ...words,
    message: `${words.message}${losses.length > 0 ? ` With that, ${listOf(losses)}.` : ''}`,
    fixKind: (
      { 'inline-component': 'move-component', 'unstable-key': 'stable-key', track: 'track-by-id' } as const
    )[because],
    rewrites: rewritesFor(same),
    source: words.edits[0]!.source,
    target: owner.definition,
    cost: losses.length > 0 ? 'fault' : isCostly ? 'work' : 'none',
    restsOnAbsence: false,
  };
}

/** Where a provider of the app's lost its state by the same mistake, `remounted-provider` says so. */
function mistakesIn(model: Model): NonEmpty<Remount>[] {
  const all = symptomsOf(model, 'remount');
  const told = new Set(
    (all.length > 0 ? [...model.providers] : []).flatMap((it) => {
      const { remount, store } = it.facts;
      return (
        (remount?.lostState &&
          (mayBeAppsOwn(it) || store) &&
          lookUp(it.document, 'consumer', remount.owner)?.definition) ||
        []
      );
    }),
  );
  const keyOf = (it: Remount): string | undefined =>
    told.has(it.consumer.definition)
      ? undefined
      : `${identityOf(ownerOf(it).definition)} ${it.facts.because} ${it.facts.isWrittenInside} ${it.facts.because === 'track' ? (it.sites.place?.source?.line ?? it.id) : ''}`;
  return [...groupBy(all, keyOf).values()];
}

function propose(model: Model): Proposal[] {
  const patterns = [...model.patterns.values()].filter(({ verdict }) => verdict === 'remount');
  return mistakesIn(model).map((same): Proposal => {
    const advice = adviseOn(same);
    const removes = causesWhere(patterns, (cause, { definition }) =>
      same.some(
        (it) =>
          cause.kind === 'remount' && cause.symptom === it.id && it.consumer.document === definition.document,
      ),
    );
    return {
      fix: {
        kind: advice.fixKind as 'move-component',
        target: ownerOf(same[0]).definition,
        removes,
        risk: null,
      },
      word: (saving) => ({
        ...advice,
        consumers: [...advice.consumers, ...cost.consumersIn(saving.direct)],
        message: `${advice.message} That cost ${cost.describeCost(saving, 'mount')}, of ${cost.namesIn(saving.direct)}.`,
        steps: [advice.fix],
        isFault: advice.cost === 'fault' || undefined,
      }),
    };
  });
}

const advise = (model: Model): Advice[] => mistakesIn(model).map(adviseOn);

export const remountedComponent = { name: 'remounted-component', advise, propose } as const satisfies Rule;
