import { groupBy, type NonEmpty, sumOf } from '../../group-by.ts';
import { lookUp, lookUpAll, nameOf, ownerOf } from '../../model/entities.ts';
import { identityOf } from '../../model/identity.ts';
import type { Model } from '../../model/model.ts';
import { nearestOwn } from '../../model/origins.ts';
import type { Consumer, Provider, Symptom } from '../../model/records.ts';
import { symptomsOf } from '../../model/symptoms.ts';
import type { Site } from '../../protocol/events.ts';
import { formatMs, listOf, plural } from '../../wording.ts';
import type { Advice, Rule } from '../advice.ts';
import { editsAt, elementsOf } from '../code-lines.ts';
import type { Edit } from '../finding.ts';
import { isFixOf } from '../fix.ts';
import { THRESHOLDS } from '../thresholds.ts';

type Loop = Symptom<'loop'>;
type Cure = Pick<Advice, 'fix' | 'fixKind' | 'snippet' | 'edits'>;

const UPDATER = 'setState((old) => …)';

/** Undefined for a function that has no name of its own, and goes by what lies around it. */
function functionAt(site: Site | undefined, consumer: Consumer): string | undefined {
  const name = site?.source && site.name;
  return [undefined, 'anonymous', 'constructor', 'next', nameOf(consumer)].includes(name) ? undefined : name;
}

/** Polling has a timer of its own, or a counter or a cursor that moves on. A retry ends. */
function isFault({ facts: { hasEnded, isPaced, through, closedBy, counts } }: Loop): boolean {
  const { how, isPrimitive } = closedBy;
  if (hasEnded || counts.rounds < THRESHOLDS.loopRounds[how]) return false;
  if (counts.ms / counts.rounds > THRESHOLDS.longestRoundMs) return false;
  if (how === 'recreated') return true;
  if (isPaced) return false;
  if (how === 'changed') return through === undefined || (through === 'request' && !isPrimitive);
  return !(through === 'timer' && isPrimitive);
}

const providerOf = ({ consumer, facts }: Loop): Provider | undefined =>
  lookUp(consumer.document, 'provider', facts.closedBy.provider);

const isAngular = ({ app }: Consumer): boolean => app.facts.framework === 'angular';

/** The dependency as it is written, or the signal. */
function closingNameOf(loop: Loop): string {
  const { index, path, prop, field } = loop.facts.closedBy;
  const token = providerOf(loop)?.facts.token;
  if (isAngular(loop.consumer))
    return field ?? (token ? [token, path].filter(Boolean).join('.') : 'a signal');
  return loop.sites.place?.dependencies?.[index!] ?? (path || prop || token || `dependency ${index! + 1}`);
}

function cureInReact(loop: Loop, what: string): Cure {
  const { consumer, facts, sites } = loop;
  const { how, path, prop, isMemoised } = facts.closedBy;
  const [name, provider] = [nameOf(consumer), providerOf(loop)];
  const at = (fix: string, source = sites.place?.source): Pick<Cure, 'fix' | 'edits'> => ({
    fix,
    edits: [{ source, text: fix }],
  });
  if (how === 'every-render')
    return {
      fixKind: 'list-dependencies',
      ...at(
        consumer.definition.facts.renderCode?.isClass
          ? `In componentDidUpdate of ${name}, compare the old props or state with the new, and do this only if they differ.`
          : `Give the effect in ${name} a list of dependencies, with the values whose change should run it.`,
      ),
    };
  if (how !== 'recreated')
    return {
      fixKind: 'break-circle',
      ...at(
        provider && path === ''
          ? `In ${name}, take from ${what} only the fields that the effect uses, and list those. Any function among them must stay the same.`
          : `The effect in ${name} changes ${what}, which it also depends on. If it needs the old value, use an updater, as in ${UPDATER}. Once its code does not use ${what}, take that off the list. Or set it only where it differs.`,
      ),
    };
  const stable = { fixKind: 'stable-dependency' } as const;
  const memo = provider?.memos.get(path ?? '');
  if (isMemoised || memo) {
    const own = listOf(memo?.keys() ?? []) || 'one of its own dependencies';
    const fix = `${what} is memoised already, but ${own} changes in each round. Let it use an updater, as in ${UPDATER}, so that it needs no such dependency.`;
    return { ...stable, ...at(fix, provider?.facts.source) };
  }
  if (provider) {
    const how =
      path === ''
        ? 'the value in useMemo, and its functions in useCallback'
        : `${path} in useCallback, or in useMemo if it is no function`;
    return {
      ...stable,
      ...at(
        `In ${provider.scope.facts.name}, keep ${how}. It must not depend on the state that it sets, so use an updater.`,
        sites.write?.source ?? provider.facts.source,
      ),
      snippet: `const ${/^\w+$/.test(path ?? '') ? path : 'act'} = useCallback((…) => ${UPDATER}, []);`,
    };
  }
  const owner = prop && ownerOf(consumer);
  if (!owner)
    return {
      ...stable,
      ...at(
        `In ${name}, ${what} is made anew in each render. Move it into the effect or out of the component, or keep it in useMemo or useCallback.`,
      ),
    };
  const writer = nearestOwn(owner).definition;
  const fix = `In ${writer.facts.name}, keep the prop ${prop} of <${name}> the same, with useCallback or useMemo.`;
  return { ...stable, fix, edits: editsAt(writer, elementsOf(consumer.definition, writer), fix) };
}

function cureInAngular({ consumer, sites: { read } }: Loop, what: string): Cure {
  const fix = `In ${functionAt(read, consumer) ?? `the effect of ${nameOf(consumer)}`}, read ${what} in untracked, so that the effect does not follow it. If it is read only to work out its next value, call update on it.`;
  return {
    fixKind: 'untracked',
    fix,
    edits: [{ source: read?.source ?? consumer.definition.facts.source, text: fix }],
    snippet: `untracked(() => this.${what.split('.').at(-1)!.replace('a signal', 'signal')}())`,
  };
}

function circleOf(loop: Loop, what: string): Edit[] {
  const { consumer, facts, sites } = loop;
  const { through, closedBy, alsoThrough } = facts;
  const provider = providerOf(loop);
  const others = lookUpAll(consumer, 'consumer', alsoThrough).map(nameOf);
  const [writer = 'That', reader] = [sites.write, sites.read].map((site) => functionAt(site, consumer));
  const links: (Edit | false | undefined)[] = [
    { text: `The effect in ${nameOf(consumer)} runs.`, source: sites.place?.source },
    through && { text: `It starts a ${through}.` },
    others.length > 0 && { text: `It sets off another effect, in ${listOf(others)}.` },
    {
      text: `${writer} ${isAngular(consumer) ? `sets ${what}` : 'sets a state'}.`,
      source: sites.write?.source,
    },
    provider &&
      !isAngular(consumer) && {
        text: `${provider.facts.token} gets a new value.`,
        source: provider.facts.source,
      },
  ];
  const news = {
    recreated: `${what} is made anew with the same data`,
    repeated: `${what} is set to data that it has just had`,
    changed: `${what} has new data`,
  };
  const closing = isAngular(consumer)
    ? `The effect reads ${what}${reader ? ` in ${reader}` : ''}, so it runs again.`
    : closedBy.how === 'every-render'
      ? `${nameOf(consumer)} renders, and the effect runs after every render.`
      : `${nameOf(consumer)} renders, ${news[closedBy.how]}, and the effect depends on it.`;
  return [...links.filter((it) => !!it), { text: closing, source: (sites.read ?? sites.place)?.source }];
}

function adviseOn(same: NonEmpty<Loop>): Advice {
  const [loop] = same;
  const { consumer, facts } = loop;
  const [what, provider] = [closingNameOf(loop), providerOf(loop)];
  const cure = isAngular(consumer) ? cureInAngular(loop, what) : cureInReact(loop, what);
  const [rounds, ms] = (['rounds', 'ms'] as const).map((key) =>
    sumOf(same, (it) => (closingNameOf(it) === what ? it.facts.counts[key] : 0)),
  );
  const closes =
    facts.closedBy.how === 'every-render' ? 'It runs after every render.' : `${what} closes the circle.`;
  const owner = facts.closedBy.prop ? nearestOwn(consumer) : consumer;
  return {
    subject: nameOf(consumer),
    providers: provider ? [provider] : [],
    consumers: [...new Set(same.map((it) => it.consumer))],
    message: `An effect in ${nameOf(consumer)} set off its own next run${facts.through ? ` through a ${facts.through}` : ''}, at least ${plural(rounds!, 'time')} in ${formatMs(ms!)}, and did not stop by itself. ${closes}`,
    evidence: circleOf(loop, what),
    ...cure,
    fix: facts.isPaced ? `${cure.fix} If it is meant to repeat, give it an interval of its own.` : cure.fix,
    source: cure.edits?.[0]?.source ?? consumer.definition.facts.source,
    target: consumer.definition.facts.kind === 'service' && provider ? provider : owner.definition,
    cost: 'fault',
    restsOnAbsence: false,
    replaces: provider && isFixOf(provider),
  };
}

function advise(model: Model): Advice[] {
  const loops = symptomsOf(model, 'loop').filter(isFault);
  // Each effect of a circle of several tells of it.
  const keyOf = (loop: Loop): string => {
    const others = lookUpAll(loop.consumer, 'consumer', loop.facts.alsoThrough);
    const members = new Set([loop.consumer, ...others].map(({ definition }) => identityOf(definition)));
    return `${[...members].sort().join()} ${others.length > 0 ? '' : closingNameOf(loop)}`;
  };
  return [...groupBy(loops, keyOf).values()].map(adviseOn);
}

export const feedbackLoop = { name: 'feedback-loop', advise } as const satisfies Rule;
