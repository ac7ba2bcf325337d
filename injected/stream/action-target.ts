import type { ActionEvent } from '../../src/protocol/events.ts';

const CONTROLS = 'button, a, summary, [role=button], [role=tab], [role^=menuitem], [role=option]';
const LABEL_LENGTH = 30;
const ICON_CLASS =
  /\b(?:pi|fa|bi|mdi|lucide|anticon|semi-icon|tabler-icon|icon)-(?!solid|regular|fw\b)([a-z][\w-]*)/;
const ANCESTORS_IN_A_PLACE = 6;
/** With more siblings of its kind than this, an element is an item of a list. */
const MOST_UNLISTED = 3;

/** What a control with no text is known by. */
function iconIn(control: Element): string | undefined {
  for (const part of [control, ...[...control.querySelectorAll('*')].slice(0, 5)]) {
    const name =
      ['title', 'aria-label', 'alt', 'data-icon', 'data-testid']
        .map((it) => part.getAttribute(it))
        .find(Boolean) ?? ICON_CLASS.exec(part.getAttribute('class') ?? '')?.[1];
    if (name) return name;
  }
  return undefined;
}

function isListItem(element: Element): boolean {
  const siblings = element.parentElement?.children;
  if (element.localName === 'li' || element.localName === 'tr') return true;
  return (
    siblings !== undefined &&
    siblings.length > MOST_UNLISTED &&
    siblings[1]!.localName === element.localName &&
    siblings[MOST_UNLISTED]!.className === siblings[1]!.className
  );
}

/** Equal for one control, and for its likes in the rows of a list. */
function placeOf(control: Element): number {
  let place = 0;
  let element: Element | null = control;
  for (let depth = 0; element && depth < ANCESTORS_IN_A_PLACE; depth++, element = element.parentElement) {
    let index = 0;
    const isPlaced = depth === 0 || !isListItem(element);
    for (
      let before = element.previousElementSibling;
      isPlaced && before && index < 50;
      before = before.previousElementSibling
    )
      index += Number(before.localName === element.localName);
    place = (place * 53 + index) % 1_000_003;
  }
  return place;
}

/** Names an event's element, or the control around it. */
export function describeTarget({ target }: Event): Pick<ActionEvent, 'target' | 'label' | 'place'> {
  if (!(target instanceof Element)) return { target: 'document' };
  const control = target.closest(CONTROLS);
  const element = control ?? target;
  const id = element.getAttribute('id');
  const text =
    element.getAttribute('aria-label') ?? control?.textContent ?? element.getAttribute('placeholder');
  const label = text?.trim() || (control && iconIn(control));
  return {
    target: element.localName + (id ? `#${id.slice(0, LABEL_LENGTH)}` : ''),
    label: label?.slice(0, LABEL_LENGTH) || undefined,
    place: control && !id ? placeOf(control) : undefined,
  };
}
