// One file's syntax tree and its variables. Nothing else calls the parser.
import { parse, type ParserPlugin } from '@babel/parser';
import { analyze, type Reference, type ScopeManager, type Variable } from 'eslint-scope';
import type * as ESTree from 'estree';
import type { OriginalFile, SourceText } from '../place.ts';

export type { Reference, Variable };

export interface JsxAttribute extends ESTree.BaseNode {
  type: 'JSXAttribute';
  name: { name: unknown };
  value: { expression?: Node } | null;
}

/** `value as Type`, `value!` and the like. */
interface TypedExpression extends ESTree.BaseNode {
  type: 'TSAsExpression' | 'TSSatisfiesExpression' | 'TSNonNullExpression';
  expression: Node;
}

export type Node = ESTree.Node | JsxAttribute | TypedExpression;

/** A tree takes some fifty times the room of its text. */
const LONGEST_TEXT = 4_000_000;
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
const keysOf = (node: object): string[] => Object.keys(node).filter((key) => !NOT_CODE.has(key));

export const isFunction = (node: Node): node is ESTree.Function =>
  node.type === 'FunctionDeclaration' ||
  node.type === 'FunctionExpression' ||
  node.type === 'ArrowFunctionExpression';
export const isClass = (node: Node): node is ESTree.ClassDeclaration | ESTree.ClassExpression =>
  node.type === 'ClassDeclaration' || node.type === 'ClassExpression';
export const isInside = ({ range }: Node, outer: Node): boolean =>
  range![0] >= outer.range![0] && range![1] <= outer.range![1];

/** It only wraps the expression inside it. */
export const isTransparent = (node: Node): node is TypedExpression | ESTree.ChainExpression =>
  ['TSAsExpression', 'TSSatisfiesExpression', 'TSNonNullExpression', 'ChainExpression'].includes(node.type);

export function unwrapped(node: Node): Node {
  return isTransparent(node) ? unwrapped(node.expression) : node;
}

/** `map` for `items.map`, and a variable's own name. */
export function lastNameOf(node: Node): string | undefined {
  const inner = unwrapped(node);
  if (inner.type === 'Identifier') return inner.name;
  return inner.type === 'MemberExpression' && !inner.computed ? lastNameOf(inner.property) : undefined;
}

/** The function, the class or the first value that a variable is declared with. */
export function valueOf({ defs: [definition] }: Variable): Node | undefined {
  if (definition?.type === 'Variable')
    return definition.node.init ? unwrapped(definition.node.init) : undefined;
  return definition?.type === 'FunctionName' || definition?.type === 'ClassName'
    ? definition.node
    : undefined;
}

export class Syntax {
  private readonly parents = new Map<Node, Node>();
  private readonly references = new Map<unknown, Reference>();
  private readonly scopes: ScopeManager;
  /** Every function, class and method, outermost first. */
  private readonly code: Node[] = [];

  constructor(readonly program: ESTree.Program) {
    this.scopes = analyze(program, {
      ecmaVersion: 2022,
      sourceType: 'module',
      ignoreEval: true,
      fallback: keysOf,
    });
    for (const { references } of this.scopes.scopes)
      for (const reference of references) this.references.set(reference.identifier, reference);
    const nodes: Node[] = [program];
    for (const node of nodes) {
      if (isFunction(node) || isClass(node) || node.type === 'MethodDefinition') this.code.push(node);
      for (const child of childrenOf(node)) {
        this.parents.set(child, node);
        nodes.push(child);
      }
    }
  }

  /** This node and all beneath it, outermost first. */
  nodesIn(top: Node): Node[] {
    const nodes = [top];
    for (const node of nodes) for (const child of childrenOf(node)) nodes.push(child);
    return nodes;
  }

  /** The nearest node above that is more than a wrapper. */
  parentOf(node: Node): Node | undefined {
    const parent = this.parents.get(node);
    return parent && isTransparent(parent) ? this.parentOf(parent) : parent;
  }

  /** Nearest first. */
  ancestorsOf(node: Node): Node[] {
    const ancestors: Node[] = [];
    for (let above = this.parents.get(node); above; above = this.parents.get(above)) ancestors.push(above);
    return ancestors;
  }

  referenceAt(node: Node): Reference | undefined {
    return this.references.get(node);
  }

  referencesIn(top: Node): Reference[] {
    return this.nodesIn(top).flatMap((node) => this.references.get(node) ?? []);
  }

  variablesDeclaredBy(node: Node): Variable[] {
    return this.scopes.getDeclaredVariables(node as ESTree.Node);
  }

  topVariable(name: string): Variable | undefined {
    return this.scopes.acquire(this.program, true)?.set.get(name);
  }

  /** The function or class that a source map's position stands for. That may be a little before or inside it. */
  codeAt(offset: number, endOfLine: number): Node | undefined {
    const { code } = this;
    return (
      code.find(({ range }) => range![0] === offset) ??
      code.findLast((node) => node.range![0] < offset && offset < bodyStartOf(node)) ??
      code.find(({ range }) => range![0] > offset && range![0] < endOfLine)
    );
  }
}

function bodyStartOf(node: Node): number {
  if (node.type === 'MethodDefinition') return node.value.range![0];
  return (node as ESTree.Function | ESTree.Class).body.range![0];
}

/** This runs for every node of a whole bundle, so it makes no list but its result. */
function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  for (const key of Object.keys(node)) {
    const value: unknown = Reflect.get(node, key);
    if (typeof value !== 'object' || NOT_CODE.has(key)) continue;
    if (isNode(value)) children.push(value);
    else if (Array.isArray(value)) for (const item of value) if (isNode(item)) children.push(item);
  }
  return children;
}

/** Undefined for a text that is too long, or is not JavaScript or TypeScript. */
export function parseSyntax(text: string, url = ''): Syntax | undefined {
  if (text.length > LONGEST_TEXT) return undefined;
  const plugins: ParserPlugin[] = [['estree', { classFeatures: true }], 'typescript', 'decorators-legacy'];
  // In a `.ts` file, `<Type>value` is a cast.
  if (!url.split('?')[0]!.endsWith('.ts')) plugins.push('jsx');
  try {
    const options = {
      sourceType: 'module',
      errorRecovery: true,
      ranges: true,
      attachComment: false,
      plugins,
    } as const;
    return new Syntax(parse(text, options).program as unknown as ESTree.Program);
  } catch {
    return undefined;
  }
}

const known = new WeakMap<SourceText, WeakRef<Syntax>>();

export function syntaxOf({ url, content }: OriginalFile): Syntax | undefined {
  const syntax = known.get(content)?.deref() ?? parseSyntax(content.text, url);
  if (syntax) known.set(content, new WeakRef(syntax));
  return syntax;
}

/** A function or a class, with the file's tree around it. */
export interface Code {
  syntax: Syntax;
  node: Node;
}

export function codeAt(file: OriginalFile, offset: number): Code | undefined {
  const syntax = syntaxOf(file);
  const { content } = file;
  const node = syntax?.codeAt(offset, content.offsetAt(content.positionAt(offset).line + 1));
  return syntax && node && { syntax, node };
}
