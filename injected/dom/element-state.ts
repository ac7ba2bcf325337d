// A field's value, a scroll position and the focus are in no attribute, so no observer is told of them.
import { type Method, replaceMethod, replaceSetter } from '../wrappers/replace.ts';
import { UNSEEN } from './dom-writes.ts';

const { apply, get } = Reflect;

/** `note` is called after each write that is made while `isWatching`. */
export interface StateListener {
  isWatching(): boolean;
  note(node: Node, key: string, before: unknown, after: unknown): void;
}

interface State {
  key: string;
  nodeOf(self: unknown): Node;
  read(node: Node): unknown;
  /** The write goes on after the call has returned. */
  isGradual?(node: Node, args: unknown[]): boolean;
}

const asNode = (self: unknown): Node => self as Node;
const scroller = (): Node => document.scrollingElement ?? document.documentElement;
const isSmooth = (node: Node, [options]: unknown[]): boolean =>
  ((options as ScrollOptions | undefined)?.behavior ?? getComputedStyle(node as Element).scrollBehavior) ===
  'smooth';

const SCROLL: State = {
  key: '#scroll',
  nodeOf: asNode,
  read: (node) => `${(node as Element).scrollLeft} ${(node as Element).scrollTop}`,
  isGradual: isSmooth,
};
const PLACE: State = {
  key: '#place',
  nodeOf: asNode,
  read(node) {
    const { x, y } = (node as Element).getBoundingClientRect();
    return `${x} ${y}`;
  },
  isGradual: isSmooth,
};
const FOCUS: State = { key: '#focus', nodeOf: () => document, read: () => document.activeElement };

const field = (prototype: object, key: string): State => ({
  key: `#${key}`,
  nodeOf: asNode,
  read: (node) => get(prototype, key, node) as unknown,
});

function watching(state: State, listener: StateListener): (original: Method) => Method {
  return (original) =>
    function (...args) {
      if (!listener.isWatching()) return apply(original, this, args);
      const node = state.nodeOf(this);
      const before = state.read(node);
      const result: unknown = apply(original, this, args);
      const after = state.read(node);
      listener.note(
        node,
        state.key,
        before,
        before === after && state.isGradual?.(node, args) ? UNSEEN : after,
      );
      return result;
    };
}

/** Returns the functions that stop watching. */
export function watchElementState(listener: StateListener): ((() => void) | undefined)[] {
  const fields = [
    [HTMLInputElement, ['value', 'checked', 'indeterminate']],
    [HTMLTextAreaElement, ['value']],
    [HTMLSelectElement, ['value', 'selectedIndex']],
  ] as const;
  return [
    ...fields.flatMap(([{ prototype }, keys]) =>
      keys.map((key) => replaceSetter(prototype, key, watching(field(prototype, key), listener))),
    ),
    ...['scrollTop', 'scrollLeft'].map((key) =>
      replaceSetter(Element.prototype, key, watching(SCROLL, listener)),
    ),
    ...['scroll', 'scrollTo', 'scrollBy'].flatMap((key) => [
      replaceMethod(Element.prototype, key, watching(SCROLL, listener)),
      replaceMethod(window, key, watching({ ...SCROLL, nodeOf: scroller }, listener)),
    ]),
    replaceMethod(Element.prototype, 'scrollIntoView', watching(PLACE, listener)),
    ...['focus', 'blur'].map((key) => replaceMethod(HTMLElement.prototype, key, watching(FOCUS, listener))),
  ];
}
