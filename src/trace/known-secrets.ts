import type { TypedText } from '../protocol/messages.ts';
import { textsInStored } from './stored-values.ts';

/** Texts that are secret because of where they came from. They are held in private fields, which no file can get. */
export class KnownSecrets {
  readonly #typed = new Map<string, number[]>();
  readonly #stored = new Set<string>();
  readonly #origins = new Set<string>();

  /** What a password, card or one-time-code field has held, and when it came to. */
  get typed(): ReadonlyMap<string, number[]> {
    return this.#typed;
  }

  get stored(): ReadonlySet<string> {
    return this.#stored;
  }

  get size(): number {
    return this.#typed.size + this.#stored.size;
  }

  addTyped({ text, time }: TypedText): void {
    const times = this.#typed.get(text);
    if (times) times.push(time);
    else this.#typed.set(text, [time]);
  }

  /**
   * All that an origin had stored when it was first read is the user's. Later the app may store its whole state
   * there, whose prose is what a trace is about, so only single words count from then on.
   */
  addStored(values: string[], origin?: string): void {
    const isFirst = origin !== undefined && !this.#origins.has(origin);
    if (isFirst) this.#origins.add(origin);
    for (const text of values.flatMap((value) => textsInStored(value)))
      if (isFirst || !/\s/.test(text)) this.#stored.add(text);
  }
}
