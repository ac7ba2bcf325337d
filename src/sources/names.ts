import type { Place } from './script.ts';

const NAME = String.raw`[A-Za-z_$][\w$]*`;
const DECLARED = new RegExp(
  String.raw`^(?:export\s+)?(?:default\s+)?(?:async\s+)?(?:function\s*\*?|class)\s+(?!extends\b)(${NAME})`,
);
const KEYWORD_BEFORE = /\b(?:function|class)\s+$/;
const VARIABLE_BEFORE = /\b(?:const|let|var)\s+$/;
const VARIABLE = new RegExp(String.raw`^(${NAME})\s*[:=]`);
/** `const Row = `, then any wrappers such as `memo(forwardRef<A, B>(`. */
const ASSIGNED = new RegExp(
  String.raw`\b(?:const|let|var)\s+(${NAME})\s*(?::[^=;]+)?=\s*(?:(?:/\*[^*]*\*/\s*)?[\w$.]+\s*(?:<[^()]*>)?\(\s*)*(?:async\s*)?(?:<[^()]*>)?\(?\s*$`,
);
const PROVIDER_ELEMENT = new RegExp(String.raw`^<?\s*(?:${NAME}\.)*?(${NAME})(?:\.Provider\b|[\s,>]|$)`);
const SAYS_NOTHING = /^(?:Safe|Optional|Strict|React|Internal|Default)?(?:Context|Ctx)?(?:Provider)?$/i;

/** The name that its author gave the function or class that starts at this place. */
export function functionNameAt({ before = '', after = '' }: Place): string | undefined {
  if (KEYWORD_BEFORE.test(before)) return new RegExp(`^${NAME}`).exec(after)?.[0];
  // A map need not mark the start of an arrow function. Then the place is that of its variable.
  const variable = VARIABLE_BEFORE.test(before) ? VARIABLE.exec(after)?.[1] : undefined;
  return variable ?? DECLARED.exec(after)?.[1] ?? ASSIGNED.exec(before)?.[1];
}

function isTelling(name: string | undefined): name is string {
  return name !== undefined && name.length > 3 && !SAYS_NOTHING.test(name);
}

/** From the variable in the provider's element, or else from the component that provides it. */
export function contextNameOf(element: Place | undefined, host: Place | undefined): string | undefined {
  const variable = PROVIDER_ELEMENT.exec(element?.after ?? '')?.[1] ?? element?.identifier;
  if (isTelling(variable)) return variable.replace(/(?:Context)?Provider$/, 'Context');
  const component = host && functionNameAt(host);
  return isTelling(component) ? component.replace(/(?:Context)?(?:Provider)?$/, 'Context') : undefined;
}
