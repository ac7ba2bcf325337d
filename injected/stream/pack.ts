import {
  ARRAY,
  BASE,
  BOOLEAN,
  INNER_DIGIT,
  KINDS,
  LARGE_NUMBER,
  LAST_DIGIT,
  NULL,
  OBJECT,
  type Packed,
  THOUSANDTHS,
  WHOLE,
  WORD,
} from '../../src/protocol/packing.ts';

const { hasOwnProperty } = Object.prototype;

/** Up to here, a difference in thousandths is still exact once it has its sign and its kind. */
const LARGEST = 2 ** 36;
const MOST_DIGITS = 11;
const FIRST_ROOM = 2 ** 16;
/** A longer text seldom comes twice, and looking it up would mean reading all of it. */
const LONGEST_SHARED = 1000;

/** What was last seen under one key. Events come in runs, so that mostly saves a lookup. */
class Slot {
  whole = 0;
  thousandths = 0;
  text: string | undefined = undefined;
  textIndex = 0;
  /** The key that began the last object under this one, and the last two that followed this one. */
  first: Slot = this;
  next: Slot = this;
  otherNext: Slot = this;

  constructor(
    readonly key: string,
    readonly code: number,
  ) {}
}

let bytes = new Uint8Array(FIRST_ROOM);
let end = 0;
let words: string[] = [];
const wordIndexes = new Map<string, number>();
const slots = new Map<string, Slot>();

function write(code: number): void {
  if (code >= BASE * BASE || end + 2 > bytes.length) return writeDigits(code);
  if (code >= BASE) bytes[end++] = INNER_DIGIT + (code & (BASE - 1));
  bytes[end++] = LAST_DIGIT + (code >= BASE ? (code / BASE) | 0 : code);
}

function writeDigits(code: number): void {
  if (end + MOST_DIGITS > bytes.length) {
    const larger = new Uint8Array(bytes.length * 2);
    larger.set(bytes);
    bytes = larger;
  }
  let rest = code;
  for (; rest >= BASE; rest = Math.floor(rest / BASE)) bytes[end++] = INNER_DIGIT + (rest & (BASE - 1));
  bytes[end++] = LAST_DIGIT + rest;
}

function wordIndexOf(word: string): number {
  if (word.length > LONGEST_SHARED) return words.push(word) - 1;
  let wordIndex = wordIndexes.get(word);
  if (wordIndex === undefined) wordIndexes.set(word, (wordIndex = words.push(word) - 1));
  return wordIndex;
}

function slotOf(key: string): Slot {
  let slot = slots.get(key);
  if (slot === undefined) slots.set(key, (slot = new Slot(key, wordIndexOf(key) + 1)));
  return slot;
}

function packWhole(value: number, slot: Slot): void {
  const difference = value - slot.whole;
  slot.whole = value;
  write((difference < 0 ? -2 * difference - 1 : 2 * difference) * KINDS + WHOLE);
}

function packOtherNumber(value: number, slot: Slot): void {
  if (!(Math.abs(value) < LARGEST)) return write(wordIndexOf(`${value}`) * KINDS + LARGE_NUMBER);
  const difference = Math.round(value * 1000) - slot.thousandths;
  slot.thousandths += difference;
  write((difference < 0 ? -2 * difference - 1 : 2 * difference) * KINDS + THOUSANDTHS);
}

function packObject(object: Record<string, unknown>, outer: Slot): void {
  let last: Slot | undefined;
  write(OBJECT);
  for (const key in object) {
    if (!hasOwnProperty.call(object, key)) continue;
    const value = object[key];
    if (value === undefined) continue;
    let slot = last === undefined ? outer.first : last.next;
    if (slot.key !== key) {
      if (last === undefined) slot = outer.first = slotOf(key);
      else if (last.otherNext.key === key) slot = last.otherNext;
      else {
        last.otherNext = slot;
        slot = last.next = slotOf(key);
      }
    }
    write(slot.code);
    if (typeof value === 'number' && (value | 0) === value) packWhole(value, slot);
    else packValue(value, slot);
    last = slot;
  }
  write(0);
}

function packArray(items: unknown[], slot: Slot): void {
  write(items.length * KINDS + ARRAY);
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    if (typeof item !== 'number') packValue(item, slot);
    else if ((item | 0) === item) packWhole(item, slot);
    else packOtherNumber(item, slot);
  }
}

function packValue(value: unknown, slot: Slot): void {
  if (typeof value === 'string') {
    if (value !== slot.text || value.length > LONGEST_SHARED)
      slot.textIndex = wordIndexOf((slot.text = value));
    write(slot.textIndex * KINDS + WORD);
  } else if (Array.isArray(value)) {
    packArray(value, slot);
  } else if (typeof value === 'object' && value !== null) packObject(value as Record<string, unknown>, slot);
  else if (typeof value === 'number') packOtherNumber(value, slot);
  else write(typeof value === 'boolean' ? Number(value) * KINDS + BOOLEAN : NULL);
}

let decoder: TextDecoder | undefined;

/** Takes what JSON would. Fractions are kept to a thousandth, which is finer than any browser's clock. */
export function pack(events: unknown[]): Packed {
  try {
    packValue(events, slotOf(''));
    return { codes: (decoder ??= new TextDecoder()).decode(bytes.subarray(0, end)), words };
  } finally {
    if (bytes.length > FIRST_ROOM) bytes = new Uint8Array(FIRST_ROOM);
    end = 0;
    words = [];
    wordIndexes.clear();
    slots.clear();
  }
}
