// A form's `control` is its store. Its private getters only return variables, so they are safe to call.
import type { StoreUse } from '../../../src/protocol/events.ts';
import { fieldOf, hasMethods, sourceOf } from '../../values/fields.ts';
import { Unseen } from '../../values/shape.ts';
import { snapshotOf } from '../../values/snapshot.ts';
import { fieldPath } from '../field-path.ts';
import type { HookSlot } from '../hook-slot.ts';
import type { HookSelection, Store, StoreLibrary } from '../store-library.ts';

type Flags = Record<string, unknown>;

interface Control {
  _formValues: unknown;
  _formState: Flags;
  /** `'all'` for each key of `formState` that the caller of `useForm` has read. */
  _proxyFormState: Flags;
  _names: { watch: Set<string>; watchAll?: boolean };
  _subjects: { state: { subscribe(observer: { next(): void }): { unsubscribe(): void } } };
}

const BY_FIELD = ['errors', 'touchedFields', 'dirtyFields', 'validatingFields'];
const STATE_KEYS = [
  ...BY_FIELD,
  'isDirty',
  'isValid',
  'isValidating',
  'isLoading',
  'isSubmitting',
  'isSubmitted',
  'isSubmitSuccessful',
  'submitCount',
];
/** The library works these out only for a form in which a component reads them. */
const LAZY = ['isDirty', 'isValid', 'isValidating'];
const NOT_COMPUTED = new Unseen('(no component reads it)');
const LIBRARY_EFFECT = /\._(?:removeUnmounted|subjects|subscribe|setValid)\b/;

const isControl = (value: unknown): value is Control => hasMethods(value, '_getWatch', 'register');

/** A hook with no `name` takes all fields. */
function fieldPaths(under: string, names: unknown): string[] {
  return names === undefined ? [under] : [names].flat().map((name) => fieldPath(under, name as string));
}

function statePaths(read: Flags, wanted: unknown, names?: unknown): string[] {
  const keys = STATE_KEYS.filter((key) => read[key] === wanted);
  return keys.flatMap((key) => (BY_FIELD.includes(key) ? fieldPaths(key, names) : key));
}

function open(handle: object): Store | undefined {
  const control = handle as Control;
  // Before version 7.56, which added `isReady`, the hooks keep a field's name out of sight.
  if (!hasMethods(handle, '_subscribe') || !('isReady' in control._formState)) return undefined;
  let state: unknown;
  return {
    state() {
      const flags = STATE_KEYS.map((key) => [
        key,
        LAZY.includes(key) && !control._proxyFormState[key] ? NOT_COMPUTED : control._formState[key],
      ]);
      return (state = snapshotOf({ values: control._formValues, ...Object.fromEntries(flags) }, state));
    },
    watch: (report) => control._subjects.state.subscribe({ next: () => report.changed() }).unsubscribe,
  };
}

/** `useForm` keeps the control in a ref, and has one state for all that `watch` and `formState` subscribe to. */
function useFormAt(hooks: HookSlot[], index: number): HookSelection[] {
  const handle = fieldOf(hooks[index]!.value, 'current', 'control');
  const isOwner = isControl(handle) && fieldOf(hooks[index]!.value, 'current', 'formState') !== undefined;
  const slot = isOwner && hooks.slice(index).find(({ kind }) => kind === 'state');
  if (!slot || fieldOf(slot.value, 'submitCount') === undefined) return [];
  const { watch, watchAll } = handle._names;
  const watched = fieldPaths('values', watchAll ? undefined : [...watch]);
  const namedBy: StoreUse = { as: 'result', names: ['useForm'], noun: 'form' };
  const common = { handle, slot, isSlotShared: true, result: undefined, namedBy };
  const state = { ...common, via: 'formState', paths: statePaths(handle._proxyFormState, 'all') };
  return watched.length > 0 ? [state, { ...common, via: 'watch', paths: watched }] : [state];
}

/** `useWatch` and `useFormState` keep a state, and then subscribe in an effect that depends on the field's name. */
function subscriptionAt(hooks: HookSlot[], index: number): HookSelection[] {
  const { code, deps = [] } = hooks[index]!;
  // In some versions of `useFormState`, only the next effect depends on the control.
  const handle = [...deps, hooks[index + 1]?.deps?.[0]].find(isControl);
  const text = handle ? sourceOf(code) : '';
  const start = hooks.findLastIndex(({ kind }, position) => kind === 'state' && position < index);
  if (!text.includes('._subscribe(') || start < 0) return [];
  const slot = hooks[start]!;
  const names = deps.find((dep) => typeof dep === 'string' || Array.isArray(dep));
  // `useController` calls both, after it has memoised the field's default value.
  const isController = hooks.some(
    ({ kind, deps: own }) => kind === 'memo' && own?.length === 3 && own[0] === handle && own[1] === names,
  );
  const isWatch = /\bvalues:\s*(?:true|!0)/.test(text);
  const via = isController ? 'useController' : isWatch ? 'useWatch' : 'useFormState';
  // With `compute`, in 7.61, came a ref between the two.
  const takesNoSelector = index === start + 1 || undefined;
  if (isWatch)
    return [{ handle, slot, via, result: slot.value, paths: fieldPaths('values', names), takesNoSelector }];
  const read = fieldOf(hooks[start + 1]?.value, 'current');
  if (fieldOf(read, 'errors') === undefined) return [];
  return [{ handle, slot, via, result: undefined, paths: statePaths(read as Flags, true, names) }];
}

/** Version 6 memoises a control of another kind. It is named only so that a gap says so. */
function version6At(slot: HookSlot): HookSelection[] {
  const isIt = slot.kind === 'memo' && hasMethods(slot.value, 'watchInternal', 'register');
  return isIt ? [{ handle: slot.value as object, via: 'useForm', slot, result: undefined }] : [];
}

export const reactHookForm: StoreLibrary = {
  name: 'React Hook Form',
  open,
  selections({ hooks }) {
    const found = hooks.flatMap((slot, index) =>
      slot.kind === 'effect'
        ? subscriptionAt(hooks, index)
        : slot.kind === 'other'
          ? useFormAt(hooks, index)
          : version6At(slot),
    );
    if (found[0]) found[0].libraryHooks = hooks.filter(({ code }) => LIBRARY_EFFECT.test(sourceOf(code)));
    return found;
  },
};
