// Small questions about nodes that several rewrites ask.
import type * as ESTree from 'estree';
import {
  calledNameOf,
  isFunction,
  isInside,
  type Node,
  nodesIn,
  unwrapped,
} from '../sources/syntax/nodes.ts';
import type { Variable } from '../sources/syntax/syntax.ts';
import { isLocal } from '../sources/syntax/variables.ts';
import type { InFile } from './modules.ts';
import type { SourceFile } from './source-file.ts';

/** The parser keeps types in fields that the tree's walkers pass over. */
export function typeOf(
  node: Node,
  field: 'typeAnnotation' | 'returnType' = 'typeAnnotation',
): Node | undefined {
  return (node as Partial<Record<typeof field, { typeAnnotation?: Node }>>)[field]?.typeAnnotation;
}

export function typeArgumentOf(call: Node): Node | undefined {
  const { typeParameters, typeArguments } = call as Partial<
    Record<'typeParameters' | 'typeArguments', { params: Node[] }>
  >;
  return (typeArguments ?? typeParameters)?.params[0];
}

export const isGeneric = (code: Node): boolean => typeArgumentOf(code) !== undefined;

/** The expressions that a function can return. */
export function resultsOf(code: ESTree.Function): Node[] {
  if (code.body.type !== 'BlockStatement') return [code.body];
  return nodesIn(code, isFunction).flatMap((it) => (it.type === 'ReturnStatement' && it.argument) || []);
}

export function functionAround({ file, node }: InFile): ESTree.Function | undefined {
  return file.syntax.ancestorsOf(node).find(isFunction);
}

/** The statement of a block or of the file that holds the node. */
export function statementIn(block: Node, { file, node }: InFile): Node | undefined {
  const path = [node, ...file.syntax.ancestorsOf(node)];
  return path[path.indexOf(block) - 1];
}

export const topStatementOf = (it: InFile): Node => statementIn(it.file.syntax.program, it)!;

/** The variables of enclosing functions that the node uses. */
export function localsUsedBy({ file: { syntax }, node }: InFile): Variable[] {
  const used = nodesIn(node).flatMap((it) => {
    const isTag = it.type === 'JSXIdentifier' && syntax.parentOf(it)?.type !== 'JSXAttribute';
    const isComponent =
      isTag && (/^[A-Z]/.test(it.name) || syntax.parentOf(it)?.type === 'JSXMemberExpression');
    return (isComponent ? syntax.variableAt(it, it.name) : syntax.referenceAt(it)?.resolved) ?? [];
  });
  const isOutside = ({ identifiers: [id] }: Variable): boolean =>
    id !== undefined && !isInside(id as Node, node);
  return [...new Set(used)].filter((it) => isLocal(it) && isOutside(it));
}

/** Whether the node runs only in some cases once `top` runs. */
export function isConditional({ file, node }: InFile, top: Node): boolean {
  const path = [node, ...file.syntax.ancestorsOf(node)];
  return path.slice(1, path.indexOf(top)).some((above, index) => {
    if (above.type === 'LogicalExpression') return above.right === path[index];
    if (above.type === 'IfStatement' || above.type === 'ConditionalExpression')
      return above.test !== path[index];
    return above.type === 'SwitchCase';
  });
}

/** The calls of these names that begin or end on the line of an offset, or else hold it. */
export function callsNear(file: SourceFile, offset: number, name: RegExp): ESTree.CallExpression[] {
  const lineAt = (at: number): number => file.content.positionAt(at).line;
  const calls = nodesIn(file.syntax.program).filter(
    (it): it is ESTree.CallExpression => it.type === 'CallExpression' && name.test(calledNameOf(it)),
  );
  const onLine = calls.filter(({ callee }) => lineAt(callee.range![1]) === lineAt(offset));
  return onLine.length > 0
    ? onLine
    : calls.filter(({ callee: { range } }) => range![0] <= offset && offset < range![1]);
}

/** As the body of an arrow function. */
export function asBody(node: Node, text: string): string {
  return unwrapped(node).type === 'ObjectExpression' ? `(${text})` : text;
}
