// Finds components and elements in the code, and the places where a hook may be called.
import type * as ESTree from 'estree';
import type { Named } from '../../findings/rewrite.ts';
import {
  calledNameOf,
  dottedNameOf,
  isCall,
  isClass,
  isFunction,
  type JsxAttribute,
  type JsxElement,
  lastNameOf,
  type Node,
  nodesIn,
  startOf,
  unwrapped,
} from '../../sources/syntax/nodes.ts';
import type { Draft } from '../draft.ts';
import { declarationOf, type InFile } from '../modules.ts';
import { noPatch } from '../project.ts';
import { statementIn } from '../shapes.ts';
import { indented, type SourceFile } from '../source-file.ts';

export type FunctionIn = InFile<ESTree.Function>;

const WRAPPERS = /^(?:memo|forwardRef|observer)$/;

/** The function or class inside any `memo` or `forwardRef`. */
export function innerCode(file: SourceFile, value: Node | undefined): Node | undefined {
  const node = value && unwrapped(value);
  if (!node || isFunction(node) || isClass(node)) return node;
  const inner = isCall(node) && WRAPPERS.test(calledNameOf(node)) ? node.arguments[0] : undefined;
  if (inner?.type !== 'Identifier') return innerCode(file, inner);
  const [definition] = file.syntax.variableAt(inner, inner.name)?.defs ?? [];
  return innerCode(
    file,
    definition?.type === 'Variable'
      ? (definition.node.init ?? undefined)
      : (definition?.node as Node | undefined),
  );
}

export type ComponentDeclaration =
  ESTree.FunctionDeclaration | ESTree.ClassDeclaration | ESTree.VariableDeclarator;

export const codeOf = (file: SourceFile, node: ComponentDeclaration): Node | undefined =>
  innerCode(file, node.type === 'VariableDeclarator' ? (node.init ?? undefined) : node);

export function declarationNamed(draft: Draft, { name, source }: Named): InFile<ComponentDeclaration> {
  const { file, offset } = draft.spotOf(source);
  const [node] = nodesIn(file.syntax.program)
    .filter((it): it is ComponentDeclaration =>
      /^(?:Function|Class)Declaration$|^VariableDeclarator$/.test(it.type),
    )
    .filter((it) => it.id && lastNameOf(it.id) === name && codeOf(file, it))
    .sort((a, b) => Math.abs(startOf(a) - offset) - Math.abs(startOf(b) - offset));
  return node ? { file, node } : noPatch(`${file.path} does not declare ${name} as a function or a class.`);
}

export function functionNamed(draft: Draft, component: Named): FunctionIn {
  const { file, node } = declarationNamed(draft, component);
  const code = codeOf(file, node)!;
  return isFunction(code)
    ? { file, node: code }
    : noPatch(`${component.name} is a class, which can call no hook.`);
}

export const tagOf = ({ openingElement }: JsxElement): string => dottedNameOf(openingElement.name) ?? '';
export const isComponentElement = (node: Node): node is JsxElement =>
  node.type === 'JSXElement' && /^[A-Z]|\./.test(tagOf(node));

export function attributesOf({ openingElement }: JsxElement): [string, Node | undefined][] {
  return openingElement.attributes
    .filter((it): it is JsxAttribute => it.type === 'JSXAttribute')
    .map(({ name, value }) => [String(name.name), value?.expression]);
}

export const attributeOf = (element: JsxElement, name: string): Node | undefined =>
  attributesOf(element).findLast(([it]) => it === name)?.[1];

/** The app's function that an element renders. */
export function functionOfElement(draft: Draft, { file, node }: InFile<JsxElement>): FunctionIn | undefined {
  const declared = declarationOf(draft, { file, node: node.openingElement.name });
  const code = declared && innerCode(declared.file, declared.value);
  return code && isFunction(code) ? { file: declared.file, node: code } : undefined;
}

/** The statement at the top of the function that holds the node, if a hook may be called there. */
export function hookStatementOf({ file, node: code }: FunctionIn, node: Node): Node {
  const { body } = code;
  const statement = statementIn(body, { file, node });
  const returns = (it: Node): boolean =>
    !isFunction(it) && nodesIn(it, isFunction).some(({ type }) => type === 'ReturnStatement');
  const earlier =
    body.type === 'BlockStatement' && statement
      ? body.body.slice(0, body.body.indexOf(statement as ESTree.Statement))
      : undefined;
  if (!earlier || earlier.some(returns))
    noPatch(`${file.describe(node)} may come after a return, where no hook can be called.`);
  return statement!;
}

/** Gives `() => <Row />` a block for hooks to stand in. The draft must then be settled. */
export function giveBlock({ file, node: { body } }: FunctionIn, code: Node): boolean {
  if (body.type === 'BlockStatement') return false;
  const { step, semicolon } = file.style;
  const indent = file.indentOf(code);
  const start = file.text.lastIndexOf('=>', startOf(body)) + 2;
  const result = file.text.slice(start, code.range![1]).trim();
  const isAlone = file.beginsLine(body) && result.startsWith('(');
  const moved = file.movedText(body, isAlone ? step : '');
  const statement = `return ${isAlone ? `(\n${step}${moved}\n)` : moved}${semicolon}`;
  file.replaceRange(start, code.range![1], ` {\n${indented(statement, indent + step)}\n${indent}}`);
  return true;
}

/** The function, with a block as its body. */
export function withBlock(draft: Draft, find: () => FunctionIn): FunctionIn {
  const found = find();
  if (!giveBlock(found, found.node)) return found;
  draft.settle();
  return find();
}
