import { sumOf } from '../../group-by.ts';
import { hasProvider, isNewIdentity } from '../../model/activity.ts';
import { lookUp, ownerOf } from '../../model/entities.ts';
import type { Model } from '../../model/model.ts';
import { mayBeAppsOwn } from '../../model/origins.ts';
import { firstConsumerOf } from '../../model/patterns.ts';
import type { Cause, Definition, Provider, RenderPattern } from '../../model/records.ts';
import { causesWhere } from '../../model/savings.ts';
import { describeWriter, writersOf } from '../../model/writers.ts';
import { childPath, pathSteps, stepKey } from '../../protocol/paths.ts';
import { listOf, plural } from '../../wording.ts';
import type { FixWording, Proposal, Rule } from '../advice.ts';
import { editsAt, elementsOf } from '../code-lines.ts';
import type { Fix } from '../fix.ts';
import { distinctIdentifiers, identifierOf } from '../identifiers.ts';
import { blameValues } from '../providers-to-fix.ts';
import { skippedByCompiler } from '../react-compiler.ts';
import * as cost from '../render-cost.ts';
import type { Rewrite } from '../rewrite.ts';
import { recreatedPropsIn, refsFirst } from '../stable-props.ts';
import { functionAdvice, isSparedIfUnread, isValueMemoised, valueAdvice } from '../stable-value.ts';

type Remedy = Pick<Fix, 'kind' | 'target'> &
  Pick<FixWording, 'steps' | 'edits' | 'snippet' | 'writers' | 'rewrites'>;

const KEYS_IN_SNIPPET = 6;

/** The value as code, in its own shape and with its own keys, and what it depends on. */
function literalOf(steps: string[], identifierFor: (name: string) => string): [string, string] {
  if (steps.some((step) => /^\[[\d*]/.test(step))) return ['[/* its items */]', '/* its items */'];
  if (steps.some((step) => step.startsWith('get(')))
    return ['new Map(/* its entries */)', '/* its entries */'];
  if (
    steps.length === 0 ||
    steps.length > KEYS_IN_SNIPPET ||
    steps.some((step) => step.startsWith('[Symbol('))
  )
    return ['({ /* its fields */ })', '/* its fields */'];
  const names = steps.map((step) => identifierFor(stepKey(step)));
  const fields = steps.map((step, index) =>
    step === names[index] ? step : `${step.replace(/^\[(.*)\]$/s, '$1')}: ${names[index]}`,
  );
  return [`({ ${fields.join(', ')} })`, names.join(', ')];
}

function snippetFor(provider: Provider): string {
  const known = [
    ...(provider.facts.fields ?? []).map((name) => childPath('', name)),
    ...[...provider.subscriptions].flatMap(({ facts }) => facts.paths ?? []),
    ...provider.recreatedPaths.keys(),
    ...provider.changedPaths.keys(),
  ];
  const steps = [...new Set(known.flatMap((path) => pathSteps(path)[0] ?? []))];
  const identifierFor = distinctIdentifiers();
  const [literal, dependencies] = literalOf(steps, identifierFor);
  const value = identifierFor('value');
  return `const ${value} = useMemo(() => ${literal}, [${dependencies}]);\n<${identifierOf(provider.facts.token)}.Provider value={${value}}>`;
}

/** Undefined where React Compiler has memoised the value already. */
function fixInProvider(provider: Provider, model: Model): Remedy | undefined {
  const { token, kind } = provider.facts;
  const common = { kind: 'memoise-value', target: provider } as const;
  if (kind !== 'context')
    return {
      ...common,
      steps: [
        `Keep the old object when the data of ${token} has not changed, or give its signal an "equal" function.`,
      ],
    };
  const host = lookUp(provider.document, 'consumer', provider.scope.facts.host)?.definition;
  if (host?.facts.compiled) return undefined;
  const skipped = skippedByCompiler(host ? [host] : [], model);
  const { plain, sentences } = functionAdvice(provider);
  const [where, functions] = [`In ${provider.scope.facts.name}`, listOf(plain, Infinity)];
  const rewrites: Rewrite[] = [{ kind: 'memoise-value', source: provider.facts.source }];
  if (isValueMemoised(provider)) {
    const wrap = functions ? [`Wrap ${functions} in useCallback.`] : [];
    return {
      ...common,
      rewrites,
      steps: [...skipped, `${where}:`, ...valueAdvice(provider), ...wrap, ...sentences],
    };
  }
  return {
    ...common,
    steps: [
      ...skipped,
      `${where}, wrap the value in useMemo${functions && `, and ${functions} in useCallback`}.`,
      ...sentences,
    ],
    rewrites,
    snippet: snippetFor(provider),
  };
}

/** The value is new only because a state is, so no memoising helps. */
function fixInWriters(provider: Provider, providers: Provider[]): Remedy {
  const writers = writersOf(providers).filter(({ equalCopies, source }) => equalCopies > 0 && source);
  const states = [...(provider.memos.get('')?.values() ?? [])].filter(({ kind }) => kind === 'copied');
  const state = listOf(states.map(({ name }) => name)) || 'a state';
  const who = listOf(
    writers.map((writer) => describeWriter(writer)),
    Infinity,
  );
  const text = 'Return the old state when nothing changes.';
  return {
    kind: 'keep-state',
    target: provider,
    steps: [
      `In ${provider.scope.facts.name}, ${state} is set to a copy with the same data${who && ` by ${who}`}.`,
      text,
    ],
    edits: writers.length > 0 ? writers.map(({ source }) => ({ source, text })) : undefined,
    snippet: 'setState((old) => (old.field === next ? old : { ...old, field: next }));',
    writers,
  };
}

/** A value that is a prop, or that a library memoises, is new only for new props. Follows those up to the app's component. */
function fixInOwner(provider: Provider, patterns: RenderPattern[]): Remedy | undefined {
  if (provider.fromProp === undefined && (mayBeAppsOwn(provider) || !isValueMemoised(provider)))
    return undefined;
  const costliest = patterns.reduce((a, b) => (b.renders > a.renders ? b : a));
  let above =
    costliest.sources[
      costliest.causes.findIndex(
        (cause) => hasProvider(cause) && cause.provider.facts.tokenId === provider.facts.tokenId,
      )
    ]?.[0];
  for (; above?.causes.length === 1; above = above.sources[0]!.at(-1)) {
    const props = recreatedPropsIn([above]).filter((name) => name !== 'children');
    const owner: Definition | undefined = ownerOf(firstConsumerOf(above))?.definition;
    if (props.length === 0) return undefined;
    if (!owner || !mayBeAppsOwn(owner)) continue;
    if (owner.facts.compiled) return undefined;
    const isHost = above.definition.facts.name === provider.scope.facts.name;
    const stable = (isHost && provider.fromProp) || listOf(props, Infinity);
    const fix = `In ${owner.facts.name}, keep ${stable} of <${above.definition.facts.name}> stable: move it out of the component, or wrap it in useMemo.`;
    return {
      kind: 'memoise-value',
      target: owner,
      steps: [fix, ...(owner.facts.renderCode ? refsFirst(owner) : [])],
      edits: editsAt(owner, elementsOf(above.definition, owner), fix),
      rewrites: [{ kind: 'stable-props', component: owner.facts, child: above.definition.facts, props }],
    };
  }
  return undefined;
}

const isStateCopy = (cause: Cause): boolean => hasProvider(cause) && cause.change?.facts.isStateCopy === true;

function proposalsFor(model: Model, ofCopies: boolean): Proposal[] {
  // A value that is changed in place has a new identity for a reason, and `mutated-state` says what to do.
  const isToBlame = (cause: Cause): boolean =>
    hasProvider(cause) &&
    isNewIdentity(cause) &&
    isStateCopy(cause) === ofCopies &&
    !cause.provider.mutations;
  return blameValues(model, isToBlame).flatMap(
    ({ provider, providers, patterns, isOfToken }): Proposal | [] => {
      const remedy = ofCopies
        ? fixInWriters(provider, providers)
        : (fixInOwner(provider, patterns) ?? fixInProvider(provider, model));
      if (!remedy) return [];
      const { kind, target, ...words } = remedy;
      const removes = causesWhere(
        patterns,
        (cause, pattern) => isOfToken(cause) && isToBlame(cause) && isSparedIfUnread(pattern, cause),
      );
      const { token } = provider.facts;
      const copies = sumOf(providers, ({ stateCopies }) => stateCopies);
      const times = ofCopies ? copies : sumOf(providers, ({ identityChanges }) => identityChanges) - copies;
      return {
        fix: { kind, target, removes, risk: cost.riskOfChangeInPlace(providers) },
        word(saving) {
          const spared = cost.savedOf(patterns, saving);
          return {
            subject: token,
            providers,
            consumers: cost.consumersIn(spared),
            message: `${token} got a new value with the same data ${plural(times, 'time')}, and ${cost.namesIn(spared)} rendered for it: ${cost.describeCost(saving)}.`,
            source: words.writers?.[0]?.source ?? target.facts.source,
            ...words,
          };
        },
      };
    },
  );
}

const propose = (model: Model): Proposal[] => [...proposalsFor(model, false), ...proposalsFor(model, true)];

export const unstableValue = { name: 'unstable-value', propose } as const satisfies Rule;
