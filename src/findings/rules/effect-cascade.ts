import { groupBy, sumOf } from '../../group-by.ts';
import { hasProvider } from '../../model/activity.ts';
import { nameOf } from '../../model/entities.ts';
import type { Model } from '../../model/model.ts';
import { mayBeAppsOwn } from '../../model/origins.ts';
import type { Definition, Provider, RenderPattern, Writer } from '../../model/records.ts';
import { keyOfWriter } from '../../model/writers.ts';
import { overlaps } from '../../protocol/paths.ts';
import { listOf, pathLabel, plural } from '../../wording.ts';
import type { Advice, Rule } from '../advice.ts';
import { THRESHOLDS } from '../thresholds.ts';

/**
 * State that something else writes too is no mere copy: the effect resets it, or marks it as loading. Nor is a log
 * that the effect adds to, or a measure that it takes.
 */
function isOnlyACopy({ writers }: Provider, writer: Writer): boolean {
  const { copies, paths } = writer;
  if (!copies || copies.count < THRESHOLDS.effectCopies || copies.hasOtherInputs || copies.onlyAdds)
    return false;
  const writesTheSame = (other: Writer): boolean =>
    other !== writer &&
    [...other.paths.keys()].some((path) => [...paths.keys()].some((own) => overlaps(own, path)));
  return (
    [...writer.during].every((during) => during === 'effect') && ![...writers.values()].some(writesTheSame)
  );
}

/** Angular runs most effects before it checks the templates, and then a copy costs no second check. */
function isCheckedTwice(model: Model, from: Provider, copy: Provider): boolean {
  const isFor = ({ causes }: RenderPattern, provider: Provider): boolean =>
    causes.some((cause) => hasProvider(cause) && cause.provider === provider);
  const repeated = [...model.patterns.values()].filter(({ renders }) => renders >= THRESHOLDS.effectCopies);
  const checkedFor = (one: Provider, other: Provider): Set<Definition> =>
    new Set(repeated.flatMap((it) => (isFor(it, one) && !isFor(it, other) ? it.definition : [])));
  const forSource = checkedFor(from, copy);
  return [...checkedFor(copy, from)].some((definition) => forSource.has(definition));
}

function advise(model: Model): Advice[] {
  const found = [...model.providers].flatMap((provider) =>
    [...provider.writers.values()].flatMap((writer) =>
      isOnlyACopy(provider, writer) ? { provider, writer } : [],
    ),
  );
  // A provider that is computed from the copy has the same writer, but is not what the effect sets.
  return [...groupBy(found, ({ writer }) => keyOfWriter(writer)).values()].flatMap((same): Advice | [] => {
    const [{ provider, writer }] = same;
    const { from, consumer } = writer.copies!;
    const readers = [...provider.subscriptions].filter(({ facts }) =>
      facts.paths?.some((read) => [...writer.paths.keys()].some((path) => overlaps(read, path))),
    );
    // A library may call the app's `onChange` from an effect of its own.
    if (!mayBeAppsOwn(consumer.definition)) return [];
    if (readers.length === 0 || !(mayBeAppsOwn(provider) || provider.facts.kind === 'store')) return [];
    const [source, target] = [from.facts.token, provider.facts.token];
    const paths = [...writer.paths.keys()].filter((path) => path !== '');
    const what = paths.length > 0 ? `${listOf(paths.map(pathLabel), 2)} of ${target}` : target;
    const instances = same.filter((it) => it.provider.facts.token === target);
    const times = sumOf(instances, (it) => it.writer.copies!.count);
    const isAngular = consumer.app.facts.framework === 'angular';
    const isTwice = !isAngular || isCheckedTwice(model, from, provider);
    const cost = ` Each took two ${isAngular ? 'checks' : 'commits'}, and in the first ${listOf(readers.map((it) => nameOf(it.consumer)))} still had the old value.`;
    return {
      subject: `${source} to ${target}`,
      providers: [...instances.map((it) => it.provider), from],
      consumers: [...new Set([consumer, ...readers.map((it) => it.consumer)])],
      message: `An effect in ${nameOf(consumer)} set ${what} after each of ${plural(times, 'change')} of ${source}, and nothing else wrote it.${isTwice ? cost : ''}`,
      fix: `Compute ${what} from ${source} ${isAngular ? 'in a computed' : 'while rendering'}, and remove the state and the effect. If other code must set it too, set it in the handler that changes ${source}.`,
      snippet: isAngular
        ? 'derived = computed(() => compute(source()));'
        : 'const derived = useMemo(() => compute(source), [source]);',
      source: writer.source,
      writers: [writer],
      target: { facts: { origin: 'app' } },
      cost: isTwice ? 'fault' : 'none',
      restsOnAbsence: true,
    };
  });
}

export const effectCascade = { name: 'effect-cascade', advise } as const satisfies Rule;
