// What a person loses when elements are replaced by their like.
import { afterScript, listen } from '../natives.ts';

const FIELDS = 'input, textarea';
const TAKES_TEXT = 'input, textarea, select, [contenteditable]';
const MOST_FIELDS = 50;

function fieldsIn(elements: Element[]): HTMLInputElement[] {
  const all = elements.flatMap((it) => (it.matches(FIELDS) ? [it] : [...it.querySelectorAll(FIELDS)]));
  return all.slice(0, MOST_FIELDS) as HTMLInputElement[];
}

/** Remembers the fields that were typed into, and the one that had the focus, as the browser forgets that on removal. */
export class LostInput {
  private focused: WeakRef<Element> | undefined;
  private readonly typedInto = new WeakSet<EventTarget>();

  /** Returns the function that stops watching. */
  watch(): () => void {
    const options = { capture: true, passive: true };
    const note = (): void => {
      const { activeElement } = document;
      this.focused = activeElement?.matches(TAKES_TEXT) ? new WeakRef(activeElement) : undefined;
    };
    note();
    const stops = [
      listen(window, 'focusin', note, options),
      // A removal may blur the element too, and the render that did that ends before this looks.
      listen(window, 'focusout', () => afterScript(note), options),
      listen(window, 'input', ({ target }) => target && this.typedInto.add(target), options),
    ];
    return () => stops.forEach((stop) => stop());
  }

  /** Each is 1 or 0, to be added up. */
  between(old: Element[], fresh: Element[]): { focus: number; text: number } {
    const focused = this.focused?.deref();
    const hadFocus = !!focused && !focused.isConnected && old.some((it) => it.contains(focused));
    if (hadFocus) this.focused = undefined;
    const isLost = (field: HTMLInputElement, index: number): boolean => {
      const like = this.typedInto.has(field) && fieldsIn(fresh)[index];
      return !!like && (like.value !== field.value || like.checked !== field.checked);
    };
    return {
      focus: Number(hadFocus && document.activeElement === document.body),
      text: Number(fieldsIn(old).some(isLost)),
    };
  }
}
