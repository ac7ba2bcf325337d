import { groupBy, sumOf } from '../../group-by.ts';
import { hasProvider } from '../../model/activity.ts';
import { stateNameOf } from '../../model/describe.ts';
import { lookUp } from '../../model/entities.ts';
import { identityOf } from '../../model/identity.ts';
import type { Model } from '../../model/model.ts';
import type { Cause, Definition, Provider } from '../../model/records.ts';
import type { MemoReading, MissingDependency } from '../../protocol/events.ts';
import { pathSteps } from '../../protocol/paths.ts';
import { listOf, plural } from '../../wording.ts';
import type { Advice, Rule } from '../advice.ts';
import { hooksFor } from '../code-lines.ts';
import { isFixOf } from '../fix.ts';

/** Whether this cause of the host's render gave the variable a new value. */
function changes(cause: Cause, { from }: MissingDependency, host: Definition): boolean {
  if (cause.kind === 'props')
    return from.kind === 'prop' && cause.names.includes(from.name) && !cause.recreated?.includes(from.name);
  if (cause.kind === 'state') {
    const written = from.kind === 'hook' ? `${from.name}.${from.field}` : from.kind === 'state' && from.name;
    return (cause.hooks ?? []).some((hook) => stateNameOf(host, hook) === written);
  }
  if (!hasProvider(cause) || from.kind !== 'hook') return false;
  const calls = hooksFor(host, cause.provider);
  const isTheCall = calls.some(
    ({ name, names }) => name === from.name && (from.argument === undefined || names.includes(from.argument)),
  );
  if (!isTheCall) return false;
  // Which of several selectors had news is not known.
  if (cause.kind === 'selector') return calls.length === 1 && !cause.sameData && from.field === undefined;
  const fields = cause.change?.facts.paths.map(({ path }) => pathSteps(path)[0]) ?? [];
  return fields.some((field) => (from.field === undefined ? cause.read === true : field === from.field));
}

function adviseOn(providers: Provider[], memo: MemoReading): Advice | [] {
  const [provider] = providers as [Provider];
  const host = lookUp(provider.document, 'consumer', provider.scope.facts.host);
  if (!host) return [];
  const kept = providers
    .flatMap(({ hostRenders }) => [...(hostRenders?.values() ?? [])])
    .filter(
      ({ renewed }) =>
        !renewed || (memo.field !== '' && !renewed.includes(memo.field) && !renewed.includes('')),
    );
  const missedIn = (missing: MissingDependency[]): number =>
    sumOf(kept, ({ causes, count }) =>
      causes.some((cause) => missing.some((it) => changes(cause, it, host.definition))) ? count : 0,
    );
  const stale = memo.missing.filter((it) => missedIn([it]) > 0);
  if (stale.length === 0) return [];
  const { token } = provider.facts;
  const name = host.definition.facts.name;
  const what = memo.field === '' ? `the value of ${token}` : `${memo.field} of ${token}`;
  const variables = listOf(
    stale.map((it) => it.name),
    Infinity,
  );
  const hasState = stale.some(({ from }) => from.kind === 'state');
  const text = `In ${name}, add ${variables} to the dependencies of the ${memo.hook}.`;
  return {
    subject: memo.field === '' ? token : `${memo.field} of ${token}`,
    providers,
    consumers: [host],
    message: `${name} got a new ${variables} ${plural(missedIn(stale), 'time')}, but the ${memo.hook} behind ${what} uses that and kept its result. So it went on with the old ${variables}.`,
    evidence: stale.map((it) => ({
      text: `${it.name} is used${it.through ? ` through ${it.through}` : ''} and is not in this list. It changed ${plural(missedIn([it]), 'time')} while the list stayed the same.`,
      source: memo.source,
    })),
    fixKind: 'add-dependency',
    fix: `${text}${hasState ? ' A function that only sets a state from its old value can use an updater in place of that.' : ''}`,
    edits: [{ source: memo.source, text }],
    source: memo.source,
    target: provider,
    cost: 'fault',
    restsOnAbsence: true,
    replaces: isFixOf(provider),
  };
}

function advise(model: Model): Advice[] {
  const byCode = groupBy(model.providers, (it) =>
    it.facts.memoReadings ? `${identityOf(it)} ${it.scope.facts.name}` : undefined,
  );
  return [...byCode.values()].flatMap((same) =>
    same[0].facts.memoReadings!.flatMap((memo) => adviseOn(same, memo)),
  );
}

export const staleClosure = { name: 'stale-closure', advise } as const satisfies Rule;
