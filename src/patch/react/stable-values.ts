// Makes a function or an object of a component stay the same from render to render, with all that it depends on.
import type * as ESTree from 'estree';
import {
  calledNameOf,
  calleeOf,
  endOf,
  isCall,
  isFunction,
  keyOf,
  lastNameOf,
  type Node,
  nodesIn,
  startOf,
  unwrapped,
} from '../../sources/syntax/nodes.ts';
import { valueOf, type Variable } from '../../sources/syntax/syntax.ts';
import { changesInPlace, isAssigned, isHookName, isLocal } from '../../sources/syntax/variables.ts';
import type { Draft } from '../draft.ts';
import { declarationOf, variableOf } from '../modules.ts';
import { noPatch } from '../project.ts';
import { asBody, isConditional, isGeneric, localsUsedBy, resultsOf, typeOf } from '../shapes.ts';
import { type FunctionIn, hookStatementOf } from './components.ts';
import { importHook } from './hook-files.ts';
import { isCalledAtOnceAnywhere, localFunctionOf, nodesRunBy, outsideStateIn } from '../when-it-runs.ts';

const MAKES_A_COPY =
  /^(?:map|filter|flatMap|slice|concat|toSorted|toReversed|sort|entries|keys|values|fromEntries|from|Map|Set)$/;

/** It is another object each time that it runs. */
export function isMadeAnew(node: Node): boolean {
  return (
    /^(?:Object|Array)Expression$|^JSX(?:Element|Fragment)$/.test(node.type) ||
    MAKES_A_COPY.test(calledNameOf(node))
  );
}

/** A setter, a dispatch or a ref, which no list of dependencies names. */
function isConstant({ defs: [definition], identifiers: [id] }: Variable): boolean {
  if (definition?.type !== 'Variable' || !definition.node.init) return false;
  const hook = calledNameOf(unwrapped(definition.node.init));
  const pattern = definition.node.id as Node;
  if (pattern.type === 'ArrayPattern')
    return /^use(?:State|Reducer|Transition)$/.test(hook) && pattern.elements[1] === id;
  return hook === 'useRef' && pattern.type === 'Identifier';
}

/** The part of a literal that a pattern gives to a variable. */
function partFor(id: Node, pattern: Node, literal: Node): Node | undefined {
  if (pattern === id) return literal;
  if (pattern.type === 'ArrayPattern' && literal.type === 'ArrayExpression')
    return literal.elements[pattern.elements.indexOf(id as ESTree.Pattern)] ?? undefined;
  if (pattern.type !== 'ObjectPattern' || literal.type !== 'ObjectExpression') return undefined;
  const taken = pattern.properties.find((it) => it.type === 'Property' && it.value === id) as
    ESTree.Property | undefined;
  const given = literal.properties.find(
    (it) => it.type === 'Property' && taken && keyOf(it) === keyOf(taken),
  );
  return given?.type === 'Property' ? given.value : undefined;
}

export class StableValues {
  constructor(
    private readonly draft: Draft,
    private readonly owner: FunctionIn,
    private readonly done = new Set<Variable>(),
  ) {}

  /** For a variable of the owner. `isHandler` says that nobody calls it while rendering. */
  keep(variable: Variable | undefined, isHandler = false): void {
    if (!variable || !isLocal(variable) || this.done.has(variable)) return;
    this.done.add(variable);
    const { file } = this.owner;
    const [definition] = variable.defs;
    const value = valueOf(variable);
    if (!value || !definition) return;
    const id = variable.identifiers[0] as Node;
    const pattern = definition.type === 'Variable' ? (definition.node.id as Node) : id;
    if (isCall(value) && isHookName(calledNameOf(value))) return this.keepResult(value, id, pattern);
    if (pattern !== id || !(isFunction(value) || isMadeAnew(value))) return;
    const statement = hookStatementOf(this.owner, value);
    const isChanged = variable.references.some(
      (it) => !it.init && (isAssigned(file.syntax, it) || changesInPlace(file.syntax, it)),
    );
    if (isChanged || (statement !== value && statement !== definition.parent))
      noPatch(
        `${variable.name} at ${file.describe(value)} is changed after it is made, or is made in a block.`,
      );
    if (value.type === 'FunctionDeclaration') return this.keepDeclared(value, variable, isHandler);
    const written = (definition.node as ESTree.VariableDeclarator).init!;
    file.wrap(written, ...this.wrapperFor(value, statement, variable.name, isHandler));
  }

  /** Whether an expression in the JSX can move up to a hook. A function there takes its parameters' types from its place. */
  canLift(node: Node): boolean {
    const { file, node: code } = this.owner;
    const isUntyped = isFunction(node) && file.isTyped && node.params.some((it) => !typeOf(it));
    const isInCallback = file.syntax.ancestorsOf(node).find(isFunction) !== code;
    return !isUntyped && !isInCallback && (isFunction(node) || !isConditional({ file, node }, code));
  }

  /** Moves an expression into a hook above its statement, and returns the variable's name. */
  lift(node: Node, wanted: string, { isHandler = false, type = '' } = {}): string {
    const { file } = this.owner;
    const statement = hookStatementOf(this.owner, node);
    const [before, after] = this.wrapperFor(unwrapped(node), statement, wanted, isHandler, type);
    const name = file.newName(wanted, this.owner.node);
    file.insertBefore(
      statement,
      `const ${name} = ${before}${file.movedText(node)}${after}${file.style.semicolon}\n`,
    );
    file.replace(node, name);
    return name;
  }

  /** `useMemo` around some text, which is made of these nodes. */
  memoOf(text: string, nodes: Node[], statement: Node, type = ''): string {
    const dependencies = [...new Set(nodes.flatMap((node) => this.dependenciesOf(node, statement)))];
    const { file } = this.owner;
    return `${file.imports.use('useMemo', 'react')}${type}(() => ${text}, ${file.listOf(dependencies, '[]')})`;
  }

  /** Nobody can show what it returns, and no effect starts with it, so it may stay the same while its closure changes. */
  isAction(code: ESTree.Function, name: string): boolean {
    const returnsNothing = (node: Node): boolean => {
      if (node.type === 'LogicalExpression') return returnsNothing(node.right);
      if (!isCall(node))
        return (
          node.type === 'AssignmentExpression' ||
          (node.type === 'UnaryExpression' && node.operator === 'void')
        );
      const inner = localFunctionOf({ file: this.owner.file, node: calleeOf(node) });
      return (
        /^set[A-Z]|^dispatch$/.test(calledNameOf(node)) ||
        (inner !== undefined && inner !== code && resultsOf(inner).length === 0)
      );
    };
    return (
      (code.async === true || resultsOf(code).every(returnsNothing)) &&
      !isCalledAtOnceAnywhere(this.draft, name)
    );
  }

  private wrapperFor(
    node: Node,
    statement: Node,
    name: string,
    isHandler: boolean,
    type = '',
  ): [string, string] {
    const { file } = this.owner;
    if (!isFunction(node)) {
      const [before, after] = asBody(node, '\0').split('\0') as [string, string];
      const dependencies = this.dependenciesOf(node, statement).join(', ');
      return [
        `${file.imports.use('useMemo', 'react')}${type}(() => ${before}`,
        `${after}, [${dependencies}])`,
      ];
    }
    if (isGeneric(node) || node.generator || nodesIn(node).some((it) => isHookName(calledNameOf(it))))
      noPatch(`${name} at ${file.describe(node)} is generic, a generator or a hook.`);
    const needsNothing = localsUsedBy({ file, node }).every(isConstant);
    if (
      !needsNothing &&
      (isHandler || this.isAction(node, name)) &&
      !isCalledAtOnceAnywhere(this.draft, name)
    )
      return [`${importHook(this.draft, file, 'useStableCallback')}(`, ')'];
    return [
      `${file.imports.use('useCallback', 'react')}(`,
      `, [${this.dependenciesOf(node, statement).join(', ')}])`,
    ];
  }

  private dependenciesOf(node: Node, statement: Node): string[] {
    const { file } = this.owner;
    const outside = isFunction(node) ? undefined : outsideStateIn({ file, node });
    if (outside) noPatch(`${outside}, which useMemo would freeze.`);
    const variables = localsUsedBy({ file, node }).filter((it) => !isConstant(it));
    return variables.flatMap((variable) => {
      const { name, identifiers, references } = variable;
      if (
        startOf(identifiers[0] as Node) > startOf(statement) ||
        references.some((it) => !it.init && isAssigned(file.syntax, it))
      )
        noPatch(
          `The code at ${file.describe(node)} uses ${name}, which is set later, so it cannot be a dependency.`,
        );
      this.keep(variable);
      return name === 'props' ? this.propsUsedBy(node, variable) : name;
    });
  }

  /** The object of props is new in each render. */
  private propsUsedBy(node: Node, props: Variable): string[] {
    const { syntax } = this.owner.file;
    const uses = syntax.referencesIn(node).filter((it) => it.resolved === props);
    const names = uses.map(({ identifier }) => {
      const parent = syntax.parentOf(identifier as Node)!;
      return parent.type === 'MemberExpression' && !parent.computed ? `props.${lastNameOf(parent)}` : 'props';
    });
    return names.includes('props') ? ['props'] : [...new Set(names)];
  }

  /** `function save() {}` can be used above its line, and a constant cannot. */
  private keepDeclared(code: ESTree.FunctionDeclaration, variable: Variable, isHandler: boolean): void {
    const { file } = this.owner;
    const isUsedEarlier = nodesRunBy(this.owner).some(
      (it) => startOf(it) < startOf(code) && file.syntax.referenceAt(it)?.resolved === variable,
    );
    if (isUsedEarlier)
      noPatch(`${variable.name} is used above ${file.describe(code)}, where it is declared.`);
    const [before, after] = this.wrapperFor(code, code, variable.name, isHandler);
    file.replaceRange(
      startOf(code),
      endOf(code.id),
      `const ${variable.name} = ${before}${code.async ? 'async ' : ''}`,
    );
    file.wrap(code.body, '=> ', `${after}${file.style.semicolon}`);
  }

  /** A memo's dependencies, or what one of the app's own hooks returns. */
  private keepResult(call: ESTree.CallExpression, id: Node, pattern: Node): void {
    const { file } = this.owner;
    const dependencies = /^use(?:Memo|Callback)$/.test(calledNameOf(call)) ? call.arguments[1] : undefined;
    for (const node of dependencies?.type === 'ArrayExpression' ? dependencies.elements : [])
      if (node) this.keep(variableOf({ file, node }));
    const hook = declarationOf(this.draft, { file, node: calleeOf(call) });
    if (!hook?.value || !isFunction(hook.value) || calledNameOf(call).startsWith('useStable')) return;
    const [result, another] = resultsOf(hook.value);
    const part = result && !another ? partFor(id, pattern, unwrapped(result)) : undefined;
    const inHook = new StableValues(this.draft, { file: hook.file, node: hook.value }, this.done);
    if (part?.type === 'Identifier') inHook.keep(variableOf({ file: hook.file, node: part }));
    else if (part && pattern === id && isMadeAnew(part) && !this.done.has(hook.variable!)) {
      this.done.add(hook.variable!);
      hook.file.wrap(result!, ...inHook.wrapperFor(part, hookStatementOf(inHook.owner, part), '', false));
    }
  }
}
