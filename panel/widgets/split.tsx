import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { usePanel } from '../state/panel.ts';
import { useSize } from './use-size.ts';

const STACK_BELOW_PX = 640;
const [LEAST, MOST, KEY_STEP] = [0.15, 0.85, 0.05];
const KEY_DIRECTIONS: Record<string, number> = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };

interface Props {
  children: [ComponentChildren, ComponentChildren];
  detailsLabel: string;
  /** A new value shows the details from their top. */
  detailsKey?: string;
  /** For Escape, where the details can be closed. */
  onClose?(): void;
}

/** A list and its details: side by side, or one above the other where the panel is narrow. */
export function Split({ children: [list, details], detailsLabel, detailsKey, onClose }: Props): JSX.Element {
  const { settings, stored } = usePanel();
  const box = useRef<HTMLDivElement>(null);
  const { width } = useSize(box);
  const isStacked = width > 0 && width < STACK_BELOW_PX;
  const moveTo = (split: number): void => stored.change({ split: Math.max(LEAST, Math.min(MOST, split)) });

  const section = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    section.current!.scrollTop = 0;
  }, [detailsKey]);

  const drag = (event: PointerEvent): void => {
    if (!(event.currentTarget as Element).hasPointerCapture(event.pointerId)) return;
    const bounds = box.current!.getBoundingClientRect();
    moveTo(
      isStacked ? (event.clientY - bounds.top) / bounds.height : (event.clientX - bounds.left) / bounds.width,
    );
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape' || !onClose) return;
    // DevTools would open its console.
    event.stopPropagation();
    onClose();
    box.current!.querySelector<HTMLElement>('.pane [tabindex="0"]')?.focus();
  };

  return (
    <div ref={box} class={isStacked ? 'split stacked' : 'split'} onKeyDown={onKeyDown}>
      <div class="pane" style={{ flex: `0 0 ${settings.split * 100}%` }}>
        {list}
      </div>
      <div
        class="divider"
        role="separator"
        tabIndex={0}
        aria-label="Resize the panes"
        aria-orientation={isStacked ? 'horizontal' : 'vertical'}
        aria-valuenow={Math.round(settings.split * 100)}
        onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
        onPointerMove={drag}
        onKeyDown={({ key }) =>
          key in KEY_DIRECTIONS && moveTo(settings.split + KEY_DIRECTIONS[key]! * KEY_STEP)
        }
      />
      <section ref={section} class="details" aria-label={detailsLabel} tabIndex={0}>
        {details}
      </section>
    </div>
  );
}
