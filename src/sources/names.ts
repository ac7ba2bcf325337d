import type { Place } from './place.ts';

export const NAME = String.raw`[A-Za-z_$][\w$]*`;
const DECLARED = new RegExp(
  String.raw`^(?:export\s+)?(?:default\s+)?(?:async\s+)?(?:function\s*\*?|class)\s+(?!extends\b)(${NAME})`,
);
const KEYWORD_BEFORE = /\b(?:function|class)\s+$/;
const VARIABLE_BEFORE = /\b(?:const|let|var)\s+$/;
const VARIABLE = new RegExp(String.raw`^(${NAME})\s*[:=]`);
/** Any wrappers before a function, such as `memo(forwardRef<A, B>(`. */
const WRAPPERS = String.raw`(?:(?:/\*[^*]*\*/\s*)?[\w$.]+\s*(?:<[^()]*>)?\(\s*)*(?:async\s*)?(?:<[^()]*>)?\(?\s*$`;
const ASSIGNED = new RegExp(String.raw`\b(?:const|let|var)\s+(${NAME})\s*(?::[^=;]+)?=\s*${WRAPPERS}`);
const DEFAULT_EXPORT = new RegExp(String.raw`\bexport\s+default\s+${WRAPPERS}`);
/** A package has its JSX compiled already: `_jsx(`, `React.createElement(` or `(0, runtime.jsx)(`. */
const ELEMENT_START = String.raw`<|(?:\(0, ?)?[\w$.]*(?:jsxs?|jsxDEV|createElement)[\w$]*\)?\(`;
const PROVIDER_ELEMENT = new RegExp(
  String.raw`^(?:${ELEMENT_START})?\s*(?:${NAME}\.)*?(${NAME})(?:\.Provider\b|[\s,>]|$)`,
);
const CONTEXT_CALL = new RegExp(
  String.raw`^[^(;]*(?:\(0, ?[\w$.]+)?\b(?:useContext|use)\)?(?:<[^()]*>)?\(\s*(?:${NAME}\.)*(${NAME})\s*\)`,
);
const SAYS_NOTHING = /^(?:Safe|Optional|Strict|React|Internal|Default)?(?:Context|Ctx)?(?:Provider)?$/i;
/** Names of files and folders that every project has. */
const COMMON_FILE =
  /^(?:index|main|src|lib|dist|esm?|cjs|build|modern|legacy|utils?|context|provider|store|_?)$/i;

function pascalCase(words: string): string {
  return words.replace(/(?:^|[^\p{L}\d]+)([\p{L}\d])?/gu, (_, letter: string = '') => letter.toUpperCase());
}

/** `CartRow` for `cart-row.tsx` or `cart-row/index.tsx`. A package's common file goes by the package. */
export function nameOfFile({ source, package: packageName }: Place): string | undefined {
  if (!source.mapped) return undefined;
  const steps = source.url
    .replace(/^\w+:\/\/[^/]*|[?#].*/g, '')
    .split('/')
    .slice(-3)
    .reverse();
  const stem = steps.map((step) => step.replace(/\..*/, '')).find((step) => !COMMON_FILE.test(step));
  // Bundles of packages have hashes in their names.
  const isHashed = packageName !== undefined && /^chunk-|^node_modules$|-[\w-]*\d/.test(stem ?? 'chunk-');
  const name = isHashed ? packageName : stem;
  return name && pascalCase(name);
}

/** The name that its author gave the function or class that starts at this place. */
export function functionNameAt(place: Place): string | undefined {
  const { before = '', after = '' } = place;
  const declared = KEYWORD_BEFORE.test(before) ? new RegExp(`^${NAME}`).exec(after)?.[0] : undefined;
  // A map need not mark the start of an arrow function. Then the place is that of its variable.
  const variable = VARIABLE_BEFORE.test(before) ? VARIABLE.exec(after)?.[1] : undefined;
  const name = declared ?? variable ?? DECLARED.exec(after)?.[1] ?? ASSIGNED.exec(before)?.[1];
  const isDefault =
    /^export\s+default\b/.test(after) || DEFAULT_EXPORT.test(before.replace(/\bfunction\s*$/, ''));
  return name ?? (isDefault ? nameOfFile(place) : undefined);
}

function isTelling(name: string | undefined): name is string {
  return name !== undefined && name.length > 3 && !SAYS_NOTHING.test(name);
}

/** The variable in a provider's element, where that says what the context is for. */
export function contextVariableAt(element: Place | undefined): string | undefined {
  const variable =
    element?.after === undefined ? element?.identifier : PROVIDER_ELEMENT.exec(element.after)?.[1];
  return isTelling(variable) && !variable.endsWith('_default')
    ? variable.replace(/(?:Context)?Provider$/, 'Context')
    : undefined;
}

/** The variable in the call of `useContext` or `use` at this place. */
export function contextVariableInCall({ after = '' }: Place): string | undefined {
  const variable = CONTEXT_CALL.exec(after)?.[1];
  return isTelling(variable) ? variable : undefined;
}

/** From the component that provides it, or else from a library's file. */
export function contextNameNear(element: Place | undefined, host: Place | undefined): string | undefined {
  const place = element ?? host;
  const file = place?.package === undefined ? undefined : nameOfFile(place);
  const name = [host && functionNameAt(host), file].find(isTelling);
  return name?.replace(/(?:Context)?(?:Provider)?$/, 'Context');
}

const NAMED_FUNCTION = new RegExp(
  String.raw`\bfunction\s*\*?\s*(${NAME})|\b(?:const|let|var|class)\s+(${NAME})|^\s*(?:\w+ )*(?!(?:if|for|while|switch|catch)\b)(${NAME})\([^()]*\)[^=()]*\{$`,
);

/** The nearest declaration that this place lies in, going by the lines above it that are indented less. */
export function namedFunctionAround({ file, source }: Place): string | undefined {
  const lines =
    file?.content.text.slice(0, file.content.offsetAt(source.line, source.column)).split('\n') ?? [];
  let indent = Infinity;
  for (const line of lines.reverse()) {
    const own = line.search(/\S|$/);
    if (own >= indent || (own === line.length && indent !== Infinity)) continue;
    // On the place's own line, a variable may only be taking the call's result.
    const match = indent === Infinity && !/=>|\bfunction\b/.test(line) ? null : NAMED_FUNCTION.exec(line);
    if (match) return match[1] ?? match[2] ?? match[3];
    indent = own;
  }
  return undefined;
}
