import { groupBy, type NonEmpty } from '../../group-by.ts';
import { isWasted } from '../../model/activity.ts';
import { ownerOf } from '../../model/entities.ts';
import { identityOf } from '../../model/identity.ts';
import type { Model } from '../../model/model.ts';
import { mayBeAppsOwn } from '../../model/origins.ts';
import { firstConsumerOf, frameworkOf } from '../../model/patterns.ts';
import type { Definition, RenderPattern } from '../../model/records.ts';
import { causesWhere, type Saving } from '../../model/savings.ts';
import { listOf } from '../../wording.ts';
import type { FixWording, Proposal, Rule } from '../advice.ts';
import { editsAt, elementsOf } from '../code-lines.ts';
import { identifierOf } from '../identifiers.ts';
import * as memo from '../memo.ts';
import { skippedByCompiler } from '../react-compiler.ts';
import * as cost from '../render-cost.ts';
import * as props from '../stable-props.ts';

const isByParentAlone = ({ causes }: RenderPattern): boolean =>
  causes.length > 0 && causes.every(memo.isPassedDown);

/** What React Compiler has compiled is memoised already. */
function canHaveMemo(pattern: RenderPattern): boolean {
  const { definition, causes } = pattern;
  return (
    mayBeAppsOwn(definition) &&
    !definition.facts.compiled &&
    !memo.getsLibrarysObjects(pattern) &&
    !props.writerOf(pattern)?.facts.compiled &&
    causes.some(memo.isStoppedByMemo)
  );
}

function wordMemo(definition: Definition, spared: RenderPattern[], saving: Saving, model: Model): FixWording {
  const { name, source, skipsEqualInputs } = definition.facts;
  const writers = [...new Set(spared.flatMap((it) => props.writerOf(it) ?? []))];
  const parents = listOf(writers.map(({ facts }) => facts.name)) || 'its parent';
  // A library's component can also render by itself, as a form's field does.
  const setOff = spared.flatMap(({ sources }) => sources.flat());
  const isByLibrary =
    setOff.length > 0 &&
    setOff.every((it) => !mayBeAppsOwn(it.definition) && !it.causes.some(memo.isPassedDown));
  const recreated = props.recreatedPropsIn(spared);
  const hasEqual = spared.some(({ causes }) => causes.some(({ kind }) => kind === 'parent'));
  const given = [
    ...(hasEqual ? ['equal props'] : []),
    ...(recreated.length > 0 ? [`the same data in a new ${listOf(recreated)}`] : []),
  ];
  const stable = props.stablePropsOf(spared);
  const wrap = `Wrap ${name} in memo()`;
  const identifier = identifierOf(name, 'Child');
  return {
    subject: name,
    providers: [],
    consumers: cost.consumersIn(spared),
    message: `${name} rendered only because ${isByLibrary ? cost.namesIn(setOff) : parents} did, with ${given.join(' or ')}: ${cost.describeCost(saving)}.`,
    steps: [
      ...skippedByCompiler(writers, model),
      ...(skipsEqualInputs
        ? []
        : [
            recreated.length > 0
              ? `${wrap}.`
              : `${wrap}, or create its element above ${parents} and pass it down as children.`,
          ]),
      ...stable.steps,
    ],
    edits: [...(skipsEqualInputs ? [] : [{ source, text: `${wrap}.` }]), ...stable.edits],
    rewrites: [
      ...stable.rewrites,
      ...(skipsEqualInputs ? [] : [{ kind: 'memo', component: definition.facts } as const]),
    ],
    snippet: skipsEqualInputs
      ? undefined
      : `const ${identifier} = memo(function ${identifier}(props) { … });`,
    // New props can only be kept stable where they are written.
    source: (skipsEqualInputs && writers[0]?.facts.source) || source,
  };
}

function memoise(all: NonEmpty<RenderPattern>, model: Model): Proposal | [] {
  const [{ definition }] = all;
  const candidates = all.filter(canHaveMemo);
  if (!candidates.some(({ verdict }) => isWasted(verdict))) return [];
  const withStableProps = props.sparedByStableProps(all);
  // A function that showed something new has new data in its closure, and stays new however it is memoised.
  const removes = causesWhere(
    candidates,
    (cause, pattern) =>
      cause.kind === 'parent' || (memo.isStoppedByMemo(cause) && withStableProps.has(pattern)),
  );
  const isReader = candidates.some(
    (it) => it.causes[0]?.kind === 'parent' && firstConsumerOf(it).subscriptions.length > 0,
  );
  return {
    fix: {
      kind: definition.facts.skipsEqualInputs ? 'stable-props' : isReader ? 'memo-reader' : 'memo',
      target: definition,
      removes,
      risk: memo.isSafeToMemoise(all)
        ? null
        : `${definition.facts.name} may show something new with equal props, from a value that is changed in place or kept outside React, and would freeze.`,
    },
    word: (saving) => wordMemo(definition, cost.savedOf(removes.keys(), saving), saving, model),
  };
}

/** A table's row is one object whether or not it is selected, so a child that gets only the row would freeze. */
function passOnWhatChangesInPlace(owner: string, { patterns }: Saving, model: Model): string[] {
  const spared = new Set([...patterns].map(({ definition }) => definition).filter(mayBeAppsOwn));
  const withNews = [...model.patterns.values()].filter(
    ({ definition, verdict, causes }) =>
      verdict === 'needed' && spared.has(definition) && causes.every(memo.isStoppedByMemo),
  );
  if (withNews.length === 0) return [];
  return [
    `${cost.namesIn(withNews, Infinity)} also showed something new with the same data in the props, as from an object that is changed in place. Read all such values in ${owner}, and pass them as props too.`,
  ];
}

/** The twin of the general fix: a component renders rightly, and a part of what it writes did not change. */
function keepElements(tops: NonEmpty<RenderPattern>, model: Model): Proposal {
  const owner = ownerOf(firstConsumerOf(tops[0]))!.definition;
  const { name, source } = owner.facts;
  const word = (saving: Saving): FixWording => {
    const below = (pattern: RenderPattern): number => cost.rendersIn(pattern.followers) + pattern.renders;
    const spared = cost.savedOf(tops, saving).sort((a, b) => below(b) - below(a));
    const consumers = cost.consumersIn(spared);
    const parts = cost.namesIn(spared, Infinity);
    return {
      subject: `parts of ${name}`,
      providers: [],
      consumers,
      message: `As ${name} rendered, it made the elements of ${parts} anew with the same data: ${cost.describeCost(saving)}.`,
      steps: [
        ...skippedByCompiler([owner], model),
        ...props.refsFirst(owner),
        `In ${name}, move each of those elements, and each item of a list, into a child in memo(), with only the data that it shows as props. Outside a list, useMemo does as well. Or move the state that changes into a smaller component.`,
        ...passOnWhatChangesInPlace(name, saving, model),
        props.STABLE_FUNCTION_HINT,
      ],
      edits: cost
        .byComponent(spared)
        .flatMap(([{ definition }]) =>
          editsAt(
            owner,
            elementsOf(definition, owner),
            `Keep <${definition.facts.name}> the same while its data is.`,
          ),
        ),
      rewrites: [memo.keepingElements(owner, spared, model)],
      snippet: 'const Part = memo(function Part({ /* what it shows */ }) { … });',
      source,
    };
  };
  return {
    fix: { kind: 'keep-elements', target: owner, removes: causesWhere(tops, () => true), risk: null },
    word,
  };
}

const isUnchanged = (pattern: RenderPattern): boolean =>
  pattern.verdict === 'unread' && isByParentAlone(pattern);

/** The component that wrote the element, if the render is the first of a part that it made anew for nothing. */
function writerOfUnchanged(pattern: RenderPattern): Definition | undefined {
  if (!isUnchanged(pattern) || memo.getsLibrarysObjects(pattern)) return undefined;
  const owner = ownerOf(firstConsumerOf(pattern))?.definition;
  const sources = pattern.sources.flat();
  // Where its owner did not render, a library has copied the element, and keeping it would change nothing.
  const isFirst =
    sources.some(({ definition }) => definition === owner) &&
    !sources.some((it) => it.definition !== owner && isUnchanged(it));
  return owner && isFirst && mayBeAppsOwn(owner) && !owner.facts.compiled ? owner : undefined;
}

function propose(model: Model): Proposal[] {
  const patterns = [...model.patterns.values()].filter((pattern) => frameworkOf(pattern) === 'react');
  const components = cost.byComponent(patterns);
  const unsafe = new Set(
    components.filter((all) => mayBeAppsOwn(all[0].definition) && !memo.isSafeToMemoise(all)).flat(),
  );
  const byWriter = groupBy(patterns, (pattern) => {
    const writer = !unsafe.has(pattern) && writerOfUnchanged(pattern);
    return writer ? identityOf(writer) : undefined;
  });
  // Where the writer itself could be skipped, that is the fix. A part that is kept is kept in those renders too.
  const mustRender = (source: RenderPattern): boolean => !isUnchanged(source) || unsafe.has(source);
  const keepParts = (tops: NonEmpty<RenderPattern>): Proposal | [] => {
    const own = tops.filter(({ sources }) => sources.flat().every(mustRender));
    if (own.every(canHaveMemo)) return [];
    const parts = new Set(own.map(({ definition }) => definition));
    return keepElements(
      tops.filter(({ definition }) => parts.has(definition)) as NonEmpty<RenderPattern>,
      model,
    );
  };
  return [...components.flatMap((all) => memoise(all, model)), ...[...byWriter.values()].flatMap(keepParts)];
}

export const parentCascade = { name: 'parent-cascade', propose } as const satisfies Rule;
