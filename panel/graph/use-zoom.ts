import { select } from 'd3-selection';
import { type D3ZoomEvent, zoom, type ZoomBehavior, zoomIdentity, type ZoomTransform } from 'd3-zoom';
import type { RefObject } from 'preact';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';

export const LEAST_SCALE = 0.15;

export interface Zoom {
  transform: ZoomTransform;
  set(x: number, y: number, scale: number): void;
  scaleBy(factor: number): void;
}

/** Dragging pans, and the wheel zooms. */
export function useZoom(element: RefObject<SVGSVGElement | null>): Zoom {
  const [transform, setTransform] = useState(zoomIdentity);
  const behaviour = useMemo(
    (): ZoomBehavior<SVGSVGElement, unknown> =>
      zoom<SVGSVGElement, unknown>()
        .scaleExtent([LEAST_SCALE, 2])
        .clickDistance(4)
        .on('zoom', (event: D3ZoomEvent<SVGSVGElement, unknown>) => setTransform(event.transform)),
    [],
  );
  useLayoutEffect(
    () => void select(element.current!).call(behaviour).on('dblclick.zoom', null),
    [element, behaviour],
  );
  return {
    transform,
    set: (x, y, scale) =>
      behaviour.transform(select(element.current!), zoomIdentity.translate(x, y).scale(scale)),
    scaleBy: (factor) => behaviour.scaleBy(select(element.current!), factor),
  };
}
