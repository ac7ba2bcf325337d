import type { ReactRewrite } from '../../findings/rewrite.ts';
import type { Draft } from '../draft.ts';
import { memoiseValue } from './context-value.ts';
import { keepElements } from './keep-elements.ts';
import { wrapInMemo } from './memo.ts';
import { makeOnce, moveOut } from './move-out.ts';
import { compareShallowly, narrowSelectors, takeSetters } from './selectors.ts';
import { splitContext } from './split-context.ts';
import { keepPropsStable } from './stable-props.ts';

export const REACT: { [Each in ReactRewrite as Each['kind']]: (draft: Draft, rewrite: Each) => void } = {
  memo: wrapInMemo,
  'stable-props': keepPropsStable,
  'keep-elements': keepElements,
  'memoise-value': memoiseValue,
  'split-context': splitContext,
  'move-out': moveOut,
  'make-once': makeOnce,
  'narrow-selector': narrowSelectors,
  'shallow-selector': compareShallowly,
  'take-setter': takeSetters,
};
