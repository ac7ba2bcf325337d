import type { JSX } from 'preact';
import { usePanel } from '../state/panel.ts';
import { LinkButton } from '../widgets/parts.tsx';
import { formatMoment, spanOf } from './time-span.ts';

const STEPS = 500;

/** Scrubs through a recording. It stays in view on every tab, since every view follows it. */
export function RangeBar(): JSX.Element {
  const panel = usePanel();
  const { range } = panel.recordings;
  const span = spanOf(panel);
  const { from, until } = range.value ?? span;
  const length = span.until - span.from;

  const slider = (label: string, time: number, move: (time: number) => void): JSX.Element => (
    <label>
      {label}
      <input
        type="range"
        min={0}
        max={STEPS}
        value={Math.round(((time - span.from) / length) * STEPS)}
        aria-valuetext={formatMoment(time - span.from)}
        onInput={({ currentTarget }) => move(span.from + (currentTarget.valueAsNumber / STEPS) * length)}
      />
      <span class="moment" aria-hidden="true">
        {formatMoment(time - span.from, 2)}
      </span>
    </label>
  );
  return (
    <div class="bar range-bar" role="group" aria-label="Range of the recording">
      {slider('From', from, (time) => (range.value = { from: time, until: Math.max(time, until) }))}
      {slider('Until', until, (time) => (range.value = { from: Math.min(from, time), until: time }))}
      <LinkButton disabled={!range.value} onClick={() => (range.value = undefined)}>
        Show all
      </LinkButton>
    </div>
  );
}
