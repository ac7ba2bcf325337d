import type { Stream } from '../../stream/stream.ts';
import { functionNameOf, hasMethods, sourceOf } from '../../values/fields.ts';
import {
  classInstanceOf,
  implementationOf,
  isMemoized,
  ownerCodeOf,
  typesOf,
  usesReactCompiler,
} from '../internals/components.ts';
import { contextOf } from '../internals/contexts.ts';
import { placeInside, whereWritten } from '../internals/elements.ts';
import { type Fiber, hasHooks, isContextConsumer, outerFiberOf, typeOf } from '../internals/fiber.ts';
import { hookSlotsOf } from '../internals/hooks.ts';
import type { ContextNames } from '../naming/context-names.ts';
import { isDevelopmentToolComponent } from '../naming/development-tools.ts';
import type { SourceClues } from '../naming/source-clues.ts';
import type { Definition, Instance } from '../records.ts';
import type { Declarations } from './declarations.ts';

const INLINE_REF = /\bref"?: ?(?:function\b|\([^()]*\) ?=>|[\w$]+ ?=>)/;
const SPREAD = /[{,]\s*\.\.\.|Object\.assign\(|_(?:objectSpread|extends|_assign|_spreadValues)/;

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
  if (isCompiledJsx(source) || isContextConsumer(fiber)) return '';
  const places = [whereWritten(outerFiberOf(fiber)), placeInside(fiber)];
  if (!places[0]) return sourceOf(ownerCodeOf(fiber));
  return places.map((at) => at && `${at.url}:${at.line}:${at.column}`).join();
}

function lifecycleOf(fiber: Fiber): Definition['lifecycle'] {
  const instance = classInstanceOf(fiber);
  return (
    instance && {
      mount: hasMethods(instance, 'componentDidMount'),
      update: hasMethods(instance, 'componentDidUpdate'),
      unmount: hasMethods(instance, 'componentWillUnmount'),
    }
  );
}

/** Describes each component once, and declares it. */
export class Definitions {
  /** One function can be used both plainly and in `memo`. */
  private readonly plain = new WeakMap<object, Definition>();
  private readonly memoized = new WeakMap<object, Definition>();
  /** A component that is defined inside another is a new function on each render, and still one component. */
  private readonly idsByText = new Map<string, number>();

  constructor(
    private readonly stream: Stream,
    private readonly declarations: Declarations,
    private readonly clues: SourceClues,
    private readonly contextNames: ContextNames,
    private readonly instances: { commitNumber: number },
  ) {}

  /** `replaced` is the definition that this fiber had before a hot reload. */
  of(fiber: Fiber, replaced?: Definition): Definition {
    const known = isMemoized(fiber) ? this.memoized : this.plain;
    let definition = known.get(typeOf(fiber) as object);
    if (!definition) known.set(typeOf(fiber) as object, (definition = this.define(fiber, replaced)));
    return definition;
  }

  firstUpdate(instance: Instance): void {
    instance.definition.hasUpdated = true;
    this.clues.render(instance);
  }

  private define(fiber: Fiber, replaced: Definition | undefined): Definition {
    const { stream, declarations, clues } = this;
    const isConsumer = isContextConsumer(fiber);
    const code = isConsumer ? undefined : implementationOf(fiber);
    const given = isConsumer ? `${this.contextNames.of(contextOf(fiber))}.Consumer` : displayNameOf(fiber);
    const name = given ?? ownNameOf(code);
    const [source, memoized] = [sourceOf(code), isMemoized(fiber)];
    const text = `${memoized} ${name} ${source} ${whereUsed(fiber, source)}`;
    let id = this.idsByText.get(text) ?? (replaced?.name === name ? replaced.id : undefined);
    if (id === undefined) {
      this.idsByText.set(text, (id = stream.nextId()));
      const compiled = usesReactCompiler(fiber) || undefined;
      declarations.definition({
        type: 'definition',
        id,
        name,
        kind: 'component',
        skipsEqualInputs: memoized,
        compiled,
      });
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
      // React lets a component that called no hook begin to call some.
      hasState: slots.length === 0 || slots.some(({ kind }) => kind === 'state' || kind === 'external'),
      skipsReads: usesReactCompiler(fiber) || slots.some(({ kind }) => kind === 'memo'),
      holdsClosures:
        !hasHooks(fiber) || slots.some(({ kind, value }) => kind !== 'state' && typeof value === 'function'),
      spreads: SPREAD.test(source),
      storeLibraries: undefined,
      namesCanvas: source.includes('canvas'),
      firstIn: this.instances.commitNumber,
      hasUpdated: false,
      setsRefs: INLINE_REF.test(source),
      lifecycle,
    };
  }
}
