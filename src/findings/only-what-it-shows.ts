// The general fix: whatever woke a React component for nothing, give it only what it shows.
import { type NonEmpty, sumOf } from '../group-by.ts';
import { hasProvider, isWasted } from '../model/activity.ts';
import type { Model } from '../model/model.ts';
import { mayBeAppsOwn } from '../model/origins.ts';
import { frameworkOf } from '../model/patterns.ts';
import type { Cause, Definition, Provider, RenderPattern } from '../model/records.ts';
import { causesWhere, type Saving, savingOf, timeInBrackets } from '../model/savings.ts';
import { listOf, plural } from '../wording.ts';
import type { FixWording, Proposal } from './advice.ts';
import { editsAt, hooksFor } from './code-lines.ts';
import type { Fix } from './fix.ts';
import { identifierOf } from './identifiers.ts';
import {
  getsLibrarysObjects,
  hasNewChildren,
  isPassedDown,
  isSafeToMemoise,
  keepingElements,
} from './memo.ts';
import { skippedByCompiler } from './react-compiler.ts';
import * as cost from './render-cost.ts';
import { refsFirst, sparedByStableProps, stablePropsOf } from './stable-props.ts';
import { THRESHOLDS } from './thresholds.ts';

const THROUGH_A_REF = 'Handlers read the rest from a ref to the latest values, so that they stay the same.';

function canBeKeptOut(cause: Cause): boolean {
  return (
    hasProvider(cause) ||
    cause.kind === 'state' ||
    cause.kind === 'parent' ||
    (cause.kind === 'props' && !hasNewChildren(cause))
  );
}

/** It showed something new though nothing that it reads had changed, so it shows more than can be handed to it. */
function showsOutsideState({ verdict, causes }: RenderPattern): boolean {
  const bringsNothing = (cause: Cause): boolean =>
    cause.kind === 'parent' ||
    (cause.kind === 'provider' && cause.read === false && !cause.change?.facts.recreated);
  return verdict === 'needed' && causes.every(bringsNothing);
}

/** One instance of each, the one behind the most renders first. */
function providersBehind(patterns: RenderPattern[]): Provider[] {
  return cost
    .blameProviders(patterns, () => true)
    .sort((a, b) => cost.rendersIn(b.patterns) - cost.rendersIn(a.patterns))
    .map(({ provider }) => provider);
}

/** A library's context goes by the hook that the app calls, where that is known. */
function namesOfReads(definition: Definition, providers: Provider[]): string[] {
  return providers.flatMap((provider) => {
    const hooks = mayBeAppsOwn(provider) ? [] : hooksFor(definition, provider);
    return hooks.length > 0 ? hooks.map(({ name }) => name) : provider.facts.token;
  });
}

function describeWaste(
  woken: NonEmpty<RenderPattern>,
): Pick<FixWording, 'subject' | 'providers' | 'consumers' | 'source' | 'message'> {
  const [{ definition }] = woken;
  const { name, source } = definition.facts;
  const kinds = new Set(woken.flatMap(({ causes }) => causes.map(({ kind }) => kind)));
  const reasons = [
    ...namesOfReads(definition, providersBehind(woken)),
    ...(kinds.has('state') ? ['its own state'] : []),
    ...(kinds.has('parent') || kinds.has('props') ? ['its parent'] : []),
  ];
  return {
    subject: name,
    providers: [...new Set(woken.flatMap(({ providers }) => [...(providers ?? [])]))],
    consumers: cost.consumersIn(woken),
    source,
    message: `${name} rendered ${plural(cost.rendersIn(woken), 'time')} for ${listOf(reasons, 5)}, and showed the same.`,
  };
}

function wordThinParent(woken: NonEmpty<RenderPattern>, saving: Saving, model: Model): FixWording {
  const [{ definition }] = woken;
  const { name, source } = definition.facts;
  const providers = providersBehind(woken);
  const waste = describeWaste(woken);
  const identifier = identifierOf(name);
  const split = `Make ${name} a thin parent that keeps its hooks, and move what it renders into a child in memo().`;
  return {
    ...waste,
    message: `${waste.message} That dragged ${plural(saving.renders, 'render')} along${timeInBrackets(saving)}.`,
    steps: [
      ...skippedByCompiler([definition], model),
      ...refsFirst(definition),
      split,
      'Give the child only the values that it shows, and not the objects that they come from.',
      THROUGH_A_REF,
    ],
    edits: [
      { source, text: split },
      ...providers.flatMap((provider) => {
        const hooks = hooksFor(definition, provider);
        const text = `Pass on only what ${name} shows of ${listOf(namesOfReads(definition, [provider]))}.`;
        return hooks.length > 0 ? editsAt(definition, hooks, text) : [];
      }),
    ],
    rewrites: [
      keepingElements(
        definition,
        woken.flatMap(({ followers }) => followers),
        model,
      ),
    ],
    snippet: `function ${identifier}(props) {\n  const all = useAllThatItReads();\n  const latest = useRef(all);\n  useLayoutEffect(() => {\n    latest.current = all;\n  });\n  return <${identifier}View shown={all.shown} latest={latest} />;\n}\nconst ${identifier}View = memo(function ${identifier}View({ shown, latest }) { … });`,
  };
}

function wordReadAbove(woken: NonEmpty<RenderPattern>, saving: Saving): FixWording {
  const [{ definition }] = woken;
  const { name, source, skipsEqualInputs } = definition.facts;
  const providers = providersBehind(woken);
  const hooks = providers.flatMap((provider) => hooksFor(definition, provider));
  const reads = listOf(namesOfReads(definition, providers), Infinity);
  const isForHandlers = hooks.length > 0 && hooks.every((hook) => hook.isForHandlers);
  const how = isForHandlers
    ? `${name} uses ${reads} only in handlers. Call it once, above all of them, keep the result in a ref, and hand down a function that stays the same.`
    : `Read ${reads} once, above every ${name} or through selectors, and give each ${name} only the values that it shows.`;
  const needsMemo = !skipsEqualInputs;
  const stable = stablePropsOf(woken);
  const waste = describeWaste(woken);
  return {
    ...waste,
    message: `${waste.message} That cost ${cost.describeCost(saving)}.`,
    steps: [
      how,
      ...(needsMemo ? [`Wrap ${name} in memo().`] : []),
      ...(isForHandlers ? [] : [THROUGH_A_REF]),
      ...stable.steps,
    ],
    edits: [
      ...editsAt(definition, hooks, `Take ${reads} out of ${name}.`),
      ...(needsMemo ? [{ source, text: `Wrap ${name} in memo().` }] : []),
      ...stable.edits,
    ],
    snippet: isForHandlers
      ? `const result = ${hooks[0]!.name}();\nconst latest = useRef(result);\nuseLayoutEffect(() => {\n  latest.current = result;\n});\nconst stable = useCallback((...args) => latest.current(...args), []);`
      : undefined,
  };
}

function proposalFor(all: NonEmpty<RenderPattern>, model: Model): Proposal | [] {
  const [{ definition: target }] = all;
  const wasted = all.filter(({ verdict, causes }) => isWasted(verdict) && causes.every(canBeKeptOut));
  const woken = wasted.filter(({ causes }) => !causes.every(isPassedDown));
  if (woken.length === 0 || target.facts.compiled) return [];
  const isChangedInPlace = providersBehind(woken).some(({ changedInPlace }) => changedInPlace.size > 0);
  if (wasted.some(({ followers }) => followers.some(getsLibrarysObjects))) return [];
  if (isChangedInPlace || all.some(showsOutsideState) || !isSafeToMemoise(all)) return [];

  // The parent renders as often as the component did, so each render that stays is now two.
  const instances = cost.consumersIn(all);
  const adds = sumOf(instances, ({ mounts }) => mounts) + cost.rendersIn(all) - cost.rendersIn(wasted);
  const thin: Fix = { kind: 'thin-parent', target, removes: new Map(), moves: wasted, adds, risk: null };

  const withStableProps = sparedByStableProps(all);
  const read = wasted.filter(
    (pattern) =>
      pattern.causes.every(hasProvider) ||
      (withStableProps.has(pattern) && pattern.causes.every((it) => hasProvider(it) || isPassedDown(it))),
  );
  const above: Fix = { kind: 'read-above', target, removes: causesWhere(read, () => true), risk: null };
  // For a few instances, the component above would render as often as they did.
  const isMany = instances.filter((it) => it.document === target.document).length >= THRESHOLDS.manyInstances;
  if (
    isMany &&
    read.some((it) => woken.includes(it)) &&
    savingOf(thin).renders < THRESHOLDS.nearlyAll * savingOf(above).renders
  )
    return { fix: above, word: (saving) => wordReadAbove(read as NonEmpty<RenderPattern>, saving) };
  return { fix: thin, word: (saving) => wordThinParent(wasted as NonEmpty<RenderPattern>, saving, model) };
}

export function onlyWhatItShows(model: Model): Proposal[] {
  const own = [...model.patterns.values()].filter(
    (pattern) => frameworkOf(pattern) === 'react' && mayBeAppsOwn(pattern.definition),
  );
  return cost.byComponent(own).flatMap((all) => proposalFor(all, model));
}
