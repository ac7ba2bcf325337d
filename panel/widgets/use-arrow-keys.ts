import type { RefObject } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

/** A step sideways counts for less than one ahead, so that the next row wins over a better aligned later one. */
const SIDEWAYS_WEIGHT = 0.05;

function nearestInNextRow(from: HTMLElement, all: HTMLElement[], isDown: boolean): HTMLElement | undefined {
  const start = from.getBoundingClientRect();
  let best: { button: HTMLElement; distance: number } | undefined;
  for (const button of all) {
    const { top, bottom, left } = button.getBoundingClientRect();
    const ahead = isDown ? top - start.bottom : start.top - bottom;
    const distance = ahead + SIDEWAYS_WEIGHT * Math.abs(left - start.left);
    if (ahead >= -1 && distance < (best?.distance ?? Infinity)) best = { button, distance };
  }
  return best?.button;
}

function targetOf(key: string, from: HTMLElement, all: HTMLElement[]): HTMLElement | undefined {
  if (key === 'ArrowDown' || key === 'ArrowUp') return nearestInNextRow(from, all, key === 'ArrowDown');
  const index = all.indexOf(from);
  return all[{ ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: all.length - 1 }[key] ?? -1];
}

/** Makes the buttons in an element one stop for Tab, with the arrow keys moving between them. */
export function useArrowKeys(element: RefObject<HTMLElement | null>): {
  onKeyDown(event: KeyboardEvent): void;
  onFocusIn(event: FocusEvent): void;
} {
  const last = useRef<EventTarget | null>(null);
  const buttons = (): HTMLElement[] => [...element.current!.querySelectorAll('button')];
  const markStop = (): void => {
    const all = buttons();
    const stop = all.find((button) => button === last.current) ?? all[0];
    for (const button of all) button.tabIndex = button === stop ? 0 : -1;
  };
  useLayoutEffect(markStop);
  return {
    onFocusIn({ target }) {
      last.current = target;
      markStop();
    },
    onKeyDown(event) {
      if (event.ctrlKey || event.metaKey || event.altKey) return;
      const next = targetOf(event.key, event.target as HTMLElement, buttons());
      if (!next) return;
      event.preventDefault();
      next.focus();
    },
  };
}
