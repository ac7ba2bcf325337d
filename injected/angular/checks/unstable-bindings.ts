// Finds the bindings whose expression makes a new array, object or observable with the same data on each check.
import type { UnstableBinding } from '../../../src/protocol/events.ts';
import { fieldOf } from '../../values/fields.ts';
import { behindProxies } from '../../values/proxies.ts';
import { isObject, ownValue, shapeOf, unwrap } from '../../values/shape.ts';
import type { Expression } from '../code/template-text.ts';
import { holdsView, TVIEW, type View, type ViewTemplate } from '../internals.ts';
import { observableClassOf } from '../state/rxjs.ts';
import { describeBinding } from './binding-names.ts';
import { eachViewOf, layoutOf, type Recreated } from './bindings.ts';

/** A binding that is recreated on fewer checks in a row may only be following its data. */
const CHECKS_IN_A_ROW = 4;
const MOST_SEARCHED = 3000;

/** For each slot of each template in a component: on how many checks in a row it was recreated. */
export type Streaks = Map<ViewTemplate, Map<number, number>>;

export type FoundBinding = UnstableBinding & Expression & { template: ViewTemplate };

const membersOf = (object: object): unknown[] => Object.keys(object).map((key) => ownValue(object, key));

/** The objects that a component keeps, in its fields, its services and its `async` pipes, nearest first. */
function objectsKeptBy(instance: unknown, componentView: View): Set<unknown> {
  const kept = new Set<unknown>([unwrap(instance)]);
  eachViewOf(componentView, (view) => {
    for (const slot of layoutOf(view[TVIEW]).asyncPipes)
      kept.add(unwrap(fieldOf(view[slot], '_latestValue')));
  });
  for (const object of kept) {
    if (kept.size > MOST_SEARCHED) break;
    if (!isObject(object) || !/^(?:plain|array|instance)$/.test(shapeOf(object))) continue;
    if (holdsView(object) || observableClassOf(object)) continue;
    for (const member of membersOf(object).slice(0, MOST_SEARCHED))
      if (isObject(member)) kept.add(unwrap(member));
  }
  return kept;
}

/** A value that is kept somewhere was made by other code, and so was a literal that is new only because of one. */
function isMadeByTemplate({ before, after }: Recreated, kept: Set<unknown>): boolean {
  if (kept.has(unwrap(after))) return false;
  const old = new Set(membersOf(behindProxies(before)));
  const fresh = membersOf(behindProxies(after)).filter((member) => isObject(member) && !old.has(member));
  return fresh.length === 0 || fresh.some((member) => !kept.has(unwrap(member)));
}

export class UnstableBindings {
  private readonly reported = new WeakMap<ViewTemplate, Set<number>>();

  /** Takes what one check recreated. Returns the new streaks, and the bindings that now count as unstable. */
  count(
    recreated: Recreated[],
    last: Streaks | undefined,
    instance: unknown,
    componentView: View,
  ): [Streaks, FoundBinding[]] {
    const streaks: Streaks = new Map();
    const found = new Map<object, FoundBinding>();
    let kept: Set<unknown> | undefined;
    for (const binding of recreated) {
      const { slot } = binding;
      const template = binding.view[TVIEW];
      const slots = streaks.get(template) ?? new Map<number, number>();
      if (slots.has(slot) || this.reported.get(template)?.has(slot)) continue;
      const streak = (last?.get(template)?.get(slot) ?? 0) + 1;
      streaks.set(template, slots.set(slot, streak));
      if (streak !== CHECKS_IN_A_ROW) continue;
      if (!isMadeByTemplate(binding, (kept ??= objectsKeptBy(instance, componentView)))) continue;
      this.reported.set(template, (this.reported.get(template) ?? new Set<number>()).add(slot));
      // Angular keeps a literal in two slots.
      if (!found.has(binding.after)) found.set(binding.after, { ...describeBinding(binding), template });
    }
    // The parts of a literal and the arguments of a pipe have slots too, but no names.
    const all = [...found.values()];
    const hasName = all.some(({ name }) => name !== undefined);
    return [streaks, all.filter(({ name, async }) => !hasName || name !== undefined || async)];
  }
}
