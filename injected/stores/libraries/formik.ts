// Formik provides its whole state as a context's value, so changes are seen as any context's are. But a field
// takes its part through functions, whose reads cannot be seen.
import type { StoreUse } from '../../../src/protocol/events.ts';
import { childPath } from '../../../src/protocol/paths.ts';
import { fieldOf, hasMethods } from '../../values/fields.ts';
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

/** `useField` and `<Field>` register their field in an effect. `<FastField>` and `<ErrorMessage>` have a prop. */
function fieldsOf({ hooks, props }: Component, formik: object): unknown[] {
  const register = fieldOf(formik, 'registerField');
  const registered = hooks.flatMap(({ kind, deps }) =>
    kind === 'effect' && deps?.[0] === register ? [deps?.[2]] : [],
  );
  return registered.length > 0 ? registered : [fieldOf(props, 'name')];
}

export const formik: StoreLibrary = {
  name: 'Formik',
  context: {
    is: isFormik,
    namedBy: NAMED_BY,
    readPaths(component, value, seen) {
      const { source, hooks } = component;
      const isField = source.includes('getFieldMeta') && source.includes('registerField');
      const usesField = hooks.some(({ deps }) => deps?.[0] === fieldOf(value, 'registerField'));
      if (!usesField)
        return seen?.some((path) => /^getField(?:Props|Meta)$/.test(path))
          ? [...seen, ...BY_FIELD]
          : undefined;
      const paths = fieldsOf(component, value).flatMap((name) =>
        BY_FIELD.map((under) => (String(name).match(/[^.[\]]+/g) ?? []).reduce<string>(childPath, under)),
      );
      // `<Field>` copies the whole value. It hands that on only to a render function or a `component`.
      const handsOn = ['children', 'render', 'component'].some(
        (prop) => typeof fieldOf(component.props, prop) === 'function',
      );
      if (isField) return handsOn ? undefined : paths;
      return [...paths, ...(seen ?? []).filter((path) => !/^(?:getField|(?:un)?registerField)/.test(path))];
    },
  },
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
