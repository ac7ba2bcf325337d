// A React element can lie anywhere in a value, such as a context's or a store's.
import { isProxy } from './proxies.ts';

export interface ReactElement {
  type: unknown;
  key: unknown;
  props: Record<string, unknown>;
}

export function propsOfElement(value: object): ReactElement['props'] | undefined {
  try {
    return !isProxy(value) && '$$typeof' in value ? (value as Partial<ReactElement>).props : undefined;
  } catch {
    // A cross-origin window.
    return undefined;
  }
}

export function isElement(value: unknown): boolean {
  return typeof value === 'object' && value !== null && propsOfElement(value) !== undefined;
}
