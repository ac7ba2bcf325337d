// Angular runs each lifecycle hook as `hook.call(instance)`. An own `call` on the hook lets us in, in every
// build, and leaves the function itself, which other tools know it by, where it is.
import { now } from '../../natives.ts';
import { isObject, ownValue } from '../../values/shape.ts';
import { type AnyFunction, SIMPLE_CHANGES_PROPERTY, type ViewTemplate } from '../internals.ts';
import { sourceOf } from '../../values/fields.ts';
import type { Consumer } from '../records.ts';
import { type Frame, type Tap, tapMethod } from '../tap.ts';

const HOOKS = [
  'ngOnInit',
  'ngDoCheck',
  'ngAfterContentInit',
  'ngAfterContentChecked',
  'ngAfterViewInit',
  'ngAfterViewChecked',
  'ngOnDestroy',
];

export interface Run extends Frame {
  owner: Consumer;
  name: string;
  started: number;
  nestedBefore: number;
}

/** A tap that runs a call as `ownerOf`'s code, and puts it on the record under this name. */
export function timedTap(name: string, phase: Frame['phase'], ownerOf: Tap<Consumer>['enter']): Tap<Run> {
  return {
    enter(tracker, self, args) {
      const owner = ownerOf(tracker, self, args);
      // A subclass that is compiled down calls its parent's hook in the same way.
      if (!owner || (tracker.frame.owner === owner && (tracker.frame as Run).name === name)) return undefined;
      const isTimed = tracker.stream.recording;
      const run: Run = {
        owner,
        phase,
        name,
        started: isTimed ? now() : 0,
        nestedBefore: tracker.passes.nestedMs,
      };
      tracker.frame = run;
      return isTimed ? run : undefined;
    },
    leave({ passes, stream }, { owner, started, nestedBefore }) {
      const duration = now() - started;
      passes.nestedMs = nestedBefore + duration;
      if (owner.id !== 0)
        stream.emit({ type: 'lifecycle', consumer: owner.id, name, time: started, duration });
    },
  };
}

const TAPS = HOOKS.map((name) =>
  timedTap(name, 'hook', ({ consumers }, _, [instance]) => consumers.byInstance.get(instance)),
);

/** Angular runs a function of its own on each check, which calls `ngOnChanges` only if an input changed. */
const ON_CHANGES = timedTap('ngOnChanges', 'hook', ({ consumers }, _, [instance]) => {
  const changes = isObject(instance) && ownValue(instance, SIMPLE_CHANGES_PROPERTY);
  return isObject(changes) && ownValue(changes, 'current') ? consumers.byInstance.get(instance) : undefined;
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

export function tapOnChanges({ preOrderCheckHooks }: ViewTemplate): void {
  for (const hook of preOrderCheckHooks ?? []) {
    if (typeof hook === 'function' && !Object.hasOwn(hook, 'call') && /\.ngOnChanges\(/.test(sourceOf(hook)))
      tapMethod(hook, 'call', ON_CHANGES);
  }
}
