// How a batch's events travel from the page. Making JSON of them can cost the page more than the renders did.
//
// `codes` is a row of whole numbers in a text that JSON need not escape. A value is one number, its payload times
// KINDS plus its kind. An object goes on with each key's place in `words` plus one and that key's value, and ends
// with 0. A number is given as its difference from the last of its kind under the same key, which is mostly small.

export interface Packed {
  codes: string;
  words: string[];
}

export const KINDS = 8;
/** The payloads of these two are differences: 0, -1, 1, -2, … */
export const WHOLE = 0;
export const THOUSANDTHS = 1;
/** The payloads of these two are places in `words`. */
export const WORD = 2;
export const LARGE_NUMBER = 3;
/** Its payload is its length. */
export const ARRAY = 4;
export const OBJECT = 5;
export const BOOLEAN = 6;
export const NULL = 7;

/** A number's digits go lowest first. The last digit has a range of characters of its own. */
export const BASE = 32;
export const INNER_DIGIT = 93;
export const LAST_DIGIT = 35;
