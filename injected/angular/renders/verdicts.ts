import type { Cause, Verdict } from '../../../src/protocol/events.ts';
import { isObject, unwrap } from '../../values/shape.ts';
import { isBeforeFirstCheck } from '../internals/views.ts';
import { NO_CAUSES } from '../state/reactive-fields.ts';
import type { Consumers } from '../tree/consumers.ts';
import { compareBindings } from './bindings.ts';
import { BoundObjects } from './bound-objects.ts';
import type { Causes } from './causes.ts';
import type { CheckState, ComponentClass } from './check-state.ts';
import type { Components } from './components.ts';
import { either } from './outcome.ts';
import type { PlainStates } from './plain-state.ts';
import type { RemadeRows } from './remade-rows.ts';
import type { SideEffects } from './side-effects.ts';
import type { UnstableBindings } from './unstable-bindings.ts';
import type { ZoneUpdates } from './zone-updates.ts';

const REACHED: Cause[] = [{ kind: 'parent' }];
const MARKED: Cause[] = [{ kind: 'marked' }];
const HOT_RELOAD: Cause[] = [{ kind: 'hot-reload' }];
const MOST_PASSED_OBJECTS = 50;

/** A listener's event is a reason to check, but nothing that the template read. */
const isRead = (cause: Cause): boolean => cause.kind !== 'listener';

const isRecreatedInput = (cause: Cause): boolean =>
  cause.kind === 'props' && cause.recreated?.length === cause.names.length;

/** Works out the outcome and the causes of a check. A pass calls the three steps in the order that they have here. */
export class Verdicts {
  constructor(
    private readonly consumers: Consumers,
    private readonly components: Components,
    private readonly causes: Causes,
    private readonly sideEffects: SideEffects,
    private readonly unstableBindings: UnstableBindings,
    private readonly plainStates: PlainStates,
    readonly rows: RemadeRows,
    private readonly zoneUpdates: ZoneUpdates,
  ) {}

  /** Notes what a check has changed and why it ran, once its view is done. */
  measure(check: CheckState): void {
    if (check.isMount) this.consumers.inserted(check.owner);
    const hasBaseline = check.layout !== undefined;
    const outcome = either(compareBindings(check), this.sideEffects.takeFor(check));
    check.outcome = hasBaseline ? outcome : 'unknown';
    if (check.hasOtherViews) this.rows.compare(check);
    check.causes = this.causes.takeFor(check);
    if (check.recreated || check.streaks) this.unstableBindings.count(check);
    if (check.isMount) check.readValues = this.plainStates.remember(check.owner, undefined);
    if (check.outcome !== 'changed' || check.isMount) return;
    // The template may read other fields now. That gets less likely each time, so we look after change 1, 2, 4, 8…
    if ((++check.changes & (check.changes - 1)) === 0) check.wantsFieldReads = true;
    if (!check.causes.some(isRead)) this.suspectInputs(check);
  }

  /** To pass on an object that was changed in place is to hand a child new data, though no binding changed. */
  comparePassedObjects(check: CheckState): void {
    const { passed, bound } = check;
    if (!passed || check.isMount || check.outcome === 'changed') return;
    let left = MOST_PASSED_OBJECTS;
    for (let position = 0; position < bound.length; position++) {
      const value = bound[position];
      if (!isObject(value) || !(passed.has(value) || passed.has(unwrap(value) as object))) continue;
      const comparison =
        left-- > 0 ? (check.objects ??= new BoundObjects()).inPlace(position, value) : 'unknown';
      check.outcome = either(check.outcome, comparison);
      if (comparison === 'changed' || left < 0) break;
    }
    if (check.outcome !== 'same') this.suspectInputs(check);
  }

  /** Names the plain state behind a change, in a component that is not OnPush. */
  notePlainState(check: CheckState): void {
    this.zoneUpdates.judged(check);
    // A listener may write a field with no change on the screen, and that field must not be blamed later.
    if (check.outcome !== 'changed' && !check.isMarked) return;
    if (check.isMount || check.ofClass.isOnPush) return;
    if (!check.isMarked && !check.isNotified) this.explainChange(check);
    check.readValues = this.plainStates.remember(check.owner, check.readValues);
  }

  passEnded(): void {
    this.sideEffects.pass++;
    this.causes.passEnded();
  }

  /** Gives each component that was checked before we watched something to compare its next check with. */
  takeBaselines(): void {
    for (const consumer of this.consumers.byInstance.values()) {
      const check = this.components.of(consumer);
      if (!check || check.layout || isBeforeFirstCheck(check.view)) continue;
      compareBindings(check);
      this.rows.compare(check);
      this.causes.takeFor(check);
      check.readValues = this.plainStates.remember(check.owner, check.readValues);
    }
  }

  /** A component shows something new for no reason that we saw. Its parent may have changed an input in place. */
  private suspectInputs({ inputs, element }: CheckState): void {
    if (inputs.length === 0) return;
    const parent = this.components.declaring(element);
    if (!parent?.inPass) return;
    for (const input of inputs) {
      const value = typeof input === 'function' ? unwrap(input) : input;
      if (typeof value === 'object' && value !== null) (parent.passed ??= new Set()).add(value);
    }
  }

  /** A check that OnPush would have skipped has shown something new. It keeps the cause `parent` if we cannot say why. */
  private explainChange(check: CheckState): void {
    const found = this.plainStates.explain(check.owner, check.readValues);
    this.zoneUpdates.changedUnasked(check, [...new Set(found.map(({ name }) => name))]);
    // A field that holds a service's object changes with the service, which is the cause already.
    if (check.hasFieldCause) return;
    const namesOf = (kind: string): string[] => [
      ...new Set(found.filter((state) => state.kind === kind).map(({ name }) => name)),
    ];
    const [fields, inputs, services] = [namesOf('field'), namesOf('input'), namesOf('service')];
    const causes = [...check.causes];
    if (fields.length > 0) causes.push({ kind: 'state', names: fields });
    if (inputs.length > 0) causes.push({ kind: 'in-place', names: inputs });
    if (services.length > 0 && causes.length === 0) causes.push({ kind: 'service-fields', names: services });
    if (found.length === 0) causes.push(...REACHED);
    check.causes = causes;
  }
}

export function verdictOf({ isMount, isReloaded, outcome, causes }: CheckState): Verdict {
  if (isMount) return isReloaded ? 'needed' : 'mount';
  if (outcome !== 'same') return outcome === 'changed' ? 'needed' : 'unknown';
  return causes.some(isRead) ? 'same-output' : 'unread';
}

/** For a check with no cause of its own. An OnPush view is checked only if something has marked it. */
export const causesOfIdleCheck = ({ isOnPush }: ComponentClass): Cause[] => (isOnPush ? MARKED : REACHED);

export function shownCausesOf({ isMount, isReloaded, isMarked, causes, ofClass }: CheckState): Cause[] {
  if (isMount) return isReloaded ? HOT_RELOAD : NO_CAUSES;
  if (causes.length === 0) return isMarked ? MARKED : causesOfIdleCheck(ofClass);
  // The check would happen even if those inputs were made stable. The second cause keeps us from promising otherwise.
  return isMarked && causes.every(isRecreatedInput) ? [...causes, ...MARKED] : causes;
}
