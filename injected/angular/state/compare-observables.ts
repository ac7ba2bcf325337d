import { NEW_DATA, NOT_SURE, SAME_DATA, type Sameness } from '../../values/compare.ts';
import { observableClassOf, operatorOf, sourceChain } from '../internals/rxjs.ts';

/** Each `pipe` makes new operators, and we cannot tell whether they do the same. `asObservable` makes none. */
export function compareObservables(before: object, after: object): Sameness | undefined {
  if (!observableClassOf(before) || !observableClassOf(after)) return undefined;
  const [old, fresh] = [sourceChain(before), sourceChain(after)];
  if (old.length !== fresh.length || old.at(-1) !== fresh.at(-1)) return NEW_DATA;
  return old.every((step, at) => operatorOf(step) === operatorOf(fresh[at]!)) ? SAME_DATA : NOT_SURE;
}
