import type { Cause, Verdict } from '../../../src/protocol/events.ts';
import { isObject, unwrap } from '../../values/shape.ts';
import { declaringInstanceOf, TVIEW } from '../internals.ts';
import { isLibrary } from '../records.ts';
import type { Tracker } from '../tracker.ts';
import { compareOutput, layoutOf } from './bindings.ts';
import { BoundObjects } from './bound-objects.ts';
import { causesOf, NO_CAUSES } from './causes.ts';
import type { CheckState } from './check-state.ts';
import { type Comparison, either } from './data-copy.ts';

const REACHED: Cause[] = [{ kind: 'parent' }];
const MARKED: Cause[] = [{ kind: 'other', label: 'marked for check' }];
const HOT_RELOAD: Cause[] = [{ kind: 'other', label: 'hot reload' }];
const MOST_PASSED_OBJECTS = 50;

function compare(check: CheckState): Comparison {
  const { view, place } = check;
  if (check.layout === undefined) {
    check.layout = layoutOf(view[TVIEW]);
    check.hostBindings = layoutOf(place.view[TVIEW]).hostBindings.get(
      place.node.directiveStart + place.node.componentOffset,
    );
  }
  return compareOutput(check, view, check.layout, place.view, check.hostBindings);
}

export function takeBaseline(tracker: Tracker, check: CheckState): void {
  compare(check);
  causesOf(tracker, check);
  check.readValues = tracker.plainStates.remember(check.owner, check.readValues);
}

function countRecreated(tracker: Tracker, check: CheckState): void {
  const { recreated, streaks, instance, view } = check;
  const definition = check.owner.definition!;
  check.recreated = check.streaks = undefined;
  if (!recreated || isLibrary(definition)) return;
  const [next, found] = tracker.unstableBindings.count(recreated, streaks, instance, view);
  check.streaks = next;
  for (const { template, offset, ...binding } of found) {
    const earlier = definition.facts.unstableBindings ?? [];
    if (earlier.length === 0 && offset !== undefined) tracker.clues.binding(definition, template, offset);
    tracker.amend(definition, { unstableBindings: [...earlier, binding] });
  }
}

/** A check that OnPush would have skipped has shown something new. It keeps the cause `parent` if we cannot say why. */
function explainChange({ plainStates }: Tracker, check: CheckState): void {
  const found = plainStates.explain(check.owner, check.readValues);
  // A field that holds a service's object changes with the service, which is the cause already.
  if (check.hasFieldCause) return;
  const namesOf = (kind: string): string[] => [
    ...new Set(found.filter((state) => state.kind === kind).map(({ name }) => name)),
  ];
  const [fields, inputs, services] = [namesOf('field'), namesOf('input'), namesOf('service')];
  const causes = [...check.causes];
  if (fields.length > 0) causes.push({ kind: 'state', names: fields });
  if (inputs.length > 0) causes.push({ kind: 'other', label: `${inputs.join(', ')} changed in place` });
  if (services.length > 0 && causes.length === 0) causes.push({ kind: 'other', label: services.join(', ') });
  if (found.length === 0) causes.push(...REACHED);
  check.causes = causes;
}

/** A listener's event is a reason to check, but nothing that the template read. */
const isRead = (cause: Cause): boolean => cause.kind !== 'other' || !cause.label.endsWith(' listener');

const isRecreatedInput = (cause: Cause): boolean =>
  cause.kind === 'props' && cause.recreated?.length === cause.names.length;

/** A component that shows something new for no reason that we saw may have an input that was changed in place. */
function reportInputs({ consumers }: Tracker, { inputs, place }: CheckState): void {
  if (inputs.length === 0) return;
  const parent = consumers.byInstance.get(declaringInstanceOf(place.view))?.check;
  if (!parent?.inPass) return;
  for (const input of inputs) {
    const value = typeof input === 'function' ? unwrap(input) : input;
    if (typeof value === 'object' && value !== null) (parent.passed ??= new Set()).add(value);
  }
}

/** Notes what a check has changed and why it ran, once its view is done. */
export function measure(tracker: Tracker, check: CheckState): void {
  const hasBaseline = check.layout !== undefined;
  const outcome = either(compare(check), tracker.sideEffects.takeFor(check));
  check.outcome = hasBaseline ? outcome : 'unknown';
  check.causes = causesOf(tracker, check);
  if (check.recreated || check.streaks) countRecreated(tracker, check);
  if (check.isMount) check.readValues = tracker.plainStates.remember(check.owner, undefined);
  if (check.outcome !== 'changed' || check.isMount) return;
  // Another branch of an expression may be read from now on. That gets less likely with each change.
  if ((++check.changes & (check.changes - 1)) === 0) check.wantsReads = true;
  if (!check.causes.some(isRead)) reportInputs(tracker, check);
}

/** To pass on an object that was changed in place is to hand a child new data, though no binding changed. */
export function comparePassedObjects(tracker: Tracker, check: CheckState): void {
  const { passed, output } = check;
  if (!passed || check.isMount || check.outcome === 'changed') return;
  let left = MOST_PASSED_OBJECTS;
  for (let position = 0; position < output.length; position++) {
    const value = output[position];
    if (!isObject(value) || !(passed.has(value) || passed.has(unwrap(value) as object))) continue;
    const comparison =
      left-- > 0 ? (check.objects ??= new BoundObjects()).inPlace(position, value) : 'unknown';
    check.outcome = either(check.outcome, comparison);
    if (comparison === 'changed' || left < 0) break;
  }
  if (check.outcome !== 'same') reportInputs(tracker, check);
}

/** Names the plain state behind a change, in a component that is always checked. Its outcome must be final. */
export function notePlainState(tracker: Tracker, check: CheckState): void {
  // A listener may write a field with no change on the screen, and that field must not be blamed later.
  if (check.outcome !== 'changed' && !check.isMarked) return;
  if (check.isMount || check.owner.definition!.facts.memoized) return;
  if (!check.isMarked && !check.isNotified) explainChange(tracker, check);
  check.readValues = tracker.plainStates.remember(check.owner, check.readValues);
}

export function verdictOf({ isMount, isReloaded, outcome, causes }: CheckState): Verdict {
  if (isMount) return isReloaded ? 'needed' : 'mount';
  if (outcome !== 'same') return outcome === 'changed' ? 'needed' : 'unknown';
  return causes.some(isRead) ? 'same-output' : 'unread';
}

export function shownCausesOf({ isMount, isReloaded, isMarked, causes, owner }: CheckState): Cause[] {
  if (isMount) return isReloaded ? HOT_RELOAD : NO_CAUSES;
  if (causes.length === 0) return isMarked || owner.definition!.facts.memoized ? MARKED : REACHED;
  // Without this, a check would seem to go away with the inputs that are new only in identity.
  return isMarked && causes.every(isRecreatedInput) ? [...causes, ...MARKED] : causes;
}
