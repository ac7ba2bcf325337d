import { keysOf } from '../../values/children.ts';
import { matchesInCode } from '../../values/code-text.ts';
import { classNameOf, shapeOf, unwrap } from '../../values/shape.ts';
import { type Context, contextOf, contextsUsedBy, defaultValueOf } from '../internals/contexts.ts';
import {
  childOf,
  type Fiber,
  isComponent,
  isContextProvider,
  propsOf,
  siblingOf,
  typeOf,
} from '../internals/fiber.ts';
import type { Instance } from '../records.ts';
import { callersOf } from './context-callers.ts';
import { ownerOf } from './owner.ts';

interface ContextName {
  name: string;
  inferred: boolean;
  /** It only describes the value, so a source map may have a better one. */
  isWeak: boolean;
  /** The id of the definition whose source names the context, and where it does. */
  foundIn?: number;
  offset?: number;
}

/** A variable, or an import as a bundler writes it: `theme_js__WEBPACK_IMPORTED_MODULE_1__["default"]`. */
const REFERENCE = String.raw`[\w$]+(?:\.[\w$]+|\["[\w$]+"\])*?`;
/** `jsx(Theme.Provider, {`, `createElement(Theme, { value`, and what compilers make of these. */
const PROVIDER_ELEMENT = new RegExp(
  String.raw`\(\s*(${REFERENCE})(?:\.Provider\s*,|\s*,\s*\{\s*value\b)`,
  'g',
);
/** `useContext(Theme)` and `(0, React.useContext)(Theme)`. */
const CONTEXT_CALL = new RegExp(String.raw`\buseContext(?:"\])?\)?\(\s*(${REFERENCE})\s*\)`, 'g');
const SAYS_NOTHING = /^(?:Safe|Optional|Strict|React|Anonymous|Internal|Default)?$/i;
const MOST_SIBLINGS = 50;
const MOST_DEPTH = 50;
const KEYS_IN_A_NAME = 3;

/** The telling part of a name: `Cart` of `CartProvider`. Nothing for a minified or a generic one. */
function stemOf(name: string): string | undefined {
  const stem = name
    .replace(/^.*\//, '')
    .replace(/^_|[$_]?\d+$/g, '')
    .replace(/(?:_?(?:Context|Ctx|Provider))+$/i, '');
  return name.length > 3 && !SAYS_NOTHING.test(stem) ? stem : undefined;
}

/** The last name in a reference. A bundler calls a default export after its file: `cart_context_default`. */
function variableIn(reference: string): string {
  const [last = '', holder = ''] = (reference.match(/[\w$]+/g) ?? []).reverse();
  if (last !== 'default' && !/_default\d*$/.test(last)) return last;
  const module = (last === 'default' ? holder : last).replace(
    /_default\d*$|(?:_[jt]sx?)?__WEBPACK.*|^import_/,
    '',
  );
  const file =
    /\$2f\$((?:(?!\$2f\$).)+?)\$2e\$[cm]?[jt]sx?__/.exec(module)?.[1]?.replaceAll('$2d$', '_') ?? module;
  return file.replace(/(?:^_*|_+)([a-z\d])/gi, (_, letter: string) => letter.toUpperCase());
}

export function ownProviders(parent: Fiber, found: Fiber[] = [], depth = 0): Fiber[] {
  for (
    let fiber = childOf(parent), seen = 0;
    fiber && seen < MOST_SIBLINGS;
    fiber = siblingOf(fiber), seen++
  ) {
    if (isContextProvider(fiber) && !found.some((other) => typeOf(other) === typeOf(fiber)))
      found.push(fiber);
    if (!isComponent(fiber) && depth < MOST_DEPTH) ownProviders(fiber, found, depth + 1);
  }
  return found;
}

/** Where the host's source names the context of this provider, if it can be told from the others there. */
function variableOf(fiber: Fiber, host: Instance): { name: string; offset: number } | undefined {
  const matches = matchesInCode(host.definition.source, PROVIDER_ELEMENT);
  const explicit = matches.filter(([text]) => text.includes('.Provider'));
  const candidates = (explicit.length > 0 ? explicit : matches).filter(
    (match, index, all) => all.findIndex((other) => other[1] === match[1]) === index,
  );
  if (candidates.length === 0) return undefined;
  const own = ownProviders(host.fiber).filter((provider) => ownerOf(provider, host) === host);
  const position = own.findIndex((provider) => contextOf(provider) === contextOf(fiber));
  const match = own.length === candidates.length ? candidates[position] : undefined;
  if (!match) return undefined;
  return { name: variableIn(match[1]!), offset: match.index + match[0].indexOf(match[1]!) };
}

/** The variable by which a consumer's own source asks for this context, if it asks for each of its contexts itself. */
function variableInConsumer(context: Context, { fiber, definition }: Instance): string | undefined {
  const names = new Set(matchesInCode(definition.source, CONTEXT_CALL).map((match) => match[1]));
  const contexts = contextsUsedBy(fiber);
  return names.size === contexts.length ? variableIn([...names][contexts.indexOf(context)] ?? '') : undefined;
}

function fromHook(context: Context): string | undefined {
  const hook = callersOf(context)[0]?.name ?? '';
  return /^use[A-Z]/.test(hook) ? stemOf(hook.slice('use'.length)) : undefined;
}

function fromComponents(host: Instance | null): string | undefined {
  if (!host) return undefined;
  const { name } = host.definition;
  // A component that is called just `Provider` is a factory's. The one that uses it gives the name.
  return (
    stemOf(name) ??
    (/^Provider\d*$/.test(name) && host.parent ? stemOf(host.parent.definition.name) : undefined)
  );
}

function fromValue(raw: unknown): string {
  const value = unwrap(raw);
  const shape = shapeOf(value);
  if (shape === 'primitive' || shape === 'function') return value == null ? 'empty' : typeof value;
  if (shape === 'opaque') return 'object';
  if (shape !== 'plain' && (shape !== 'instance' || classNameOf(value as object).length > 3))
    return classNameOf(value as object);
  const keys = keysOf(value as object).map(String);
  return `{${keys.slice(0, KEYS_IN_A_NAME).join(', ')}${keys.length > KEYS_IN_A_NAME ? ', …' : ''}}`;
}

/** A name that the context's author would recognise. Keys and types, never values, may go into it. */
function nameContext(
  context: Context,
  value: unknown,
  host: Instance | null,
  variable?: string,
): ContextName {
  const { displayName } = context;
  if (typeof displayName === 'string' && displayName !== '')
    return { name: displayName, inferred: false, isWeak: false };
  if (variable && stemOf(variable) && !variable.endsWith('Provider')) {
    return { name: variable.replace(/[$_]?\d+$/, ''), inferred: true, isWeak: false };
  }
  const isDedicated = host?.definition.name.endsWith('Provider') ?? false;
  const stem =
    (isDedicated ? fromComponents(host) : undefined) ??
    fromHook(context) ??
    (variable ? stemOf(variable) : undefined) ??
    fromComponents(host);
  return { name: stem ? `${stem}Context` : `${fromValue(value)} context`, inferred: true, isWeak: !stem };
}

/** Names each context once, so that all of its providers agree. */
export class ContextNames {
  private readonly provided = new WeakMap<Context, ContextName>();
  private readonly unprovided = new WeakMap<Context, string>();

  ofProvider(fiber: Fiber, host: Instance | null): ContextName {
    const context = contextOf(fiber);
    let known = this.provided.get(context);
    if (known) return known;
    const variable = host ? variableOf(fiber, host) : undefined;
    const name = nameContext(context, propsOf(fiber).value, host, variable?.name);
    this.provided.set(context, (known = { ...name, foundIn: host?.definition.id, offset: variable?.offset }));
    return known;
  }

  /** For a context that may have no provider. */
  of(context: Context, consumer?: Instance): string {
    const known = this.provided.get(context)?.name ?? this.unprovided.get(context);
    if (known !== undefined) return known;
    const variable = consumer && variableInConsumer(context, consumer);
    const { name } = nameContext(context, defaultValueOf(context), null, variable);
    this.unprovided.set(context, name);
    return name;
  }
}
