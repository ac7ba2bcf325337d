import {
  ARRAY,
  BASE,
  BOOLEAN,
  INNER_DIGIT,
  KINDS,
  LARGE_NUMBER,
  LAST_DIGIT,
  OBJECT,
  type Packed,
  THOUSANDTHS,
  WHOLE,
  WORD,
} from './packing.ts';

const MOST_DEPTH = 20;
const MOST_DIGITS = 11;
/** A made-up message could name one long word a million times, and no file would hold that. */
const MOST_CHARACTERS = 2 ** 27;

/** The last numbers under one key. */
interface Slot {
  whole: number;
  thousandths: number;
}

const differenceOf = (payload: number): number => (payload % 2 === 0 ? payload / 2 : -(payload + 1) / 2);

class Unpacker {
  private readonly slots = new Map<string, Slot>();
  private position = 0;
  private characters = 0;

  constructor(private readonly packed: Packed) {}

  all(): unknown {
    const value = this.value(this.slotOf(''), 0);
    if (this.position < this.packed.codes.length) throw new RangeError('There is more after the end');
    return value;
  }

  private code(): number {
    for (let digits = 0, code = 0, weight = 1; digits < MOST_DIGITS; digits++, weight *= BASE) {
      const character = this.packed.codes.charCodeAt(this.position++);
      const isLast = character < INNER_DIGIT;
      const digit = character - (isLast ? LAST_DIGIT : INNER_DIGIT);
      if (!(digit >= 0 && digit < BASE)) break;
      code += digit * weight;
      if (isLast) return code;
    }
    throw new RangeError('A number is broken');
  }

  private word(place: number): string {
    const word = this.packed.words[place];
    if (word === undefined) throw new RangeError('A word is missing');
    if ((this.characters += word.length) > MOST_CHARACTERS) throw new RangeError('There is too much text');
    return word;
  }

  private slotOf(key: string): Slot {
    let slot = this.slots.get(key);
    if (!slot) this.slots.set(key, (slot = { whole: 0, thousandths: 0 }));
    return slot;
  }

  private value(slot: Slot, depth: number): unknown {
    if (depth > MOST_DEPTH) throw new RangeError('It is nested too deeply');
    const code = this.code();
    const payload = Math.floor(code / KINDS);
    switch (code % KINDS) {
      case WHOLE:
        return (slot.whole += differenceOf(payload));
      case THOUSANDTHS:
        return (slot.thousandths += differenceOf(payload)) / 1000;
      case WORD:
        return this.word(payload);
      case LARGE_NUMBER:
        return Number(this.word(payload));
      case ARRAY:
        return this.array(payload, slot, depth + 1);
      case OBJECT:
        return this.object(depth + 1);
      case BOOLEAN:
        return payload === 1;
      default:
        return null;
    }
  }

  private array(length: number, slot: Slot, depth: number): unknown[] {
    const items: unknown[] = [];
    while (items.length < length) items.push(this.value(slot, depth));
    return items;
  }

  private object(depth: number): object {
    const object: Record<string, unknown> = {};
    for (let code = this.code(); code > 0; code = this.code()) {
      const key = this.word(code - 1);
      const value = this.value(this.slotOf(key), depth);
      if (key !== '__proto__') object[key] = value;
    }
    return object;
  }
}

/** The events of a batch, still to be checked. Undefined if it is malformed. */
export function unpack(packed: Packed): unknown[] | undefined {
  try {
    const events = new Unpacker(packed).all();
    return Array.isArray(events) ? events : undefined;
  } catch {
    return undefined;
  }
}
