// A fiber is React's node for one element of the tree. These are its private fields, from React 16.8 to 19.

// The values of `fiber.tag`.
export const FUNCTION = 0;
export const CLASS = 1;
/** Before React 19, a function has this tag until its first render ends. */
const INDETERMINATE = 2;
const PORTAL = 4;
const HOST = 5;
const TEXT = 6;
const FRAGMENT = 7;
export const CONSUMER = 9;
const PROVIDER = 10;
export const FORWARD_REF = 11;
const SUSPENSE = 13;
export const MEMO = 14;
export const SIMPLE_MEMO = 15;
const HOISTABLE = 26;
const SINGLETON = 27;

const PERFORMED_WORK = 1;
/** The start of the key under which a DOM node holds its fiber. */
const FIBER_KEY = /^__react(?:Fiber|InternalInstance)\$/;

export type Props = Record<string, unknown>;

/** One entry of a fiber's list of the contexts that it read in its last render. */
export interface ContextDependency {
  context: object;
  next: ContextDependency | null;
}

export interface Fiber {
  tag: number;
  key: string | null;
  index: number;
  type: unknown;
  elementType: unknown;
  stateNode: unknown;
  ref: unknown;
  mode: number;
  return: Fiber | null;
  child: Fiber | null;
  sibling: Fiber | null;
  alternate: Fiber | null;
  memoizedProps: Props;
  memoizedState: unknown;
  updateQueue: { lastEffect?: unknown; memoCache?: unknown } | null;
  flags?: number;
  /** From 18 on, the flags that this render gave to all beneath it. */
  subtreeFlags?: number;
  lanes?: number;
  /** `lanes` in 16. */
  expirationTime?: number;
  /** `flags` in 16. */
  effectTag?: number;
  dependencies?: { firstContext: ContextDependency | null } | null;
  /** `dependencies` in 16.8. */
  contextDependencies?: { first: ContextDependency | null } | null;
  actualDuration?: number;
  selfBaseDuration?: number;
  _debugOwner?: Fiber | null;
  _debugSource?: { fileName: string; lineNumber: number; columnNumber?: number } | null;
  _debugStack?: unknown;
}

export const parentOf = (fiber: Fiber): Fiber | null => fiber.return;
export const childOf = (fiber: Fiber): Fiber | null => fiber.child;
export const siblingOf = (fiber: Fiber): Fiber | null => fiber.sibling;
/** React keeps two fibers for each element, and renders into the one that is not on the screen. */
export const alternateOf = (fiber: Fiber): Fiber | null => fiber.alternate;
export const propsOf = (fiber: Fiber): Props => fiber.memoizedProps;
export const keyOf = (fiber: Fiber): string | null => fiber.key;
export const indexOf = (fiber: Fiber): number => fiber.index;
export const refOf = (fiber: Fiber): unknown => fiber.ref;
/** The component, or the tag name of a DOM element. */
export const typeOf = (fiber: Fiber): unknown => fiber.type;
/** The time of its last render, without its children. Only a build that times renders has it. */
export const selfDurationOf = (fiber: Fiber): number | undefined => fiber.selfBaseDuration;

export const isClass = (fiber: Fiber): boolean => fiber.tag === CLASS;
export const isContextProvider = (fiber: Fiber): boolean => fiber.tag === PROVIDER;
export const isContextConsumer = (fiber: Fiber): boolean => fiber.tag === CONSUMER;
export const isSuspense = (fiber: Fiber): boolean => fiber.tag === SUSPENSE;
export const isText = (fiber: Fiber): boolean => fiber.tag === TEXT;
/** `memo` gets a fiber of its own, above the component's, unless it wraps a plain function. */
export const isMemoWrapper = (fiber: Fiber): boolean => fiber.tag === MEMO;

export function hasHooks({ tag }: Fiber): boolean {
  return tag === FUNCTION || tag === SIMPLE_MEMO || tag === FORWARD_REF;
}

export const mayCallHooks = (fiber: Fiber): boolean => hasHooks(fiber) || fiber.tag === INDETERMINATE;

export function isComponent({ tag }: Fiber): boolean {
  return tag === FUNCTION || tag === SIMPLE_MEMO || tag === FORWARD_REF || tag === CLASS || tag === CONSUMER;
}

/** A text, a fragment and a portal keep their children where the others keep props. */
export function hasProps({ tag }: Fiber): boolean {
  return tag !== TEXT && tag !== FRAGMENT && tag !== PORTAL;
}

/** React's word for a DOM element's fiber. */
export function isHostComponent({ tag }: Fiber): boolean {
  return tag === HOST || tag === HOISTABLE || tag === SINGLETON;
}

export function domElementOf({ stateNode }: Fiber): Element | undefined {
  return stateNode instanceof Element ? stateNode : undefined;
}

export function fiberOfNode(node: Node): Fiber | null {
  const key = Object.keys(node).find((name) => FIBER_KEY.test(name));
  return key === undefined ? null : (Reflect.get(node, key) as Fiber | null);
}

export function portalContainerOf({ tag, stateNode }: Fiber): unknown {
  return tag === PORTAL ? (stateNode as { containerInfo: unknown }).containerInfo : undefined;
}

export function showsSuspenseFallback({ tag, memoizedState }: Fiber): boolean {
  return tag === SUSPENSE && memoizedState !== null;
}

export const asItWas = (fiber: Fiber): Fiber => ({ ...fiber });

/** The fiber that has a component's key and its place among its siblings. */
export function outerFiberOf(fiber: Fiber): Fiber {
  return fiber.return?.tag === MEMO ? fiber.return : fiber;
}

export function topFiberOf(fiber: Fiber): Fiber {
  let top = fiber;
  while (top.return) top = top.return;
  return top;
}

/** Looks at the nearest fibers first. Undefined if there are more than `most`, and none of those was wanted. */
export function someBeneath(
  top: Fiber,
  isWanted: (fiber: Fiber) => boolean,
  most: number,
): boolean | undefined {
  const open = top.child ? [top.child] : [];
  for (let index = 0; index < open.length; index++) {
    if (index === most) return undefined;
    const fiber = open[index]!;
    if (isWanted(fiber)) return true;
    if (fiber.child) open.push(fiber.child);
    if (fiber.sibling) open.push(fiber.sibling);
  }
  return false;
}

export function flagsOf(fiber: Fiber): number {
  return fiber.flags ?? fiber.effectTag ?? 0;
}

export const flagsBeneath = (fiber: Fiber): number | undefined => fiber.subtreeFlags;

/** Ask this only of a fiber that the commit has touched. The others keep the flags of their last render. */
export function didRender(fiber: Fiber): boolean {
  return (flagsOf(fiber) & PERFORMED_WORK) !== 0;
}
