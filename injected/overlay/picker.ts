import { listen } from '../natives.ts';

const PRESSES = ['pointerdown', 'pointerup', 'mousedown', 'mouseup', 'click'];

export interface PickListener {
  hover(node: Node): void;
  /** Null where the user gave up. */
  choose(node: Node | null): void;
}

/** Takes the pointer from the page until the returned function is called. */
export function startPicking(listener: PickListener): () => void {
  const targetOf = (event: Event): Node => event.composedPath()[0] as Node;
  const swallow = (event: Event): void => {
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  const onPress = (event: Event): void => {
    swallow(event);
    if (event.type === 'click') listener.choose(targetOf(event));
  };
  const onKey = (event: Event): void => {
    if ((event as KeyboardEvent).key !== 'Escape') return;
    swallow(event);
    listener.choose(null);
  };
  const stops = [
    listen(window, 'pointerover', (event) => listener.hover(targetOf(event)), { capture: true }),
    listen(window, 'keydown', onKey, { capture: true }),
    ...PRESSES.map((type) => listen(window, type, onPress, { capture: true })),
  ];
  return () => stops.forEach((stop) => stop());
}
