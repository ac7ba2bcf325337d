import { IGNORED, type Screen, type ScreenLine } from '../protocol/screen.ts';
import { MASK, maskPreview, maskText, secrecyOf } from './secrets.ts';

const LABELLED_VALUE = /([\p{L}_][\p{L}_ -]{0,30})("? ?[:=] ?)("[^"]*"|[^\s;,]+)/gu;

/** 64-bit FNV-1a. The panel masks too, where the browser's own hashes are all asynchronous. */
export function hashOf(text: string): string {
  let hash = 0xcbf29ce484222325n;
  for (const byte of new TextEncoder().encode(text))
    hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  return hash.toString(36);
}

/** Masks text as a value under this name would be. */
function maskUnder(name: string, text: string): string {
  const isNumber = /^-?[\d.,]+$/.test(text);
  const masked = maskPreview(isNumber ? text : `"${text}`, secrecyOf(name));
  return isNumber || masked === MASK ? masked : masked.slice(1);
}

function maskLine({ text, element, field }: ScreenLine): string {
  if (text === IGNORED) return text;
  const labelsMasked = text.replace(
    LABELLED_VALUE,
    (_, label: string, separator: string, value: string) => label + separator + maskUnder(label, value),
  );
  return maskUnder(field ?? /#(.*)/.exec(element)?.[1] ?? '', labelsMasked);
}

/** Without `values`, a text becomes a hash, which still tells whether it has changed. */
export function shownText(text: string, values: boolean): string {
  return values ? text : text.includes(IGNORED) ? IGNORED : hashOf(text);
}

export function maskScreen(screen: Screen, values: boolean): Screen {
  if (screen.hashed) return screen;
  const shown = (text: string): string => shownText(text, values);
  return {
    ...screen,
    hashed: !values || undefined,
    target: screen.target && shown(maskText(screen.target)),
    lines: screen.lines.map((line) => ({
      ...line,
      text: shown(maskLine(line)),
      element: maskText(line.element),
      field: values && line.field ? maskText(line.field) : undefined,
    })),
  };
}
