import { groupBy } from '../../group-by.ts';
import { lookUp, nameOf } from '../../model/entities.ts';
import type { Model } from '../../model/model.ts';
import { mayBeAppsOwn } from '../../model/origins.ts';
import type { Consumer, Provider, Subscription } from '../../model/records.ts';
import type { Advice, Rule } from '../advice.ts';
import { identifierOf } from '../identifiers.ts';

/** A constructor ends at its first injection that throws, so each has one. */
function circleFrom(
  start: Subscription,
  next: (from: Subscription) => Subscription | undefined,
): Subscription[] {
  const line = new Set<Subscription>();
  for (let link: Subscription | undefined = start; link && !line.has(link); link = next(link)) line.add(link);
  return next([...line].at(-1)!) === start ? [...line] : [];
}

/** A directive is a provider of its own class, and is linked to it only by name and place. */
function isInstanceOf(provider: Provider, consumer: Consumer): boolean {
  if (consumer.facts.provider !== undefined)
    return lookUp(consumer.document, 'provider', consumer.facts.provider) === provider;
  return nameOf(consumer) === provider.facts.token && consumer.scope === provider.scope;
}

function advise(model: Model): Advice[] {
  const failed = [...model.subscriptions].filter(({ facts, provider }) => facts.threw && provider);
  const next = ({ provider }: Subscription): Subscription | undefined =>
    failed.find(({ consumer }) => isInstanceOf(provider!, consumer));
  const namesIn = (circle: Subscription[]): string[] => circle.map(({ provider }) => provider!.facts.token);
  const circles = failed.map((start) => circleFrom(start, next)).filter(({ length }) => length > 0);
  // The innermost injection fails first, so the first circle begins with the link that closes it.
  return [...groupBy(circles, (circle) => namesIn(circle).sort().join()).values()].map(([circle]): Advice => {
    const names = namesIn(circle);
    const link = circle.find(({ consumer }) => mayBeAppsOwn(consumer.definition)) ?? circle[0]!;
    const [from, to] = [names.at(circle.indexOf(link) - 1)!, link.provider!.facts.token];
    const providers = circle.map(({ provider }) => provider!);
    const outside = failed.filter((it) => !circle.includes(it) && providers.includes(it.provider!));
    return {
      subject: [...names].sort().join(', '),
      providers,
      consumers: [...new Set([...circle, ...outside].map(({ consumer }) => consumer))],
      message: `These inject each other in a circle, so none of them could be created: ${[...names, names[0]].join(' → ')}. Each has a provider, and another would not help.`,
      fix: `Break one link. Move what ${from} needs of ${to} into a service of its own, or have ${from} get ${to} only when a method needs it.`,
      snippet: `private injector = inject(Injector);\n// In the method:\nthis.injector.get(${identifierOf(to)});`,
      source: link.consumer.definition.facts.source ?? providers.at(circle.indexOf(link) - 1)!.facts.source,
      target: link.consumer.definition,
      cost: 'fault',
      restsOnAbsence: false,
    };
  });
}

export const circularDependency = { name: 'circular-dependency', advise } as const satisfies Rule;
