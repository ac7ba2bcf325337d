import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { setOffBy } from '../../src/model/account.ts';
import { amountsOf, type Cost } from '../../src/model/cost.ts';
import { selfAndAncestors } from '../../src/model/entities.ts';
import { usePanel } from '../state/panel.ts';
import { leads } from '../tree/boxes.ts';
import { titleOf } from '../tree/node-text.ts';
import { useArrowKeys } from '../widgets/use-arrow-keys.ts';
import { lightsOf } from './lighting.ts';
import { MapBox, type MapState } from './map-box.tsx';
import { boxesOpenAtFirst } from './open-boxes.ts';

export function MapView(): JSX.Element {
  const { tree, model, page, settings, query, isTimed } = usePanel();
  const element = useRef<HTMLDivElement>(null);
  const arrowKeys = useArrowKeys(element);
  const [whole, shownChildren, selected] = [tree.whole.value, tree.shownChildren.value, tree.selected.value];
  const consumers = selected?.type === 'consumers' ? selected : undefined;
  const openAtFirst = useMemo(() => boxesOpenAtFirst(shownChildren), [shownChildren]);
  const opened = tree.opened.value;

  const wasting = [...model.providers].flatMap((it) =>
    it.chains.size > 0 && leads(it) ? setOffBy([it]) : [],
  );
  // Times that are all too short for the browser's clock say nothing.
  const byTime = isTimed && wasting.some(({ wastedMs }) => wastedMs > 0);
  const wasteOf = (cost: Cost): number => amountsOf(cost, byTime)[1];
  const worst = wasting.reduce((most, cost) => Math.max(most, wasteOf(cost)), 0);
  const map: MapState = {
    shareOf: (cost) => wasteOf(cost) / worst,
    lights: useMemo(() => consumers && lightsOf(consumers, whole), [consumers, whole]),
    chosen: new Set(consumers ? [] : selfAndAncestors(selected ?? null)),
    isOpen: (node) =>
      opened.get(node.key) ??
      (node.type === 'fold' ? query !== '' || settings.onlyWaste : openAtFirst.has(node)),
  };

  useLayoutEffect(() => {
    element
      .current!.querySelector('[aria-current=true], [data-light=uses]')
      ?.scrollIntoView({ block: 'nearest' });
  }, [tree.revealCount.value]);
  useEffect(() => () => page.outline([]), [page]);

  return (
    <>
      <div class="list-head map-key">
        {consumers ? (
          <>
            <b class="grow">{titleOf(consumers)}</b>
            <span class="swatch" data-light="uses" /> uses
            <span class="swatch" data-light="passed over" /> passed over
          </>
        ) : (
          <>
            <span class="grow">Each box inherits from the one around it</span>
            <span class="swatch heat" /> {byTime ? 'wasted time' : 'wasted renders'}
          </>
        )}
      </div>
      <div
        ref={element}
        class={consumers ? 'map lit' : 'map'}
        role="group"
        aria-label="Map of providers"
        {...arrowKeys}
      >
        {shownChildren().map((root) => (
          <MapBox key={root.key} node={root} map={map} depth={0} />
        ))}
      </div>
    </>
  );
}
