// Which form fields hold a password, a card or a one-time code.

export type Field = HTMLInputElement | HTMLTextAreaElement;

const TEXT_TYPES = ['text', 'textarea', 'tel', 'number', 'search'];
const SECRET_AUTOCOMPLETE = /password|one-time-code|cc-(?:number|csc|exp)/;
const SECRET_NAME =
  /pass ?(?:word|wd|phrase|code)|secret|(?:api|private) ?key|one ?time|card ?(?:number|num|no)\b|(?:verification|security|confirmation|recovery|backup|auth\w*|sms) ?code|\b(?:pass|pwd?|pin|t?otp|[2m] ?fa|cv[cv]2?|csc)\b/;
const CARD_NAME = /card|\bcc\b/;
const NAMING_ATTRIBUTES = ['name', 'id', 'formcontrolname', 'aria-label', 'placeholder'];
const [LEAST_BOXES, MOST_BOXES] = [4, 8];
const LEVELS_ABOVE_A_BOX = 3;

export function isField(target: unknown): target is Field {
  return target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement;
}

/** Past the accessor that React or a masking library puts on the element. */
export function textIn(field: Field): string {
  const { prototype } = field instanceof HTMLInputElement ? HTMLInputElement : HTMLTextAreaElement;
  return Reflect.get(prototype, 'value', field);
}

function wordsNaming(field: Field): string {
  const names = NAMING_ATTRIBUTES.map((name) => field.getAttribute(name));
  return [...names, field.labels?.[0]?.textContent]
    .join(', ')
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replace(/[_-]/g, ' ')
    .toLowerCase();
}

export function isSecretField(field: Field): boolean {
  if (field.type === 'password') return true;
  if (!TEXT_TYPES.includes(field.type)) return false;
  if (SECRET_AUTOCOMPLETE.test(field.getAttribute('autocomplete') ?? '')) return true;
  const words = wordsNaming(field);
  // "Card" also names a card on a board, so such a field is secret only while it holds digits.
  return SECRET_NAME.test(words) || (CARD_NAME.test(words) && /^\d[\d -]*$/.test(textIn(field)));
}

/** For a code that is typed into a row of boxes, one character each: all of those boxes. */
export function codeBoxesAround(field: Field): Field[] | undefined {
  if (textIn(field).length !== 1) return undefined;
  let row = field.parentElement;
  for (let level = 0; row && level < LEVELS_ABOVE_A_BOX; level++, row = row.parentElement) {
    const boxes = [...row.querySelectorAll<HTMLInputElement>('input:not([type=hidden])')];
    if (boxes.length < LEAST_BOXES) continue;
    const isCode =
      boxes.length <= MOST_BOXES &&
      boxes.every((box) => textIn(box).length <= 1) &&
      (boxes.every(({ maxLength }) => maxLength === 1) || isSecretField(boxes[0]!));
    return isCode ? boxes : undefined;
  }
  return undefined;
}
