// What code does with a variable, and where an imported one comes from.
import type { OriginalFile, SourceText } from '../place.ts';
import { isFunction, lastNameOf, type Node, unwrapped } from './nodes.ts';
import { syntaxOf } from './parse.ts';
import { type Code, type Reference, type Syntax, valueOf, type Variable } from './syntax.ts';

const CHANGES_IN_PLACE = new Set(
  'push pop shift unshift splice sort reverse fill add set delete clear next'.split(' '),
);
/** Only to choose the files that are worth parsing. */
const EXPORT = /export (?:default )?(?:(?:async )?function |const |let |var |class |\{ )?([\w$]+)/g;

const exportedNames = new WeakMap<SourceText, Set<string | undefined>>();

export function mayExport({ content }: OriginalFile, name: string): boolean {
  if (!exportedNames.has(content))
    exportedNames.set(content, new Set(Array.from(content.text.matchAll(EXPORT), ([, it]) => it)));
  return exportedNames.get(content)!.has(name);
}

export interface Declared {
  syntax: Syntax;
  variable: Variable;
}

/** Whether the node is what its parent calls. */
export function isCalled(syntax: Syntax, node: Node): boolean {
  const parent = syntax.parentOf(node);
  return (
    (parent?.type === 'CallExpression' || parent?.type === 'NewExpression') &&
    unwrapped(parent.callee) === node
  );
}

/** The scope analysis does not know TypeScript, and takes `(count as number) = 1` for a read. */
export function isAssigned(syntax: Syntax, reference: Reference): boolean {
  const parent = syntax.parentOf(reference.identifier as Node);
  const isLeft = parent?.type === 'AssignmentExpression' && unwrapped(parent.left) === reference.identifier;
  return reference.isWrite() || isLeft || parent?.type === 'UpdateExpression';
}

/** `user.name = …`, `items.push(…)`, `delete cache[key]` or `Object.assign(user, …)`. */
export function changesInPlace(syntax: Syntax, { identifier }: Reference): boolean {
  let node = identifier as Node;
  let parent = syntax.parentOf(node);
  while (parent?.type === 'MemberExpression' && unwrapped(parent.object) === node)
    [node, parent] = [parent, syntax.parentOf(parent)];
  if (parent?.type === 'CallExpression' && parent.arguments[0] === node)
    return lastNameOf(parent.callee) === 'assign';
  if (node === identifier) return false;
  if (parent?.type === 'AssignmentExpression') return unwrapped(parent.left) === node;
  if (parent?.type === 'UnaryExpression') return parent.operator === 'delete';
  return (
    parent?.type === 'UpdateExpression' ||
    (isCalled(syntax, node) && CHANGES_IN_PLACE.has(lastNameOf(node) ?? ''))
  );
}

export const isHookName = (name: string): boolean =>
  name.startsWith('use') && name[3] !== name[3]?.toLowerCase();
export const isLocal = ({ scope }: Variable): boolean => scope.variableScope.type === 'function';
export const isImported = ({ defs }: Variable): boolean => defs[0]?.type === 'ImportBinding';

function topVariablesNamed(name: string, files: OriginalFile[]): Declared[] {
  return files.flatMap((file) => {
    const syntax = syntaxOf(file);
    const variable = syntax?.topVariable(name);
    return syntax && variable ? { syntax, variable } : [];
  });
}

/**
 * The app's declarations that an import may stand for, and none for a library's. They are found by name, because
 * a path may go through an alias or an index file that no source map has.
 */
export function declarationsBehind(imported: Variable, files: OriginalFile[]): Declared[] {
  const specifier = imported.defs[0]!.node as Node;
  const name = (specifier.type === 'ImportSpecifier' && lastNameOf(specifier.imported)) || imported.name;
  const exporting = files.filter((file) => mayExport(file, name));
  return topVariablesNamed(name, exporting).filter(({ variable }) => !isImported(variable));
}

/** The imports of this name in the app's files. */
export function importsOf(name: string, files: OriginalFile[]): Declared[] {
  const mentioning = files.filter(({ content }) => content.text.includes(name));
  return topVariablesNamed(name, mentioning).filter(({ variable }) => isImported(variable));
}

/** The functions at the top of a file that a variable may stand for. */
export function topFunctionsOf(syntax: Syntax, variable: Variable, files: OriginalFile[]): Code[] {
  const declarations = isImported(variable) ? declarationsBehind(variable, files) : [{ syntax, variable }];
  return declarations.flatMap((declared) => {
    const node = valueOf(declared.variable);
    return node && isFunction(node) ? { syntax: declared.syntax, node } : [];
  });
}
