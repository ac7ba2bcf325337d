// One syntax tree and its variables. Most questions need only a path down the tree, so the rest is worked out on demand.
import { analyze, type Reference, type Scope, type ScopeManager, type Variable } from 'eslint-scope';
import type * as ESTree from 'estree';
import {
  childrenOf,
  codeKeysOf,
  endOf,
  isClass,
  isFunction,
  isInside,
  isTransparent,
  type Node,
  nodesIn,
  startOf,
  unwrapped,
} from './nodes.ts';

export type { Reference, Variable };

/** A node, with the tree around it. */
export interface Code {
  syntax: Syntax;
  node: Node;
}

/** The function, the class or the first value that a variable is declared with. */
export function valueOf({ defs: [definition] }: Variable): Node | undefined {
  if (definition?.type === 'Variable')
    return definition.node.init ? unwrapped(definition.node.init) : undefined;
  return definition?.type === 'FunctionName' || definition?.type === 'ClassName'
    ? definition.node
    : undefined;
}

export function bodyStartOf(node: Node): number {
  return startOf(
    node.type === 'MethodDefinition' ? node.value : (node as ESTree.Function | ESTree.Class).body,
  );
}

/** A class begins at its decorators, which may stand before the `export` that holds it. */
function firstOffsetOf(node: Node): number {
  const declaration = 'declaration' in node ? (node.declaration as Node | null) : null;
  return Math.min(startOf(node), startOf(declaration ?? node));
}

interface Outline {
  parents: Map<Node, Node>;
  /** Every function, class and method, outermost first. */
  code: Node[];
  /** Where each name is first written. */
  names: Map<string, number>;
}

function outlineOf(program: Node): Outline {
  const outline: Outline = { parents: new Map(), code: [], names: new Map() };
  const nodes = [program];
  for (const node of nodes) {
    if (isFunction(node) || isClass(node) || node.type === 'MethodDefinition') outline.code.push(node);
    if (
      (node.type === 'Identifier' || node.type === 'JSXIdentifier') &&
      startOf(node) < (outline.names.get(node.name) ?? Infinity)
    )
      outline.names.set(node.name, startOf(node));
    for (const child of childrenOf(node)) {
      outline.parents.set(child, node);
      nodes.push(child);
    }
  }
  return outline;
}

interface Variables {
  scopes: ScopeManager;
  references: Map<unknown, Reference>;
}

function variablesOf(program: ESTree.Program): Variables {
  const scopes = analyze(program, {
    ecmaVersion: 2022,
    sourceType: 'module',
    ignoreEval: true,
    fallback: codeKeysOf,
  });
  const references = new Map<unknown, Reference>();
  for (const scope of scopes.scopes)
    for (const reference of scope.references) references.set(reference.identifier, reference);
  return { scopes, references };
}

export class Syntax {
  #outline: Outline | undefined;
  #variables: Variables | undefined;

  constructor(readonly program: ESTree.Program) {}

  /** The nodes that hold this offset, innermost first. */
  nodesAt(offset: number): Node[] {
    const holds = (node: Node): boolean => firstOffsetOf(node) <= offset && offset < endOf(node);
    const nodes: Node[] = [];
    for (let node = childrenOf(this.program).find(holds); node; node = childrenOf(node).find(holds))
      nodes.unshift(node);
    return nodes;
  }

  /** The nearest node above that is more than a wrapper. */
  parentOf(node: Node): Node | undefined {
    const parent = this.outline.parents.get(node);
    return parent && isTransparent(parent) ? this.parentOf(parent) : parent;
  }

  /** Nearest first. */
  ancestorsOf(node: Node): Node[] {
    const { parents } = this.outline;
    const ancestors: Node[] = [];
    for (let above = parents.get(node); above; above = parents.get(above)) ancestors.push(above);
    return ancestors;
  }

  hasNameBefore(name: string, offset: number): boolean {
    return (this.outline.names.get(name) ?? Infinity) < offset;
  }

  referenceAt(node: Node): Reference | undefined {
    return this.variables.references.get(node);
  }

  referencesIn(top: Node): Reference[] {
    return nodesIn(top).flatMap((node) => this.referenceAt(node) ?? []);
  }

  variablesDeclaredBy(node: Node): Variable[] {
    return this.variables.scopes.getDeclaredVariables(node as ESTree.Node);
  }

  /** The variable that this name stands for at a node. It also serves a JSX tag, which is no reference. */
  variableAt(node: Node, name: string): Variable | undefined {
    const isAround = ({ block }: Scope): boolean => block === this.program || isInside(node, block as Node);
    return this.variables.scopes.scopes.findLast((it) => it.set.has(name) && isAround(it))?.set.get(name);
  }

  topVariable(name: string): Variable | undefined {
    return this.variables.scopes.acquire(this.program, true)?.set.get(name);
  }

  /** The function or class that a source map's position stands for. That may be a little before or inside it. */
  codeAt(offset: number, endOfLine: number): Node | undefined {
    const { code } = this.outline;
    return (
      code.find((node) => startOf(node) === offset) ??
      code.findLast((node) => startOf(node) < offset && offset < bodyStartOf(node)) ??
      code.find((node) => startOf(node) > offset && startOf(node) < endOfLine)
    );
  }

  private get outline(): Outline {
    return (this.#outline ??= outlineOf(this.program));
  }

  private get variables(): Variables {
    return (this.#variables ??= variablesOf(this.program));
  }
}
