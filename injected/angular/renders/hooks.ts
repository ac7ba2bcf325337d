// Angular runs each lifecycle hook as `hook.call(instance)`, in every build. So we give the hook a `call` of its own.
// The function itself stays where it is, because other tools know a hook by its identity.
import type { Stream } from '../../stream/stream.ts';
import { ownValue, prototypeChain } from '../../values/shape.ts';
import { pendingChangesOf } from '../internals/defs.ts';
import { onChangesCallersOf } from '../internals/templates.ts';
import type { TView } from '../internals/types.ts';
import { type Consumer, type Definition, isLibrary } from '../records/entities.ts';
import type { OwnSignals } from '../state/own-signals.ts';
import type { Consumers } from '../tree/consumers.ts';
import { type Around, Live } from '../wrappers.ts';
import type { HookInput, SideEffects } from './side-effects.ts';
import { endCall, isInCall, startCall, type TimedCall } from './timed-calls.ts';
import type { WritesAfterCheck } from './writes-after-check.ts';

/** These run on every check, whether or not anything is new. */
const CHECK_HOOKS = ['ngDoCheck', 'ngAfterContentChecked', 'ngAfterViewChecked'];
const HOOKS = [
  'ngOnInit',
  'ngDoCheck',
  'ngAfterContentInit',
  'ngAfterContentChecked',
  'ngAfterViewInit',
  'ngAfterViewChecked',
  'ngOnDestroy',
];

/** What these set is seen by the first check, or by none. */
const HOOKS_WITHOUT_RECHECK = ['ngOnInit', 'ngAfterContentInit', 'ngOnDestroy'];

interface HookParts {
  stream: Stream;
  consumers: Consumers;
  sideEffects: SideEffects;
  ownSignals: OwnSignals;
  writesAfterCheck: WritesAfterCheck;
}

/** What is to be looked at once the hook has run. */
interface HookNote {
  input: HookInput | undefined;
  findWrites: (() => void) | undefined;
}

const live = new Live<HookParts>();
type AroundHook = Around<HookParts, TimedCall<HookNote | undefined>>;

const leaveHook: AroundHook['leave'] = ({ stream, sideEffects }, call) => {
  endCall(stream, call);
  call.note?.findWrites?.();
  if (call.note?.input) sideEffects.afterHook(call.owner, call.name, call.note.input);
};

function startHook(
  { stream, writesAfterCheck }: HookParts,
  owner: Consumer,
  name: string,
  input: HookInput | undefined,
): TimedCall<HookNote | undefined> | undefined {
  const findWrites = writesAfterCheck.hookStarts(owner, name);
  return startCall(stream, owner, 'hook', name, input || findWrites ? { input, findWrites } : undefined);
}

function aroundHook(name: string): AroundHook {
  const runsOnEachCheck = CHECK_HOOKS.includes(name);
  const mayCauseCheck = !HOOKS_WITHOUT_RECHECK.includes(name);
  return {
    enter(parts, _, [instance]) {
      const { consumers, sideEffects, ownSignals } = parts;
      const owner = consumers.byInstance.get(instance);
      if (!owner || isInCall(owner, name)) return undefined;
      if (mayCauseCheck) ownSignals.watch(owner);
      const input = runsOnEachCheck ? sideEffects.beforeHook(owner, name) : undefined;
      return startHook(parts, owner, name, input);
    },
    leave: leaveHook,
  };
}

const AROUND_HOOKS = HOOKS.map(aroundHook);

const ON_CHANGES: AroundHook = {
  enter(parts, _, [instance]) {
    const { consumers, sideEffects, ownSignals } = parts;
    const changes = pendingChangesOf(instance);
    const owner = changes && consumers.byInstance.get(instance);
    if (!owner) return undefined;
    sideEffects.inputsChanged(owner, changes);
    if (isInCall(owner, 'ngOnChanges')) return undefined;
    ownSignals.watch(owner);
    return startHook(parts, owner, 'ngOnChanges', sideEffects.beforeChanges(owner));
  },
  leave: leaveHook,
};

/** Nothing else shows that an input with a setter has changed. */
function wrapInputSetter(prototype: object, name: string): void {
  const owner = prototypeChain(prototype).find((each) => Object.hasOwn(each, name));
  const setter = owner && Object.getOwnPropertyDescriptor(owner, name)?.set;
  if (!setter) return;
  const set = live.wrap(setter, {
    enter: ({ sideEffects }, instance, [value]) => sideEffects.setterRan(instance, name, value),
  });
  Reflect.defineProperty(owner, name, { set });
}

export function wrapHooksOf(definition: Definition, isComponent: boolean): void {
  const { prototype } = definition.type as { prototype: object };
  const owners = prototypeChain(prototype);
  HOOKS.forEach((name, index) => {
    const hook = owners.map((owner) => ownValue(owner, name)).find((value) => value != null);
    if (typeof hook === 'function') live.wrapMethod(hook, 'call', AROUND_HOOKS[index]!);
  });
  if (isComponent && !isLibrary(definition))
    for (const name of definition.inputs) wrapInputSetter(prototype, name);
}

export function wrapOnChangesOf(tView: TView): void {
  for (const caller of onChangesCallersOf(tView)) live.wrapMethod(caller, 'call', ON_CHANGES);
}

/** From now until the adapter detaches, wrapped hooks and setters report to these parts. */
export function reportHooksTo(parts: HookParts): void {
  live.set(parts);
}
