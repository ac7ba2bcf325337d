import { type Fields, IGNORED, type Screen, type ScreenElement } from '../protocol/screen.ts';
import { tileHashes, tilesAt, WITHHELD_TILE } from '../protocol/tiles.ts';
import { checksumOf, hashOf } from './hashes.ts';
import { MASK, maskPreview, maskText, secrecyOf } from './secrets.ts';

const LABELLED_VALUE = /([\p{L}_][\p{L}_ -]{0,30})("? ?[:=] ?)("[^"]*"|[^\s;,]+)/gu;
const CHECKSUM = / ‹#\w+›$/;
/** There are so few of these that even a checksum would give a PIN away. */
const SHORT_NUMBER = /^\W*\d{1,8}\W*$/;

/** Masks text as a value under this name would be. */
function maskUnder(name: string, text: string): string {
  const isNumber = /^-?[\d.,]+$/.test(text);
  const masked = maskPreview(isNumber ? text : `"${text}`, secrecyOf(name));
  return isNumber || masked === MASK ? masked : masked.slice(1);
}

function maskLabelled(text: string): string {
  return text.replace(
    LABELLED_VALUE,
    (_, label: string, separator: string, value: string) => label + separator + maskUnder(label, value),
  );
}

export function withoutChecksum(text: string): string {
  return text.replace(CHECKSUM, '');
}

/** A part of it is masked, and nothing tells whether that part has changed. */
export function isUncomparable(text: string): boolean {
  return text.includes(MASK) && !CHECKSUM.test(text);
}

/** A masked text ends in a checksum of what it lost, so that `verify` still sees a change there. */
function maskedText(name: string, text: string): string {
  const plain = withoutChecksum(text);
  if (plain === '' || plain === IGNORED) return text;
  const masked = name.startsWith('?') ? MASK : maskUnder(name, maskLabelled(plain));
  if (masked === plain || plain !== text) return masked + text.slice(plain.length);
  const kept = new Set(masked.split(/\s+/));
  const lost = plain.split(/\s+/).filter((word) => !kept.has(word));
  const isPin = secrecyOf(`${name} ${masked}`) === 'all' && lost.some((word) => SHORT_NUMBER.test(word));
  return isPin || lost.some((word) => word.includes(MASK))
    ? masked
    : `${masked} ‹#${checksumOf(lost.join(' '))}›`;
}

/** The name under which an element's text is masked. */
const keyOf = ({ field, name }: ScreenElement): string => field ?? /#(.*)/.exec(name)?.[1] ?? '';

/** A tile holds a few letters, which could be found again by trying them all. */
function withoutTiles(pixels: Screen['pixels'], elements: ScreenElement[]): Screen['pixels'] {
  if (!pixels) return undefined;
  const tiles = tileHashes(pixels);
  for (const { textBox } of elements)
    for (const index of textBox ? tilesAt(pixels, textBox, 2) : []) tiles[index] = WITHHELD_TILE;
  return { ...pixels, tiles: tiles.join('') };
}

/** Without `values`, each text becomes a hash, which still tells whether it has changed. */
export function maskScreen(screen: Screen, values: boolean): Screen {
  if (screen.hashed) return screen;
  const hidden = (text: string): string => (values ? text : text.includes(IGNORED) ? IGNORED : hashOf(text));
  const shown = (name: string, text: string): string => hidden(maskedText(name, text));
  const mapFields = (fields: Fields, map: (name: string, text: string) => [string, string]): Fields =>
    Object.fromEntries(Object.entries(fields).map(([name, text]) => map(name, text)));
  const asData = (name: string, text: string): [string, string] => [
    hidden(maskText(name)),
    shown(name, text),
  ];
  const asState = (name: string, text: string): [string, string] => [name, shown('', text)];
  const asStyle = (name: string, text: string): [string, string] =>
    text.includes('url(') ? asState(name, text) : [name, text];

  const elements = screen.elements.map((element) => ({
    ...element,
    name: maskText(element.name),
    text: element.text && shown(keyOf(element), element.text),
    field: element.field && hidden(maskText(element.field)),
    states: element.states && mapFields(element.states, asState),
  }));
  const secret = elements.filter(({ text }) => text && (!values || text.includes(MASK)));
  return {
    ...screen,
    hashed: !values || undefined,
    target: screen.target && hidden(maskText(screen.target)),
    elements,
    styles: screen.styles?.map((style) => mapFields(style, asStyle)),
    pixels: withoutTiles(screen.pixels, secret),
    address: screen.address && mapFields(screen.address, asData),
    title: screen.title && shown('', screen.title),
    requests: screen.requests?.map((request) => ({
      ...request,
      path: shown('', request.path),
      fields: mapFields(request.fields, asData),
    })),
    errors: screen.errors?.map((error) => shown('', error)),
  };
}
