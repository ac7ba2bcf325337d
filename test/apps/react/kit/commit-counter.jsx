import { count } from './record.js';

/** Counts its parent's committed renders, where an effect would make each of them look needed. */
export function CommitCounter({ name }) {
  count(name);
  return null;
}
