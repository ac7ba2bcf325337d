import { groupBy } from '../../group-by.ts';
import { lookUp, nameOf } from '../../model/entities.ts';
import type { Model } from '../../model/model.ts';
import { mayBeAppsOwn } from '../../model/origins.ts';
import type { Consumer, Provider } from '../../model/records.ts';
import { listOf, plural } from '../../wording.ts';
import type { Advice, Rule } from '../advice.ts';

const consumerIn = ({ document: page, facts }: Provider, role: 'owner' | 'component'): Consumer | undefined =>
  lookUp(page, 'consumer', facts.remount?.[role]);

/** One inline component or one key remounts every provider beneath it, and is one finding. */
function advise(model: Model): Advice[] {
  const byMistake = groupBy(model.providers, (provider) => {
    const owner = consumerIn(provider, 'owner');
    return owner && `${owner.definition.id} ${consumerIn(provider, 'component')?.definition.id}`;
  });
  return [...byMistake.values()].flatMap((all): Advice | [] => {
    const lost = all.filter(({ facts }) => facts.remount!.lostState);
    // A library's provider changes for its own reasons, such as a tooltip that was hovered over.
    const telling = [lost.filter(mayBeAppsOwn), lost, all.filter(mayBeAppsOwn)].find(
      ({ length }) => length > 0,
    );
    if (!telling) return [];
    const first = telling[0]!;
    const { token, tokenId, remount } = first.facts;
    const providers = all.filter(({ facts }) => facts.tokenId === tokenId);
    const losses = providers.filter(({ facts }) => facts.remount!.lostState).length;
    const [owner, component] = [consumerIn(first, 'owner')!, consumerIn(first, 'component')];
    const [outer, inner] = [nameOf(owner), component ? nameOf(component) : 'the element around it'];
    const others = [...new Set(telling.map(({ facts }) => facts.token))].filter((name) => name !== token);
    const isInline = remount!.because === 'inline-component';
    const reason = isInline
      ? `${inner} is declared inside ${outer}, so React sees a new component each time.`
      : `${outer} gives ${inner} a new key each time it renders, which comes from none of its data.`;
    return {
      subject: token,
      providers,
      consumers: [owner],
      message: `${token} was mounted again ${plural(providers.length, 'time')}, and ${losses > 0 ? `lost its state ${plural(losses, 'time')}` : 'had no state to lose yet'}. ${reason}${others.length > 0 ? ` The same happened to ${listOf(others)}.` : ''}`,
      fix: isInline
        ? `Move ${inner} out of ${outer}, to the top level of its file, and pass it what it takes from ${outer} as props.`
        : `In ${outer}, remove that key, or make it from an id that stays the same for the same data.`,
      source: (isInline ? component?.definition.facts.source : undefined) ?? owner.definition.facts.source,
      target: owner.definition,
      cost: losses > 0 && (mayBeAppsOwn(first) || first.facts.store) ? 'fault' : 'none',
      restsOnAbsence: false,
    };
  });
}

export const remountedProvider = { name: 'remounted-provider', advise } as const satisfies Rule;
