import type { ActionEvent } from '../../src/protocol/events.ts';

const CONTROLS = 'button, a, summary, [role=button], [role=tab], [role^=menuitem], [role=option]';
const LABEL_LENGTH = 30;

/** Names an event's element, or the control around it. */
export function describeTarget({ target }: Event): Pick<ActionEvent, 'target' | 'label'> {
  if (!(target instanceof Element)) return { target: 'document' };
  const control = target.closest(CONTROLS);
  const element = control ?? target;
  const id = element.getAttribute('id');
  const label =
    element.getAttribute('aria-label') ?? control?.textContent ?? element.getAttribute('placeholder');
  return {
    target: element.localName + (id ? `#${id.slice(0, LABEL_LENGTH)}` : ''),
    label: label?.trim().slice(0, LABEL_LENGTH) || undefined,
  };
}
