import { groupBy } from '../../group-by.ts';
import { isWasted } from '../../model/activity.ts';
import { nameOf, ownerOf } from '../../model/entities.ts';
import type { Model } from '../../model/model.ts';
import { mayBeAppsOwn, nearestOwn } from '../../model/origins.ts';
import { firstConsumerOf, frameworkOf } from '../../model/patterns.ts';
import type { Definition, RenderPattern } from '../../model/records.ts';
import { type Saving, savingOf } from '../../model/savings.ts';
import { listOf } from '../../wording.ts';
import type { Advice, Rule } from '../advice.ts';
import { isFormikField } from '../form-advice.ts';
import { identifierOf } from '../identifiers.ts';
import * as memo from '../memo.ts';
import * as cost from '../render-cost.ts';
import { recreatedPropsIn, refsFirst, STABLE_FUNCTION_HINT, stablePropsOf } from '../stable-props.ts';

/** It is normal for a plain child to render with its parent. That is worth a word only in bulk. */
const BULK_RENDERS = 100;
/** A UI kit makes several renders of one element, so its renders must be more to count as much. */
const BULK_WITH_LIBRARIES = 500;

function isBulk({ patterns, renders }: Saving): boolean {
  const own = [...patterns].filter(({ definition }) => mayBeAppsOwn(definition));
  return cost.rendersIn(own) >= BULK_RENDERS || renders >= BULK_WITH_LIBRARIES;
}

/** Those that only follow a wasted render of the app's own, or of a Formik field, further up, where the better fix is. */
function followersOfWaste(patterns: RenderPattern[]): Set<RenderPattern> {
  const followers = new Set<RenderPattern>();
  const canBeSpared = (pattern: RenderPattern): boolean =>
    isWasted(pattern.verdict) &&
    (mayBeAppsOwn(pattern.definition) || isFormikField(pattern)) &&
    pattern.causes.every(
      (cause) => cause.kind === 'provider' || cause.kind === 'selector' || memo.isStoppedByMemo(cause),
    );
  // A pattern comes after its sources.
  for (const pattern of patterns)
    if (
      pattern.causes.every(memo.isPassedDown) &&
      pattern.sources.flat().some((it) => followers.has(it) || canBeSpared(it))
    )
      followers.add(pattern);
  return followers;
}

function memoise(name: string, tops: RenderPattern[], all: RenderPattern[]): Advice | [] {
  const { definition } = tops[0]!;
  const consumers = cost.consumersIn(tops);
  const props = recreatedPropsIn(tops);
  const saving = savingOf(all, memo.removedByMemo);
  const hasEqualProps = tops.some(({ causes }) => causes[0]?.kind === 'parent');
  // A `memo` that is there and does not work is a mistake at any size.
  const isMeant =
    definition.facts.memoized ||
    (hasEqualProps && consumers.some(({ subscriptions }) => subscriptions.length > 0));
  if (!isMeant && saving.renders < BULK_RENDERS) return [];
  const owners = consumers.flatMap((consumer) => ownerOf(consumer) ?? []).map(nearestOwn);
  const parents = listOf(owners.map(nameOf)) || 'its parent';
  const [owner] = owners;
  // A library's component can also render by itself, as a form's field does.
  const setOff = tops.flatMap(({ sources }) => sources.flat());
  const isByLibrary =
    setOff.length > 0 &&
    setOff.every((it) => !mayBeAppsOwn(it.definition) && !it.causes.some(memo.isPassedDown));
  const { plain, sentences } = stablePropsOf(tops);
  const withHooks = `In ${parents}, keep ${listOf(plain, 8)} stable with useCallback or useMemo, or move it out of the component.`;
  const keepStable = [...sentences, ...(plain.length > 0 ? [withHooks] : []), STABLE_FUNCTION_HINT].join(' ');
  const wrap = `Wrap ${name} in memo()${props.length > 0 ? `. ${keepStable}` : `, or create its element above ${parents} and pass it down as children.`}`;
  // New props can only be kept stable where they are written.
  const isInOwner =
    owner && props.length > 0 && (definition.facts.memoized || !mayBeAppsOwn(owner.definition));
  const toFix = isInOwner ? owner.definition : definition;
  const identifier = identifierOf(name, 'Child');
  return {
    subject: name,
    providers: [],
    consumers,
    message: `${name} rendered only because ${isByLibrary ? cost.namesIn(setOff) : parents} did, with ${props.length > 0 ? `the same data in a new ${listOf(props)}` : 'equal props'}: ${cost.describeCost(saving)}.`,
    fix: definition.facts.memoized ? keepStable : wrap,
    snippet: definition.facts.memoized
      ? undefined
      : `const ${identifier} = memo(function ${identifier}(props) { … });`,
    source: toFix.facts.source,
    toFix,
    risk: memo.isSafeToMemoise(all)
      ? null
      : `${name} may show something new with equal props, from a value that is changed in place or kept outside React, and would freeze.`,
    cost: saving,
    restsOnAbsence: false,
    isMinor: !(isMeant && hasEqualProps) && !isBulk(saving),
    kindOfFix: 'Keep the component from rendering with its parent',
  };
}

/** A library's component cannot be given `memo`, and `children` defeat it, so the fix is in the code that renders them. */
function keepElements(owner: Definition, tops: RenderPattern[]): Advice | [] {
  const saving = savingOf(tops, (_, cause) => memo.isPassedDown(cause));
  if (saving.renders < BULK_RENDERS) return [];
  const { name, source } = owner.facts;
  const parts = cost.namesIn(tops, 8);
  const consumers = cost.consumersIn(tops);
  // A hook cannot be called for each item, and which props a row needs is for its author to say.
  const isList = consumers.some(
    ({ facts, parent }) => facts.key !== undefined || parent?.facts.key !== undefined,
  );
  const how = isList
    ? 'move each item of the list into a component in memo(), with only the data that it shows as props'
    : 'keep each of those elements the same with useMemo, with only the data that it shows as dependencies';
  return {
    subject: `${cost.namesIn(tops, 1)} in ${name}`,
    providers: [],
    consumers,
    message: `As ${name} rendered, it made the elements of ${parts} anew with the same data: ${cost.describeCost(saving)}.`,
    fix: [
      ...refsFirst(owner),
      `In ${name}, ${how}. Or move the state that changes into a smaller component.`,
      STABLE_FUNCTION_HINT,
    ].join(' '),
    snippet: isList
      ? undefined
      : `const part = useMemo(() => <${identifierOf(tops[0]!.definition.facts.name)} … />, [/* what it shows */]);`,
    source,
    toFix: owner,
    risk: null,
    cost: saving,
    restsOnAbsence: false,
    isMinor: isList || saving.renders < BULK_WITH_LIBRARIES,
  };
}

function advise(model: Model): Advice[] {
  const patterns = [...model.patterns.values()].filter((pattern) => frameworkOf(pattern) === 'react');
  const followers = followersOfWaste(patterns);
  const wasted = patterns.filter(
    (pattern) =>
      pattern.verdict === 'unread' &&
      pattern.causes.length > 0 &&
      pattern.causes.every(memo.isPassedDown) &&
      !followers.has(pattern),
  );
  const canHaveMemo = ({ definition, causes }: RenderPattern): boolean =>
    mayBeAppsOwn(definition) && causes.every(memo.isStoppedByMemo);
  const byName = groupBy(patterns, ({ definition }) =>
    mayBeAppsOwn(definition) ? definition.facts.name : undefined,
  );
  const byWriter = groupBy(wasted, (pattern) => {
    const owner = ownerOf(firstConsumerOf(pattern))?.definition;
    const sources = pattern.sources.flat();
    // Where its owner did not render, a library has copied the element, and keeping it would change nothing.
    const isTop =
      sources.some(({ definition }) => definition === owner) &&
      !sources.some((it) => it.verdict === 'unread' && it.causes.every(memo.isPassedDown));
    return owner && mayBeAppsOwn(owner) && isTop && !canHaveMemo(pattern) ? owner : undefined;
  });
  return [
    ...[...groupBy(wasted.filter(canHaveMemo), ({ definition }) => definition.facts.name)].flatMap(
      ([name, tops]) => memoise(name, tops, byName.get(name)!),
    ),
    ...[...byWriter].flatMap(([owner, tops]) => keepElements(owner, tops)),
  ];
}

export const parentCascade = { name: 'parent-cascade', advise } as const satisfies Rule;
