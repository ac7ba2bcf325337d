// Finds every reader of a context in the project, and lets each read the parts that it takes.
import type * as ESTree from 'estree';
import {
  calledNameOf,
  endOf,
  isCall,
  keyOf,
  lastNameOf,
  type Node,
  nodesIn,
  startOf,
  unwrapped,
} from '../../sources/syntax/nodes.ts';
import { isHookName } from '../../sources/syntax/variables.ts';
import type { Draft } from '../draft.ts';
import { type Declaration, declarationOf, type InFile, usesOf, variableOf } from '../modules.ts';
import { noPatch } from '../project.ts';
import { functionAround, resultsOf, typeOf } from '../shapes.ts';

export const EVERY_READER = 'A split changes every reader in the project';

/** A call that gives the context's value. */
export interface Reader {
  /** The name in it of the context, or of the hook. */
  name: InFile;
  call: ESTree.CallExpression;
  fields: string[];
  hook?: Hook;
}

/** A hook that returns the value as it is, perhaps after a check. */
export interface Hook {
  declaration: Declaration;
  code: ESTree.Function;
  /** The context's name in it. */
  context: InFile;
}

function hookAround(draft: Draft, context: InFile, call: Node): Hook | undefined {
  const { file } = context;
  const code = functionAround(context);
  const declared = code?.type === 'FunctionDeclaration' ? code : code && file.syntax.parentOf(code);
  const id = declared && 'id' in declared ? (declared.id as Node | null) : null;
  if (!code || !id || !isHookName(lastNameOf(id) ?? '')) return undefined;
  const isValue = (node: Node): boolean => {
    const definition = variableOf({ file, node })?.defs[0];
    const holder = definition?.type === 'Variable' ? definition.node : undefined;
    return (
      node === call || (holder?.id.type === 'Identifier' && !!holder.init && unwrapped(holder.init) === call)
    );
  };
  const results = resultsOf(code).map(unwrapped);
  const isPlain =
    results.length > 0 &&
    results.every(isValue) &&
    nodesIn(code).filter((it) => /^use(?:[A-Z]|$)/.test(calledNameOf(it))).length === 1;
  const declaration = declarationOf(draft, { file, node: id });
  return isPlain && declaration ? { declaration, code, context } : undefined;
}

/** The fields that are taken from this value. It refuses where the value is used as a whole. */
function fieldsTakenFrom({ file, node }: InFile): string[] {
  const parent = file.syntax.parentOf(node)!;
  const whole = (): never => noPatch(`${file.describe(node)} uses the context's value as a whole.`);
  if (parent.type === 'MemberExpression') return [lastNameOf(parent) ?? whole()];
  const isTest =
    parent.type === 'IfStatement' || (parent.type === 'UnaryExpression' && parent.operator === '!');
  if (isTest || parent.type === 'ExpressionStatement') return [];
  if (parent.type !== 'VariableDeclarator') return whole();
  if (parent.id.type === 'ObjectPattern')
    return parent.id.properties.map((it) => (it.type === 'Property' && keyOf(it)) || whole());
  const uses = (variableOf({ file, node: parent.id }) ?? whole()).references.filter((it) => !it.init);
  return uses.flatMap(({ identifier }) => fieldsTakenFrom({ file, node: identifier as Node }));
}

export function readersOf(draft: Draft, uses: InFile[]): Reader[] {
  const callAround = (
    name: InFile,
    isRead: (call: ESTree.CallExpression) => boolean,
  ): ESTree.CallExpression => {
    const call = name.file.syntax.parentOf(name.node);
    return isCall(call) && isRead(call)
      ? call
      : noPatch(
          `${name.file.describe(name.node)} uses ${lastNameOf(name.node)} in another way than by calling a hook.`,
        );
  };
  const readerAt = (name: InFile, call: ESTree.CallExpression, hook?: Hook): Reader => ({
    name,
    call,
    hook,
    fields: fieldsTakenFrom({ file: name.file, node: call }),
  });
  return uses.flatMap((use) => {
    const call = callAround(use, (it) => /^use(?:Context)?$/.test(calledNameOf(it)));
    const hook = hookAround(draft, use, call);
    if (!hook) return readerAt(use, call);
    return usesOf(draft, hook.declaration, EVERY_READER).map((name) =>
      readerAt(
        name,
        callAround(name, (it) => it.callee === name.node),
        hook,
      ),
    );
  });
}

/** `nameFor` gives the name that now provides a field. */
export function rewriteReader(
  { name: { file, node }, call, fields }: Reader,
  nameFor: (field: string) => string,
): void {
  const names = [...new Set(fields.map(nameFor))];
  if (names.length <= 1)
    return names[0] && names[0] !== lastNameOf(node) ? file.replace(node, names[0]) : undefined;
  const declarator = file.syntax.parentOf(call) as ESTree.VariableDeclarator;
  const statement = file.syntax.parentOf(declarator) as ESTree.VariableDeclaration;
  const { id } = declarator;
  const valueFrom = (name: string): string =>
    file.text.slice(startOf(declarator.init!), startOf(node)) +
    name +
    file.text.slice(endOf(node), endOf(declarator.init!));
  if (id.type !== 'ObjectPattern') {
    const uses = variableOf({ file, node: id })!.references.filter((it) => !it.init);
    if (
      uses.some(
        ({ identifier }) =>
          !/^(?:MemberExpression|VariableDeclarator)$/.test(file.syntax.parentOf(identifier as Node)!.type),
      )
    )
      noPatch(`${file.describe(call)} checks the whole value, and reads several of its parts.`);
    return file.replace(declarator.init!, `{ ${names.map((name) => `...${valueFrom(name)}`).join(', ')} }`);
  }
  if (statement.declarations.length > 1 || /\/[/*]/.test(file.textOf(id)) || typeOf(id))
    noPatch(`The declaration at ${file.describe(call)} has a comment, a type or a second variable.`);
  const lines = names.map((name) => {
    const taken = id.properties.filter((it) => nameFor(keyOf(it as ESTree.Property)!) === name);
    return `${statement.kind} ${file.listOf(taken.map((it) => file.movedText(it)))} = ${valueFrom(name)}${file.style.semicolon}`;
  });
  file.replaceStatement(statement, lines.join('\n'));
}
