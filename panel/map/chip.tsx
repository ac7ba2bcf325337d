import type { JSX } from 'preact';
import { sumOf } from '../../src/group-by.ts';
import { setOffBy } from '../../src/model/account.ts';
import type { Cost } from '../../src/model/cost.ts';
import { mayBeAppsOwn } from '../../src/model/origins.ts';
import { formatCount, formatMs, plural } from '../../src/wording.ts';
import { usePanel } from '../state/panel.ts';
import { hasWarning, isGone, noteOf, titleOf } from '../tree/node-text.ts';
import { consumersUnder, type FoldNode, heatOf, type ProviderNode } from '../tree/nodes.ts';
import { Icon } from '../widgets/icon.tsx';
import type { Light } from './lighting.ts';

interface Props {
  node: ProviderNode | FoldNode;
  /** A waste as a share of the worst provider's. */
  shareOf(cost: Cost): number;
  light: Light | undefined;
  isChosen: boolean;
  /** Only a fold opens. */
  isOpen?: boolean;
}

function usageOf(node: ProviderNode): string {
  const instances = node.providers.length > 1 ? node.children : [node];
  const count = sumOf(
    instances.flatMap(({ children }) => children),
    (it) => (it.type === 'consumers' ? it.consumers.length : 0),
  );
  const consumers = count === 0 ? 'no consumer' : plural(count, 'consumer');
  if (mayBeAppsOwn(node.provider)) return node.provider.facts.created === false ? 'not created' : consumers;
  return node.provider.facts.package ?? consumers;
}

/** Only its name decides its size, so the map holds still while counts change. */
export function Chip({ node, shareOf, light, isChosen, isOpen }: Props): JSX.Element {
  const { tree, page, warnings, isTimed, about: isSampled } = usePanel();
  const cost = setOffBy(node.providers);
  const { wasted, wastedMs, ms } = cost;
  const heat = node.type === 'fold' ? 0 : heatOf(wasted, shareOf(cost));
  const waste =
    wasted > 0 &&
    `${isSampled && '≈'}${formatCount(wasted)} wasted${isTimed && ms !== undefined ? ` · ${formatMs(wastedMs)}` : ''}`;
  const isFold = node.type === 'fold';
  const about = isFold ? noteOf(node) : usageOf(node);
  const isOwn = !isFold && mayBeAppsOwn(node.provider);
  const outline = (): void => page.outline(consumersUnder(node));
  const clear = (): void => page.outline([]);
  return (
    <button
      type="button"
      class={`map-chip ${node.type} ${isOwn ? 'own' : ''} heat-${heat}`}
      data-light={light}
      aria-current={isChosen}
      aria-expanded={isOpen}
      title={[titleOf(node), isGone(node) && 'removed', noteOf(node), waste].filter(Boolean).join('\n')}
      onClick={() => (isFold ? tree.setOpen([node.key], !isOpen) : tree.select(node))}
      onMouseEnter={outline}
      onMouseLeave={clear}
      onFocus={outline}
      onBlur={clear}
    >
      <span class="map-name">
        {isFold && <span class="twisty" data-expanded={String(isOpen)} />}
        {titleOf(node)}
      </span>
      <span class="map-note">
        {hasWarning(node, warnings.value.about) && <Icon name="warning" label="has a warning" />}
        <span class="grow">{light ?? ((!isFold && waste) || about)}</span>
      </span>
    </button>
  );
}
