import { identityOf } from '../../model/identity.ts';
import { isWasted, isNewIdentity } from '../../model/activity.ts';
import type { Model } from '../../model/model.ts';
import { mayBeAppsOwn } from '../../model/origins.ts';
import type { Cause, Provider, ProviderCause, RenderPattern } from '../../model/records.ts';
import { causesWhere, type Removal, type Saving } from '../../model/savings.ts';
import { stepKey } from '../../protocol/paths.ts';
import { listOf, pathLabel, plural } from '../../wording.ts';
import type { FixWording, Proposal, Rule } from '../advice.ts';
import { editsAt, hooksFor } from '../code-lines.ts';
import { fieldOfPath, fieldsByReader, type Part, splitOf } from '../context-split.ts';
import { formProposals } from '../form-advice.ts';
import { capitalised, distinctIdentifiers } from '../identifiers.ts';
import { blameValues } from '../providers-to-fix.ts';
import * as cost from '../render-cost.ts';
import { functionAdvice, isSparedIfUnread } from '../stable-value.ts';
import { THRESHOLDS } from '../thresholds.ts';

type Remedy = Pick<FixWording, 'steps' | 'edits' | 'snippet' | 'split' | 'rewrites'>;

const FROM_THE_STORE = 'A handler that needs more gets it from the store as it runs.';

const readerNamesOf = ({ readers }: Part): string[] =>
  [...new Set(readers.map(({ facts }) => facts.name))].sort();

function splitRemedy(provider: Provider, parts: Part[], saved: string): Remedy {
  const { token, source, fields } = provider.facts;
  const identifierFor = distinctIdentifiers();
  const named = parts.map((part) => {
    const keys = part.fields.map((field) => identifierFor(stepKey(field)));
    const value =
      keys.length === 1 ? keys[0] : `useMemo(() => ({ ${keys.join(', ')} }), [${keys.join(', ')}])`;
    const isRest = part.changes === 0 && keys.length > 2;
    const name = isRest ? identifierFor(`${token.replace(/Context$/, '')} rest`) : keys[0]!;
    return { ...part, context: `${capitalised(name)}Context`, value };
  });
  const list = listOf(
    parts.map((part) => `{${part.fields.join(', ')}}`),
    Infinity,
  );
  const { plain, sentences } = functionAdvice(provider);
  const callbacks = plain.length > 0 ? [`Keep ${listOf(plain, Infinity)} stable with useCallback.`] : [];
  const readerEdits = [...new Set(parts.flatMap(({ readers }) => readers))].flatMap((reader) => {
    const contexts = named.filter(({ readers }) => readers.includes(reader)).map(({ context }) => context);
    return editsAt(
      reader,
      hooksFor(reader, provider),
      `In ${reader.facts.name}, read ${listOf(contexts, Infinity)}.`,
    );
  });
  return {
    steps: [
      `Split ${token} into ${list}: ${saved}.`,
      ...(fields ? [] : ['Any field that is not named here goes into the last part.']),
      ...callbacks,
      ...sentences,
      `Code that did not run may read ${token} too, so keep providing it until no reader is left.`,
    ],
    edits: [
      {
        source,
        text: [`Provide ${list}, each in a context of its own.`, ...callbacks, ...sentences].join(' '),
      },
      ...readerEdits,
    ],
    snippet: [
      ...named.map(
        (part) =>
          `const ${part.context} = createContext(); // read by ${listOf(readerNamesOf(part), Infinity) || 'nobody'}`,
      ),
      '',
      ...named.map(
        ({ context, value }, depth) => `${'  '.repeat(depth)}<${context}.Provider value={${value}}>`,
      ),
    ].join('\n'),
    rewrites: [{ kind: 'split-context', source, parts: parts.map((part) => part.fields.map(stepKey)) }],
    split: parts.map((part) => ({ paths: part.fields, readers: readerNamesOf(part), changes: part.changes })),
  };
}

function selectorRemedy(provider: Provider, spared: RenderPattern[], saved: string): Remedy {
  const { token, source } = provider.facts;
  const readers = cost.byComponent(spared).map(([{ definition }]) => definition);
  return {
    steps: [
      `Let each reader of ${token} select only its own part, through a store with selectors: ${saved}.`,
      FROM_THE_STORE,
    ],
    edits: [
      { source, text: `Provide a stable store beside ${token}.` },
      ...readers
        .filter(mayBeAppsOwn)
        .flatMap((it) =>
          editsAt(
            it,
            hooksFor(it, provider),
            `In ${it.facts.name}, select only what it reads. ${FROM_THE_STORE}`,
          ),
        ),
    ],
  };
}

/** Those that read another path of a changed field, or another item of a list, stay in its part. */
function sparedBySplit(removes: Removal['removes'], providers: Provider[]): Removal['removes'] {
  const uses = fieldsByReader(providers);
  return causesWhere(removes.keys(), (cause, pattern) => {
    if (!removes.get(pattern)!.includes(pattern.causes.indexOf(cause))) return false;
    const used = uses.get(identityOf(pattern.definition))?.fields ?? new Set<string>();
    const changed = (cause as ProviderCause).change?.facts.paths.map(({ path }) => fieldOfPath(path)) ?? [];
    return !used.has('') && !changed.some((field) => field === '' || used.has(field));
  });
}

// Which field a copy of a state was is not known, so it may be one that the reader uses.
const isUnread = (cause: Cause): boolean =>
  cause.kind === 'provider' && cause.read === false && !cause.change?.facts.isStateCopy;

function splitContexts(model: Model): Proposal[] {
  return blameValues(model, isUnread).flatMap(
    ({ provider, providers, patterns, isOfToken }): Proposal | [] => {
      const unread = patterns.filter(
        ({ verdict, causes }) =>
          verdict === 'unread' && causes.some((it) => isOfToken(it) && isUnread(it) && !isNewIdentity(it)),
      );
      if (unread.length === 0) return [];
      // The parts are memoised, so a new identity with the same data goes too.
      const bySelectors = causesWhere(
        patterns,
        (cause, pattern) => isOfToken(cause) && isUnread(cause) && isSparedIfUnread(pattern, cause),
      );
      const bySplit = sparedBySplit(bySelectors, providers);
      const canSplit =
        provider.facts.kind === 'context' &&
        cost.rendersIn(unread.filter((it) => bySplit.has(it))) >=
          THRESHOLDS.splitShare * cost.rendersIn(unread);
      const removes = canSplit ? bySplit : bySelectors;
      const word = (saving: Saving): FixWording => {
        const { token, source } = provider.facts;
        const spared = cost.savedOf(removes.keys(), saving).filter(({ verdict }) => isWasted(verdict));
        const changed = listOf(cost.changedPathsIn(spared).map(pathLabel));
        const saved = plural(saving.renders, 'fewer render');
        return {
          subject: token,
          providers,
          consumers: cost.consumersIn(spared),
          message: `${token} changed${changed && ` at ${changed}`}, and ${cost.namesIn(spared)} rendered without reading what changed: ${cost.describeCost(saving)}.`,
          source,
          ...(canSplit
            ? splitRemedy(provider, splitOf(providers), saved)
            : selectorRemedy(provider, spared, saved)),
        };
      };
      const kind = canSplit ? 'split-context' : 'select-parts';
      return { fix: { kind, target: provider, removes, risk: cost.riskOfChangeInPlace(providers) }, word };
    },
  );
}

const propose = (model: Model): Proposal[] => [...splitContexts(model), ...formProposals(model)];

export const broadContext = { name: 'broad-context', propose } as const satisfies Rule;
