// Angular runs each lifecycle hook as `hook.call(instance)`. An own `call` on the hook lets us in, in every
// build, and leaves the function itself, which other tools know it by, where it is.
import { now } from '../../natives.ts';
import { isObject, ownValue } from '../../values/shape.ts';
import { type AnyFunction, SIMPLE_CHANGES_PROPERTY, type ViewTemplate } from '../internals.ts';
import { fieldOf, sourceOf } from '../../values/fields.ts';
import type { Consumer } from '../records.ts';
import { type Frame, type Tap, tapMethod, tapOnce } from '../tap.ts';
import type { HookInput, SideEffects } from './side-effects.ts';

const HOOKS = [
  'ngOnInit',
  'ngDoCheck',
  'ngAfterContentInit',
  'ngAfterContentChecked',
  'ngAfterViewInit',
  'ngAfterViewChecked',
  'ngOnDestroy',
];

/** These run on every check, whether or not anything is new. */
const CHECK_HOOKS = ['ngDoCheck', 'ngAfterContentChecked', 'ngAfterViewChecked'];

export interface Run<Note> extends Frame {
  owner: Consumer;
  name: string;
  /** Undefined where the call is not timed. */
  started: number | undefined;
  nestedBefore: number;
  note: Note | undefined;
}

/** Looks at a call from outside its timing. `after` follows unless `before` returns undefined. */
export interface Observer<Note> {
  before(sideEffects: SideEffects, owner: Consumer, self: unknown): Note | undefined;
  after?(sideEffects: SideEffects, owner: Consumer, note: Note): void;
}

/** A tap that runs a call as `ownerOf`'s code, and puts it on the record under this name. */
export function timedTap<Note>(
  name: string,
  phase: Frame['phase'],
  ownerOf: Tap<Consumer>['enter'],
  observer?: Observer<Note>,
): Tap<Run<Note>> {
  return {
    enter(tracker, self, args) {
      const owner = ownerOf(tracker, self, args);
      // A subclass that is compiled down calls its parent's hook in the same way.
      if (!owner || (tracker.frame.owner === owner && (tracker.frame as Run<Note>).name === name))
        return undefined;
      const note = observer?.before(tracker.sideEffects, owner, self);
      const started = tracker.stream.recording ? now() : undefined;
      const run: Run<Note> = { owner, phase, name, started, nestedBefore: tracker.passes.nestedMs, note };
      tracker.frame = run;
      return started !== undefined || note !== undefined ? run : undefined;
    },
    leave({ passes, stream, sideEffects }, { owner, started, nestedBefore, note }) {
      if (started !== undefined) {
        const duration = now() - started;
        passes.nestedMs = nestedBefore + duration;
        if (owner.id !== 0)
          stream.emit({ type: 'lifecycle', consumer: owner.id, name, time: started, duration });
      }
      if (note !== undefined) observer?.after?.(sideEffects, owner, note);
    },
  };
}

const checkHookObserver = (name: string): Observer<HookInput> => ({
  before: (sideEffects, owner) => sideEffects.beforeHook(owner, name),
  after: (sideEffects, owner, input) => sideEffects.afterHook(owner, name, input),
});

const TAPS = HOOKS.map((name) =>
  timedTap(
    name,
    'hook',
    ({ consumers }, _, [instance]) => consumers.byInstance.get(instance),
    CHECK_HOOKS.includes(name) ? checkHookObserver(name) : undefined,
  ),
);

/** Angular runs a function of its own on each check, which calls `ngOnChanges` only if an input changed. */
const ON_CHANGES = timedTap('ngOnChanges', 'hook', ({ consumers, sideEffects }, _, [instance]) => {
  const changes = fieldOf(instance, SIMPLE_CHANGES_PROPERTY, 'current');
  const owner = isObject(changes) ? consumers.byInstance.get(instance) : undefined;
  if (owner) sideEffects.inputsChanged(owner, changes as object);
  return owner;
});

function inheritedValue(prototype: object | null, key: string): unknown {
  return (
    prototype &&
    (ownValue(prototype, key) ?? inheritedValue(Object.getPrototypeOf(prototype) as object | null, key))
  );
}

export function tapHooksOf(type: AnyFunction): void {
  HOOKS.forEach((name, index) => {
    const hook = inheritedValue(type.prototype as object, name);
    if (typeof hook === 'function') tapMethod(hook, 'call', TAPS[index]!);
  });
}

/** Nothing else shows that an input with a setter has changed. Like a hook's, this tap stays on. */
export function tapInputSetters(type: AnyFunction, inputs: string[]): void {
  for (const name of inputs) {
    let owner = type.prototype as object | null;
    while (owner && !Object.hasOwn(owner, name)) owner = Object.getPrototypeOf(owner) as object | null;
    const setter = owner && Object.getOwnPropertyDescriptor(owner, name)?.set;
    if (!setter) continue;
    const set = tapOnce(setter, {
      enter({ consumers, sideEffects }, instance, [value]) {
        const component = consumers.byInstance.get(instance);
        if (component?.check) sideEffects.setterRan(component, name, value);
      },
    });
    Reflect.defineProperty(owner!, name, { set });
  }
}

export function tapOnChanges({ preOrderCheckHooks }: ViewTemplate): void {
  for (const hook of preOrderCheckHooks ?? []) {
    if (typeof hook === 'function' && !Object.hasOwn(hook, 'call') && /\.ngOnChanges\(/.test(sourceOf(hook)))
      tapMethod(hook, 'call', ON_CHANGES);
  }
}
