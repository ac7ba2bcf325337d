import { functionNameOf, hasMethods, sourceOf } from '../../values/fields.ts';
import { isObject } from '../../values/shape.ts';
import { isDevelopmentToolComponent } from '../development-tools.ts';
import { placeInside, whereWritten } from '../element-position.ts';
import { hookSlotsOf } from '../hook-slots.ts';
import {
  CLASS,
  CONSUMER,
  contextOf,
  type Fiber,
  FORWARD_REF,
  hasHooks,
  MEMO,
  outerFiberOf,
  SIMPLE_MEMO,
} from '../internals.ts';
import type { Tracker } from '../tracker.ts';

/** What the instances of one component share. */
export interface Definition {
  id: number;
  name: string;
  hasDisplayName: boolean;
  source: string;
  isMemoized: boolean;
  isDevelopmentTool: boolean;
  /** It can skip some of its reads, as `useMemo` and the React Compiler do. */
  skipsReads: boolean;
  /** It is a class, or has an effect or a callback, any of which can read a value after the render. */
  holdsClosures: boolean;
  /** Its source has an inline ref callback, which runs after each render as an effect does. */
  setsRefs: boolean;
  namesCanvas: boolean;
  /** Its source has an object spread. */
  spreads: boolean;
  /** Whether its hooks hold a store's subscription. Unknown until an instance has been looked at. */
  usesStores: boolean | undefined;
  /** The lifecycle methods of a class. */
  lifecycle: { mount: boolean; update: boolean; unmount: boolean } | undefined;
}

const INLINE_REF = /\bref"?: ?(?:function\b|\([^()]*\) ?=>|[\w$]+ ?=>)/;
const SPREAD = /[{,]\s*\.\.\.|Object\.assign\(|_(?:objectSpread|extends|_assign|_spreadValues)/;

export function implementationOf(fiber: Fiber): unknown {
  if (fiber.tag === CONSUMER) return fiber.memoizedProps.children;
  return fiber.tag === FORWARD_REF ? (fiber.type as { render: unknown }).render : fiber.type;
}

/** The function or class, then any `forwardRef` and `memo` around it. */
export function typesOf(fiber: Fiber): unknown[] {
  const types = [implementationOf(fiber), fiber.type, fiber.elementType];
  if (fiber.return?.tag === MEMO) types.push(fiber.return.type);
  return [...new Set(types)].filter(isObject);
}

/** The function of the component that wrote this one's element, in a development build. A server component has none. */
export function ownerCodeOf(fiber: Fiber): unknown {
  const owner = outerFiberOf(fiber)._debugOwner;
  return typeof owner?.tag === 'number' ? implementationOf(owner) : undefined;
}

function displayNameOf(fiber: Fiber): string | undefined {
  const names = typesOf(fiber).map((type) => (type as { displayName?: unknown }).displayName);
  return names.findLast((name): name is string => typeof name === 'string' && name !== '');
}

/** What compilers and bundlers call a function that has no name of its own. */
const MADE_UP_NAME = /^(?:_c\d*|_?default\d*|__(?:WEBPACK_DEFAULT_EXPORT|TURBOPACK__default__export)__)?$/;

function ownNameOf(code: unknown): string {
  const name = functionNameOf(code);
  return MADE_UP_NAME.test(name) ? 'Anonymous' : name;
}

/** In a development build only the app's own code has this, with its file and line in it. */
function isCompiledJsx(source: string): boolean {
  return source.includes('jsxDEV');
}

/**
 * Every component that `styled` or `observer` makes has the same text, and often the same name. In a development
 * build, the places of its element and of the first one inside it tell them apart.
 */
function whereUsed(fiber: Fiber, source: string): string {
  if (isCompiledJsx(source) || fiber.tag === CONSUMER) return '';
  const places = [whereWritten(outerFiberOf(fiber)), placeInside(fiber)];
  if (!places[0]) return sourceOf(ownerCodeOf(fiber));
  return places.map((at) => at && `${at.url}:${at.line}:${at.column}`).join();
}

function lifecycleOf({ tag, stateNode }: Fiber): Definition['lifecycle'] {
  if (tag !== CLASS) return undefined;
  return {
    mount: hasMethods(stateNode, 'componentDidMount'),
    update: hasMethods(stateNode, 'componentDidUpdate'),
    unmount: hasMethods(stateNode, 'componentWillUnmount'),
  };
}

function isMemoized(fiber: Fiber): boolean {
  if (fiber.tag === CLASS)
    return Boolean((fiber.stateNode as { isPureReactComponent?: boolean }).isPureReactComponent);
  return fiber.tag === SIMPLE_MEMO || fiber.return?.tag === MEMO;
}

export class Definitions {
  private readonly tracker: Tracker;
  /** One function can be used both plainly and in `memo`. */
  private readonly plain = new WeakMap<object, Definition>();
  private readonly memoized = new WeakMap<object, Definition>();
  /** A component that is defined inside another is a new function on each render, and still one component. */
  private readonly idsByText = new Map<string, number>();

  constructor(tracker: Tracker) {
    this.tracker = tracker;
  }

  /** `replaced` is the definition that this fiber had before a hot reload. */
  of(fiber: Fiber, replaced?: Definition): Definition {
    const known = isMemoized(fiber) ? this.memoized : this.plain;
    let definition = known.get(fiber.type as object);
    if (!definition) known.set(fiber.type as object, (definition = this.define(fiber, replaced)));
    return definition;
  }

  private define(fiber: Fiber, replaced: Definition | undefined): Definition {
    const { stream, declarations, clues, providers } = this.tracker;
    const isConsumer = fiber.tag === CONSUMER;
    const code = isConsumer ? undefined : implementationOf(fiber);
    const given = isConsumer ? `${providers.nameOf(contextOf(fiber))}.Consumer` : displayNameOf(fiber);
    const name = given ?? ownNameOf(code);
    const [source, memoized] = [sourceOf(code), isMemoized(fiber)];
    const text = `${memoized} ${name} ${source} ${whereUsed(fiber, source)}`;
    let id = this.idsByText.get(text) ?? (replaced?.name === name ? replaced.id : undefined);
    if (id === undefined) {
      this.idsByText.set(text, (id = stream.nextId()));
      declarations.definition({ type: 'definition', id, name, kind: 'component', memoized });
      clues.component(id, fiber, given);
    } else if (replaced && isCompiledJsx(source)) clues.editedComponent(id, fiber, given === undefined);
    const [slots, lifecycle] = [hookSlotsOf(fiber), lifecycleOf(fiber)];
    return {
      id,
      name,
      hasDisplayName: given !== undefined,
      source,
      isMemoized: memoized,
      isDevelopmentTool: isDevelopmentToolComponent(name, source),
      skipsReads: fiber.updateQueue?.memoCache != null || slots.some(({ kind }) => kind === 'memo'),
      holdsClosures:
        !hasHooks(fiber.tag) ||
        slots.some(({ kind, value }) => kind !== 'state' && typeof value === 'function'),
      spreads: SPREAD.test(source),
      usesStores: undefined,
      namesCanvas: source.includes('canvas'),
      setsRefs: INLINE_REF.test(source),
      lifecycle,
    };
  }
}
