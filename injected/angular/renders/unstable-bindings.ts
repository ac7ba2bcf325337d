// Finds the bindings whose expression makes a new array, object or observable with the same data on each check.
import type { UnstableBinding } from '../../../src/protocol/events.ts';
import type { Stream } from '../../stream/stream.ts';
import { behindProxies } from '../../values/proxies.ts';
import { isObject, ownValue, shapeOf, unwrap } from '../../values/shape.ts';
import { observableClassOf } from '../internals/rxjs.ts';
import { asyncPipeValue, layoutOf } from '../internals/templates.ts';
import type { LView, TView } from '../internals/types.ts';
import { holdsView, slotValue, tViewOf, withEmbeddedViews } from '../internals/views.ts';
import type { ClassClues } from '../naming/class-clues.ts';
import type { Expression } from '../naming/template-text.ts';
import { amend } from '../records/declared.ts';
import { isLibrary } from '../records/entities.ts';
import { describeBinding } from './binding-names.ts';
import type { CheckState, Recreated, Streaks } from './check-state.ts';

/** A binding that is recreated on fewer checks in a row may only be following its data. */
const CHECKS_IN_A_ROW = 4;
const MOST_SEARCHED = 3000;

type FoundBinding = UnstableBinding & Expression & { tView: TView };

const membersOf = (object: object): unknown[] => Object.keys(object).map((key) => ownValue(object, key));

/** The objects that a component keeps, in its fields, its services and its `async` pipes, nearest first. */
function objectsKeptBy(instance: unknown, componentView: LView): Set<unknown> {
  const kept = new Set<unknown>([unwrap(instance)]);
  for (const view of withEmbeddedViews(componentView))
    for (const slot of layoutOf(tViewOf(view)).asyncPipes)
      kept.add(unwrap(asyncPipeValue(slotValue(view, slot))));
  for (const object of kept) {
    if (kept.size > MOST_SEARCHED) break;
    if (!isObject(object) || !/^(?:plain|array|instance)$/.test(shapeOf(object))) continue;
    if (holdsView(object) || observableClassOf(object)) continue;
    for (const member of membersOf(object).slice(0, MOST_SEARCHED))
      if (isObject(member)) kept.add(unwrap(member));
  }
  return kept;
}

/**
 * A value that the component keeps was not made by its template. Nor is the template to blame for a literal, such as
 * `[items]`, that Angular made anew only because a kept value in it is new.
 */
function isMadeByTemplate({ before, after }: Recreated, kept: Set<unknown>): boolean {
  if (kept.has(unwrap(after))) return false;
  const old = new Set(membersOf(behindProxies(before)));
  const fresh = membersOf(behindProxies(after)).filter((member) => isObject(member) && !old.has(member));
  return fresh.length === 0 || fresh.some((member) => !kept.has(unwrap(member)));
}

export class UnstableBindings {
  private readonly reported = new WeakMap<TView, Set<number>>();

  constructor(
    private readonly stream: Stream,
    private readonly clues: ClassClues,
  ) {}

  /** Takes what one check recreated, and reports the bindings that now count as unstable. */
  count(check: CheckState): void {
    const { recreated, streaks } = check;
    const definition = check.owner.definition!;
    check.recreated = check.streaks = undefined;
    if (!recreated || isLibrary(definition)) return;
    for (const { tView, offset, ...binding } of this.find(check, recreated, streaks)) {
      const earlier = definition.facts.unstableBindings ?? [];
      if (earlier.length === 0 && offset !== undefined) this.clues.binding(definition, tView, offset);
      amend(this.stream, definition, { unstableBindings: [...earlier, binding] });
    }
  }

  private find(check: CheckState, recreated: Recreated[], last: Streaks | undefined): FoundBinding[] {
    const streaks: Streaks = (check.streaks = new Map());
    const found = new Map<object, FoundBinding>();
    let kept: Set<unknown> | undefined;
    for (const binding of recreated) {
      const { slot } = binding;
      const tView = tViewOf(binding.view);
      const slots = streaks.get(tView) ?? new Map<number, number>();
      if (slots.has(slot) || this.reported.get(tView)?.has(slot)) continue;
      const streak = (last?.get(tView)?.get(slot) ?? 0) + 1;
      streaks.set(tView, slots.set(slot, streak));
      if (streak !== CHECKS_IN_A_ROW) continue;
      if (!isMadeByTemplate(binding, (kept ??= objectsKeptBy(check.instance, check.view)))) continue;
      this.reported.set(tView, (this.reported.get(tView) ?? new Set<number>()).add(slot));
      // Angular keeps a literal in two slots.
      if (!found.has(binding.after)) found.set(binding.after, { ...describeBinding(binding), tView });
    }
    // The parts of a literal and the arguments of a pipe have slots too, but no names.
    const all = [...found.values()];
    const hasName = all.some(({ name }) => name !== undefined);
    return all.filter(({ name, async }) => !hasName || name !== undefined || async);
  }
}
