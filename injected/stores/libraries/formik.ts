// Formik provides its whole state as a context's value, so changes are seen as any context's are. But a field
// takes its part through functions, whose reads cannot be seen.
import type { StoreUse } from '../../../src/protocol/events.ts';
import { fieldOf, hasMethods } from '../../values/fields.ts';
import { isObject } from '../../values/shape.ts';
import { fieldPath } from '../field-path.ts';
import type { HookSlot } from '../hook-slot.ts';
import type { Component, HookSelection, StoreLibrary } from '../store-library.ts';

const BY_FIELD = ['values', 'errors', 'touched'];

const isFormik = (value: unknown): boolean =>
  hasMethods(value, 'getFieldProps', 'registerField', 'setFieldValue');
const NAMED_BY: StoreUse = { as: 'result', names: ['useFormik', 'Formik', 'withFormik'], noun: 'form' };

/** `useFormik` writes its state to a ref, and then counts up the state before it. */
function stateIn({ kind, value }: HookSlot): unknown {
  const state = kind === 'other' ? fieldOf(value, 'current') : undefined;
  return [...BY_FIELD, 'submitCount'].every((key) => fieldOf(state, key) !== undefined) ? state : undefined;
}

/** `useField` and `<Field>` register their field in an effect, which has the field's name as its third dependency. */
function registeredFields({ hooks }: Component, value: object): string[] {
  const register = fieldOf(value, 'registerField');
  return hooks.flatMap(({ kind, deps }) =>
    kind === 'effect' && deps && deps[0] === register ? String(deps[2]) : [],
  );
}

function readPaths(component: Component, value: object, seen: string[] | null): string[] | undefined {
  const paths = registeredFields(component, value).flatMap((name) =>
    BY_FIELD.map((under) => fieldPath(under, name)),
  );
  const isFieldFunction = (path: string): boolean => /^(?:getField|(?:un)?registerField)/.test(path);
  // Nothing shows which fields it asks `getFieldProps` for.
  if (paths.length === 0) return seen?.some(isFieldFunction) ? [...seen, ...BY_FIELD] : undefined;
  const isFormiksField =
    component.source.includes('getFieldMeta') && component.source.includes('registerField');
  if (!isFormiksField) return [...paths, ...(seen ?? []).filter((path) => !isFieldFunction(path))];
  // `<Field>` copies the whole value. It hands that on only to a render function or a `component`.
  const handsOn = ['children', 'render', 'component'].some((prop) => {
    const given = fieldOf(component.props, prop);
    return typeof given === 'function' || (prop === 'component' && isObject(given));
  });
  return handsOn ? undefined : paths;
}

export const formik: StoreLibrary = {
  name: 'Formik',
  context: { is: isFormik, namedBy: NAMED_BY, readPaths },
  open: (ref) => ({ state: () => fieldOf(ref, 'current') }),
  // With no provider, the caller of `useFormik` is the form's only reader, and renders for every change.
  selections: ({ hooks, providedValues }) =>
    hooks.flatMap((hook, index): HookSelection | [] => {
      const slot = hooks[index - 1];
      const result = slot?.kind === 'state' ? stateIn(hook) : undefined;
      if (!result || providedValues().some(isFormik)) return [];
      return {
        handle: hook.value as object,
        via: 'useFormik',
        slot: slot!,
        result,
        paths: [''],
        namedBy: NAMED_BY,
      };
    }),
};
