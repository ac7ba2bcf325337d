import type { Cause } from '../../../src/protocol/events.ts';
import { compareChildren, compareData, type Sameness, NEW_DATA, NOT_SURE } from '../../values/compare.ts';
import { countDefined, isHandler } from '../internals/elements.ts';
import type { Props } from '../internals/fiber.ts';

/** How a component's props compare with its last. A later one outranks an earlier one. */
export const EQUAL_PROPS = 0;
const NEW_HANDLERS = 1;
export const RECREATED_PROPS = 2;
export const UNSURE_PROPS = 3;
export const NEW_PROPS = 4;

const MOST_KNOWN_CHANGES = 20_000;
let changesMade = 0;

/**
 * Which props differ, in order, and how. The instances of a component mostly get the same kind of change, so they
 * share one of these, and a render allocates nothing for it.
 */
export class PropsChange {
  readonly rank: number;
  private knownCauses: Cause[] | undefined = undefined;
  private likelyNext: PropsChange | undefined = undefined;
  private otherNexts: Map<string, PropsChange[]> | undefined = undefined;

  constructor(
    readonly before: PropsChange | null = null,
    readonly name = '',
    readonly ownRank = EQUAL_PROPS,
  ) {
    this.rank = Math.max(before?.rank ?? EQUAL_PROPS, ownRank);
    changesMade++;
  }

  get causes(): Cause[] {
    return (this.knownCauses ??= [causeOf(this)]);
  }

  /** This change, and one more prop. */
  with(name: string, rank: number): PropsChange {
    const likely = (this.likelyNext ??= new PropsChange(this, name, rank));
    if (likely.name === name && likely.ownRank === rank) return likely;
    let byRank = this.otherNexts?.get(name);
    if (!byRank) (this.otherNexts ??= new Map()).set(name, (byRank = []));
    return (byRank[rank] ??= new PropsChange(this, name, rank));
  }
}

function causeOf(last: PropsChange): Cause {
  const [names, recreated]: [string[], string[]] = [[], []];
  for (let step = last; step.before; step = step.before) {
    names.unshift(step.name);
    if (step.ownRank <= RECREATED_PROPS) recreated.unshift(step.name);
  }
  if (names.length === 0) return { kind: 'parent' };
  return { kind: 'props', names, recreated: recreated.length > 0 ? recreated : undefined };
}

let noChange = new PropsChange();
/** A UI kit hands one object, or one set of children, down through several wrappers. By the new value. */
const compared = new Map<object, { before: unknown; sameness: Sameness }>();

function compareProp(name: string, before: unknown, after: unknown): Sameness {
  if (typeof after !== 'object' || after === null) return compareData(before, after);
  const known = compared.get(after);
  if (known !== undefined && known.before === before) return known.sameness;
  const sameness = name === 'children' ? compareChildren(before, after) : compareData(before, after);
  compared.set(after, { before, sameness });
  return sameness;
}

function rankOf(name: string, before: unknown, after: unknown): number {
  const sameness = compareProp(name, before, after);
  if (sameness >= NOT_SURE) return sameness === NEW_DATA ? NEW_PROPS : UNSURE_PROPS;
  return isHandler(name, after) ? NEW_HANDLERS : RECREATED_PROPS;
}

/** For props that are not the same object. */
export function compareProps(before: Props, after: Props): PropsChange {
  let change = noChange;
  let kept = 0;
  for (const name in after) {
    const old = before[name];
    const value = after[name];
    if (old !== undefined) kept++;
    if (!Object.is(old, value)) change = change.with(name, rankOf(name, old, value));
  }
  if (kept === countDefined(before)) return change;
  for (const name in before)
    if (!(name in after) && before[name] !== undefined) change = change.with(name, NEW_PROPS);
  return change;
}

/** Call this as a commit ends. Its objects may be written to afterwards. */
export function forgetComparedProps(): void {
  if (compared.size > 0) compared.clear();
  if (changesMade < MOST_KNOWN_CHANGES) return;
  changesMade = 0;
  noChange = new PropsChange();
}
