import type { JSX } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import type { Commit, Interaction } from '../../src/model/records.ts';
import type { TimeRange } from '../../src/model/model.ts';
import { usePanel } from '../state/panel.ts';
import { IconButton } from '../widgets/icon.tsx';
import { EntityLink } from '../widgets/links.tsx';
import { usePaged } from '../widgets/paged.tsx';
import { useSize } from '../widgets/use-size.ts';
import { commitPaths, interactionSpansPath, lanesOf, marksPath, ticksOf } from './lane-paths.ts';
import { formatMoment, spanOf, wholeModelOf } from './time-span.ts';

const [AXIS, COMMITS, LANE] = [20, 44, 20];
const PADDING = 8;
const LEAST_DRAG_PX = 4;
const LEAST_WINDOW_MS = 1;

export function Lanes({
  chosen,
  onChoose,
}: {
  chosen: Commit | Interaction | undefined;
  onChoose(item: Commit | Interaction): void;
}): JSX.Element {
  const panel = usePanel();
  const model = wholeModelOf(panel);
  const { range, shown, view } = panel.recordings;
  const plot = useRef<HTMLDivElement>(null);
  const width = Math.max(1, useSize(plot).width - 2 * PADDING);
  const [zoomed, setZoomed] = useState<TimeRange>();
  const [drag, setDrag] = useState<{ start: number; end: number }>();
  const allLanes = useMemo(
    () => lanesOf(model, panel.query),
    [model, panel.query, shown.value ?? view.value],
  );
  const [lanes, moreLanes] = usePaged(allLanes, 30);

  const span = spanOf(panel);
  const { from, until } = zoomed ?? span;
  const xOf = (time: number): number => ((time - from) / (until - from)) * width;
  const timeAt = ({ clientX }: MouseEvent): number =>
    from + ((clientX - plot.current!.getBoundingClientRect().left - PADDING) / width) * (until - from);

  const moveWindow = (start: number, length: number): void => {
    const clamped = Math.max(span.from, Math.min(start, span.until - length));
    setZoomed(length >= span.until - span.from ? undefined : { from: clamped, until: clamped + length });
  };
  const zoomBy = (factor: number, around = chosen?.time ?? (from + until) / 2): void => {
    const length = Math.max(LEAST_WINDOW_MS, (until - from) / factor);
    const share = around < from || around > until ? 0.5 : (around - from) / (until - from);
    moveWindow(around - length * share, length);
  };
  const onWheel = (event: WheelEvent): void => {
    const box = plot.current!.closest('.timeline')!;
    // In a low panel the lanes fill the view, and the wheel is the way down to the list.
    if (box.scrollHeight > box.clientHeight && !event.ctrlKey && !event.shiftKey) return;
    event.preventDefault();
    const sideways = event.shiftKey
      ? event.deltaY || event.deltaX
      : Math.abs(event.deltaX) > Math.abs(event.deltaY) && event.deltaX;
    if (sideways) moveWindow(from + (sideways / width) * (until - from), until - from);
    else zoomBy(2 ** (-event.deltaY / 300), timeAt(event));
  };
  const endDrag = (event: PointerEvent): void => {
    if (!drag) return;
    setDrag(undefined);
    const [start, end] = [drag.start, timeAt(event)];
    if (Math.abs(xOf(end) - xOf(start)) >= LEAST_DRAG_PX) {
      const inside = (time: number): number => Math.max(span.from, Math.min(span.until, time));
      if (shown.value)
        range.value = { from: inside(Math.min(start, end)), until: inside(Math.max(start, end)) };
      else panel.notices.say('Record first, to choose a range or to scrub.');
      return;
    }
    const lane = Math.floor(
      (event.clientY - plot.current!.getBoundingClientRect().top - AXIS - COMMITS) / LANE,
    );
    const items: (Commit | Interaction)[] = lane === 0 ? model.interactions : model.commits;
    if (items.length > 0)
      onChoose(items.reduce((a, b) => (Math.abs(b.time - end) < Math.abs(a.time - end) ? b : a)));
  };

  const height = AXIS + COMMITS + lanes.length * LANE;
  const bars = commitPaths(model.commits, xOf, width, COMMITS);
  const { offsets, digits } = ticksOf(from - span.from, until - span.from, width);
  const band = drag
    ? { from: Math.min(drag.start, drag.end), until: Math.max(drag.start, drag.end) }
    : range.value;
  return (
    <div class="lanes">
      <div class="lane-names">
        <div style={{ height: `${AXIS}px` }}>
          <IconButton icon="zoomIn" label="Zoom in" onClick={() => zoomBy(2)} />
          <IconButton icon="zoomOut" label="Zoom out" onClick={() => zoomBy(0.5)} />
          <IconButton icon="fit" label="Fit" onClick={() => setZoomed(undefined)} />
        </div>
        <div style={{ height: `${COMMITS}px` }} title="The hatched part of a bar is wasted">
          Commits
        </div>
        {lanes.map(({ name, provider }) => (
          <div style={{ height: `${LANE}px` }} title={name}>
            {provider ? <EntityLink to={provider} /> : name}
          </div>
        ))}
        {moreLanes}
      </div>
      <div ref={plot} class="plot">
        <svg
          height={height}
          role="img"
          aria-label={`Timeline from ${formatMoment(from - span.from)} to ${formatMoment(until - span.from)}`}
          onWheel={onWheel}
          onPointerDown={(event) => {
            event.currentTarget.setPointerCapture(event.pointerId);
            setDrag({ start: timeAt(event), end: timeAt(event) });
          }}
          onPointerMove={(event) => drag && setDrag({ ...drag, end: timeAt(event) })}
          onPointerUp={endDrag}
        >
          <pattern
            id="hatch"
            width={4}
            height={4}
            patternUnits="userSpaceOnUse"
            patternTransform="rotate(45)"
          >
            <rect class="hatch-ground" width={4} height={4} />
            <rect class="hatch-line" width={4} height={1} />
          </pattern>
          <g transform={`translate(${PADDING})`}>
            {band && (
              <rect
                class="band"
                x={xOf(band.from)}
                width={Math.max(1, xOf(band.until) - xOf(band.from))}
                height={height}
              />
            )}
            {offsets.map((offset) => (
              <g transform={`translate(${xOf(span.from + offset)})`}>
                <path class="tick" d={`M0,0V${height}`} />
                <text x={4} y={13}>
                  {formatMoment(offset, digits)}
                </text>
              </g>
            ))}
            <path class="bars" transform={`translate(0,${AXIS})`} d={bars.all} />
            <path fill="url(#hatch)" transform={`translate(0,${AXIS})`} d={bars.wasted} />
            <path
              class="marks actions spans"
              transform={`translate(0,${AXIS + COMMITS})`}
              d={interactionSpansPath(model.commits, xOf, width, LANE)}
            />
            {lanes.map(({ events, provider }, index) => (
              <path
                class={provider ? 'marks' : 'marks actions'}
                transform={`translate(0,${AXIS + COMMITS + index * LANE})`}
                d={marksPath(events, xOf, width, LANE)}
              />
            ))}
            {chosen && (
              <path
                class="cursor"
                d={`M${xOf(chosen.time)},${AXIS}V${height}m0,-${height - AXIS}l-4,-6h8z`}
              />
            )}
          </g>
        </svg>
      </div>
    </div>
  );
}
