import { listen, now } from '../natives.ts';
import type { Stream } from './stream.ts';

const ACTIONS = ['click', 'keydown', 'input', 'submit'];
const LABEL_LENGTH = 30;

function describe(event: Event): { name: string; target: string; label?: string } {
  // Which character was typed stays private. Named keys, such as Enter, explain a commit.
  const key = event instanceof KeyboardEvent && event.key?.length > 1 ? ` ${event.key}` : '';
  const name = event.type + key;
  if (!(event.target instanceof Element)) return { name, target: 'document' };
  const control = event.target.closest('button, a, summary, [role=button], [role=tab]');
  const element = control ?? event.target;
  const id = element.getAttribute('id');
  const label = control?.getAttribute('aria-label') ?? control?.textContent;
  return {
    name,
    target: element.localName + (id ? `#${id.slice(0, LABEL_LENGTH)}` : ''),
    label: label?.trim().slice(0, LABEL_LENGTH) || undefined,
  };
}

/** Returns the function that stops watching. */
export function watchUserActions(stream: Stream): () => void {
  const report = (event: Event): void => {
    try {
      stream.emit({ type: 'action', time: now(), ...describe(event) });
    } catch {
      // A form can shadow its own DOM methods. The commit then shows without its action.
    }
  };
  const stops = ACTIONS.map((type) => listen(window, type, report, { capture: true, passive: true }));
  return () => stops.forEach((stop) => stop());
}
