// The nodes of a syntax tree, and what can be asked of one with no tree around it.
import type * as ESTree from 'estree';

interface JsxIdentifier extends ESTree.BaseNode {
  type: 'JSXIdentifier';
  name: string;
}

interface JsxMember extends ESTree.BaseNode {
  type: 'JSXMemberExpression';
  object: Node;
  property: JsxIdentifier;
}

export interface JsxAttribute extends ESTree.BaseNode {
  type: 'JSXAttribute';
  name: { name: unknown };
  value: { expression?: Node } | null;
}

interface JsxSpread extends ESTree.BaseNode {
  type: 'JSXSpreadAttribute';
}

interface JsxTag extends ESTree.BaseNode {
  type: 'JSXOpeningElement';
  name: Node;
  attributes: (JsxAttribute | JsxSpread)[];
}

export interface JsxElement extends ESTree.BaseNode {
  type: 'JSXElement';
  openingElement: JsxTag;
  closingElement: Node | null;
  children: Node[];
}

interface JsxFragment extends ESTree.BaseNode {
  type: 'JSXFragment';
  children: Node[];
}

interface JsxBraces extends ESTree.BaseNode {
  type: 'JSXExpressionContainer';
  expression: Node;
}

/** `value as Type`, `value!` and the like. */
interface TypedExpression extends ESTree.BaseNode {
  type: (typeof TYPED)[number];
  expression: Node;
}

export type Node =
  | ESTree.Node
  | JsxIdentifier
  | JsxMember
  | JsxAttribute
  | JsxSpread
  | JsxTag
  | JsxElement
  | JsxFragment
  | JsxBraces
  | TypedExpression;
export type Call = ESTree.CallExpression;

const TYPED = ['TSAsExpression', 'TSSatisfiesExpression', 'TSNonNullExpression', 'TSTypeAssertion'] as const;
const TRANSPARENT = new Set<string>([...TYPED, 'ChainExpression']);
const NOT_CODE = new Set([
  'loc',
  'range',
  'extra',
  'typeAnnotation',
  'returnType',
  'typeParameters',
  'typeArguments',
]);

const isNode = (value: unknown): value is Node => typeof (value as Node | null)?.type === 'string';

export const codeKeysOf = (node: object): string[] => Object.keys(node).filter((key) => !NOT_CODE.has(key));
export const startOf = ({ range }: Node): number => range![0];
export const endOf = ({ range }: Node): number => range![1];
export const isInside = (node: Node, outer: Node): boolean =>
  startOf(node) >= startOf(outer) && endOf(node) <= endOf(outer);

export const isFunction = (node: Node): node is ESTree.Function =>
  node.type === 'FunctionDeclaration' ||
  node.type === 'FunctionExpression' ||
  node.type === 'ArrowFunctionExpression';
export const isClass = (node: Node): node is ESTree.ClassDeclaration | ESTree.ClassExpression =>
  node.type === 'ClassDeclaration' || node.type === 'ClassExpression';
/** With or without `new`. */
export const isCall = (node: Node | undefined): node is Call =>
  node?.type === 'CallExpression' || node?.type === 'NewExpression';

/** It only wraps the expression inside it. */
export const isTransparent = (node: Node): node is TypedExpression | ESTree.ChainExpression =>
  TRANSPARENT.has(node.type);

export function unwrapped(node: Node): Node {
  return isTransparent(node) ? unwrapped(node.expression) : node;
}

/** What a call calls. A compiler writes the call of an import as `(0, module.name)(…)`. */
export function calleeOf({ callee }: Call): Node {
  return unwrapped(callee.type === 'SequenceExpression' ? callee.expressions.at(-1)! : callee);
}

/** `map` for `items.map`, and a variable's own name. */
export function lastNameOf(node: Node): string | undefined {
  const inner = unwrapped(node);
  if (inner.type === 'Identifier' || inner.type === 'JSXIdentifier') return inner.name;
  if (inner.type === 'PrivateIdentifier') return `#${inner.name}`;
  const isNamed =
    inner.type === 'JSXMemberExpression' || (inner.type === 'MemberExpression' && !inner.computed);
  return isNamed ? lastNameOf(inner.property) : undefined;
}

/** The name of the function or the method that a node calls, and an empty text for any other node. */
export function calledNameOf(node: Node | undefined): string {
  return (isCall(node) && lastNameOf(calleeOf(node))) || '';
}

/** `styled.h1` as it is written. Undefined for anything but a variable and its members. */
export function dottedNameOf(node: Node): string | undefined {
  const inner = unwrapped(node);
  const last = lastNameOf(inner);
  if (inner.type !== 'MemberExpression' && inner.type !== 'JSXMemberExpression') return last;
  const holder = dottedNameOf(inner.object);
  return holder && last && `${holder}.${last}`;
}

/** The name of a property, unless it is computed. */
export function keyOf({ key, computed }: { key: Node; computed: boolean }): string | undefined {
  if (key.type === 'Literal') return String(key.value);
  return computed ? undefined : lastNameOf(key);
}

/** This runs for every node of a whole bundle, so it makes no list but its result. */
export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  for (const key of Object.keys(node)) {
    const value: unknown = Reflect.get(node, key);
    if (typeof value !== 'object' || NOT_CODE.has(key)) continue;
    if (isNode(value)) children.push(value);
    else if (Array.isArray(value)) for (const item of value) if (isNode(item)) children.push(item);
  }
  return children;
}

/** This node and all beneath it, outermost first. It does not go into those for which `isClosed` holds. */
export function nodesIn(top: Node, isClosed?: (node: Node) => boolean): Node[] {
  const nodes = [top];
  for (const node of nodes)
    if (node === top || !isClosed?.(node)) for (const child of childrenOf(node)) nodes.push(child);
  return nodes;
}

export const inWrittenOrder = (nodes: Node[]): Node[] => nodes.toSorted((a, b) => startOf(a) - startOf(b));
