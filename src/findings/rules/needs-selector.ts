import { hasProvider, isWasted, isNewIdentity } from '../../model/activity.ts';
import { identityOf } from '../../model/identity.ts';
import type { Model } from '../../model/model.ts';
import { mayBeAppsOwn } from '../../model/origins.ts';
import { frameworkOf } from '../../model/patterns.ts';
import type { Consumer, Provider, ProviderCause, RenderPattern } from '../../model/records.ts';
import { causesWhere } from '../../model/savings.ts';
import { covers, joinPaths, overlaps } from '../../protocol/paths.ts';
import { listOf, pathLabel, plural } from '../../wording.ts';
import type { Proposal, Remedy, Rule } from '../advice.ts';
import { narrowerAngularRead } from '../angular-store-advice.ts';
import { editsAt, hooksFor } from '../code-lines.ts';
import { identifierOf } from '../identifiers.ts';
import { isPassedDown } from '../memo.ts';
import { onlyWhatItShows } from '../only-what-it-shows.ts';
import { blameValues } from '../providers-to-fix.ts';
import * as cost from '../render-cost.ts';
import { narrowerRead } from '../store-advice.ts';
import { THRESHOLDS } from '../thresholds.ts';

function remedyFor(provider: Provider, patterns: RenderPattern[], path: string): Remedy {
  const names = cost.namesIn(patterns, Infinity);
  if (provider.scope.app.facts.framework === 'angular') return narrowerAngularRead(provider, names, path);
  if (provider.facts.kind === 'store') return narrowerRead(provider, names, path);
  return {
    fix: `Provide a stable store in ${provider.facts.token}, and let ${names} select only the answer that it shows.`,
    snippet: `const store = useContext(${identifierOf(provider.facts.token)});\nconst isMine = useSyncExternalStore(store.subscribe, () => ${joinPaths('store.getState()', path)} === mine);`,
  };
}

/** One change can have many paths, of which the advice is about those that were read. */
function changedAndRead(patterns: RenderPattern[], consumers: Consumer[], providers: Provider[]): string[] {
  const subscriptions = consumers.flatMap((consumer) => consumer.subscriptions);
  const ofStore = subscriptions.filter(({ provider }) => provider && providers.includes(provider));
  const read = [...new Set(ofStore.flatMap(({ facts }) => facts.paths ?? ''))];
  const changed = cost.changedPathsIn(patterns);
  const both = changed.filter((path) => read.some((each) => overlaps(each, path)));
  return both.length > 0 ? both : changed;
}

const sameOutputIn = (patterns: RenderPattern[]): RenderPattern[] =>
  patterns.filter(({ verdict }) => verdict === 'same-output');
const isMostlySame = (patterns: RenderPattern[]): boolean =>
  cost.rendersIn(sameOutputIn(patterns)) >= THRESHOLDS.nearlyAll * cost.rendersIn(patterns);

/** A render with another real cause would stay, and so would the check of a component that is always checked. */
function mayBeSelected(cause: ProviderCause, pattern: RenderPattern): boolean {
  return (
    !(cause.kind === 'selector' && cause.sameData) &&
    pattern.causes.every((it) => hasProvider(it) || isPassedDown(it)) &&
    (frameworkOf(pattern) === 'react' || pattern.definition.facts.skipsEqualInputs === true)
  );
}

function selectAnswers(model: Model): Proposal[] {
  return blameValues(model, mayBeSelected).flatMap(
    ({ provider, providers, patterns, isOfToken }): Proposal | [] => {
      const allReading = patterns.filter(({ causes }) =>
        causes.some(
          (it) => isOfToken(it) && (it.kind === 'selector' || (it.read !== false && !isNewIdentity(it))),
        ),
      );
      // Each component selects a part of its own from a store, so one that needs its renders says nothing of the others.
      const reading =
        provider.facts.kind === 'store'
          ? cost.byComponent(allReading).filter(isMostlySame).flat()
          : allReading;
      const same = sameOutputIn(reading);
      const consumers = cost.consumersIn(same);
      if (consumers.length < THRESHOLDS.manyInstances || !isMostlySame(reading)) return [];
      // With a selector, those that are named no longer render for what they do not read either.
      const readers = cost.byComponent(same).map(([{ definition }]) => definition);
      const named = new Set(readers.map(identityOf));
      const removes = causesWhere(
        patterns.filter(({ definition, verdict }) => named.has(identityOf(definition)) && isWasted(verdict)),
        isOfToken,
      );
      const { token, kind } = provider.facts;
      const target = kind === 'context' ? provider : readers[0]!;
      return {
        fix: { kind: 'select-answer', target, removes, risk: cost.riskOfChangeInPlace(providers) },
        word(saving) {
          const paths = changedAndRead(same, consumers, providers);
          const { fix, snippet } = remedyFor(provider, same, paths[0] ?? '');
          const withNews = cost.rendersIn(reading) - cost.rendersIn(same);
          return {
            subject: token,
            providers,
            consumers,
            message: `${plural(consumers.length, 'instance')} of ${cost.namesIn(same)} rendered when ${token} changed at ${listOf(paths.map(pathLabel))}. ${withNews > 0 ? `Only ${plural(withNews, 'render')}` : 'No render'} showed something new. The output stayed the same in ${cost.describeCost(saving)}.`,
            steps: [fix],
            snippet,
            rewrites:
              kind === 'store' && frameworkOf(same[0]!) === 'react'
                ? readers.map(({ facts }) => ({ kind: 'narrow-selector', component: facts }))
                : undefined,
            edits: [
              ...(kind === 'context'
                ? [{ source: target.facts.source, text: `Provide a stable store in ${token}.` }]
                : []),
              ...readers
                .filter(mayBeAppsOwn)
                .flatMap((it) =>
                  editsAt(it, hooksFor(it, provider), `Take only what ${it.facts.name} shows of ${token}.`),
                ),
            ],
            source: target.facts.source,
          };
        },
      };
    },
  );
}

/** `const [, set] = useAtom(atom)` subscribes to a value that it drops. */
function takeSetters(model: Model): Proposal[] {
  const isAtom = ({ provider }: ProviderCause): boolean => provider.facts.store?.library === 'Jotai';
  return cost.blameProviders(model.patterns.values(), isAtom).flatMap(({ providers, patterns, isOfToken }) =>
    cost.byComponent(patterns).flatMap((own): Proposal | [] => {
      const [{ definition }] = own;
      const { name, source, renderCode } = definition.facts;
      const calls = (renderCode?.hooks ?? []).filter(
        (hook) => hook.name === 'useAtom' && hook.takes?.includes('0') === false,
      );
      const atoms = calls.flatMap(({ names }) => names);
      const wasted = own.filter(
        ({ verdict, changedPaths = [] }) =>
          isWasted(verdict) && [...changedPaths].every((path) => atoms.some((atom) => covers(atom, path))),
      );
      if (atoms.length === 0 || wasted.length === 0) return [];
      return {
        fix: { kind: 'take-setter', target: definition, removes: causesWhere(wasted, isOfToken), risk: null },
        word: (saving) => ({
          subject: name,
          providers,
          consumers: cost.consumersIn(wasted),
          message: `${name} takes only the setter of ${listOf(atoms)} from useAtom, and still rendered when the value changed: ${cost.describeCost(saving)}.`,
          steps: [`In ${name}, call useSetAtom in place of useAtom for ${listOf(atoms, Infinity)}.`],
          rewrites: [{ kind: 'take-setter', component: definition.facts }],
          snippet: `const set = useSetAtom(${identifierOf(atoms[0]!)});`,
          edits: editsAt(definition, calls, 'Call useSetAtom in place of useAtom.'),
          source,
        }),
      };
    }),
  );
}

const propose = (model: Model): Proposal[] => [
  ...takeSetters(model),
  ...selectAnswers(model),
  ...onlyWhatItShows(model),
];

export const needsSelector = { name: 'needs-selector', propose } as const satisfies Rule;
