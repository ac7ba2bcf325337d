// Takes a component or a store out of the render that makes it anew.
import type * as ESTree from 'estree';
import type { RewriteOf } from '../../findings/rewrite.ts';
import {
  calledNameOf,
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
import { isAssigned, isHookName, isLocal } from '../../sources/syntax/variables.ts';
import type { Draft } from '../draft.ts';
import { usesIn, variableOf } from '../modules.ts';
import { noPatch } from '../project.ts';
import {
  functionAround,
  localsUsedBy,
  resultsOf,
  statementIn,
  topStatementOf,
  typeArgumentOf,
  typeOf,
} from '../shapes.ts';
import type { SourceFile } from '../source-file.ts';
import {
  attributesOf,
  type FunctionIn,
  functionNamed,
  hookStatementOf,
  innerCode,
  isComponentElement,
  withBlock,
} from './components.ts';

/** As far as the code spells it out. */
function writtenTypeOf(
  file: SourceFile,
  { defs: [definition], identifiers: [id], name }: Variable,
): string | undefined {
  const own = typeOf(id as Node);
  if (own) return file.textOf(own);
  if (definition?.type === 'Parameter') {
    const [props] = (definition.node as ESTree.Function).params;
    const type = props?.type === 'ObjectPattern' ? typeOf(props) : undefined;
    const field =
      props?.type === 'ObjectPattern' &&
      props.properties.find((it) => it.type === 'Property' && it.value === id);
    if (!type || !field) return undefined;
    const member = (type as { members?: ESTree.Property[] }).members?.find(
      (it) => keyOf(it) === name && !('optional' in it && it.optional),
    );
    const { quote } = file.style;
    return member
      ? file.textOf(typeOf(member)!)
      : `${file.textOf(type)}[${quote}${keyOf(field as ESTree.Property)}${quote}]`;
  }
  const declarator = definition?.node as ESTree.VariableDeclarator;
  if (
    declarator.id?.type !== 'ArrayPattern' ||
    !isCall(declarator.init!) ||
    calledNameOf(declarator.init) !== 'useState'
  )
    return undefined;
  const [given, first] = [typeArgumentOf(declarator.init), declarator.init.arguments[0]];
  const state = given
    ? file.textOf(given)
    : first?.type === 'Literal' && first.value !== null
      ? typeof first.value
      : undefined;
  if (!state || declarator.id.elements[0] === id) return state;
  return `${file.imports.use('Dispatch', 'react', true)}<${file.imports.use('SetStateAction', 'react', true)}<${state}>>`;
}

function takeAsProps(file: SourceFile, variable: Variable, taken: Variable[]): void {
  const refuse = (why: string): never =>
    noPatch(`${variable.name} uses ${taken.map(({ name }) => name).join(', ')} of the render, and ${why}.`);
  const code = innerCode(file, valueOf(variable));
  const tags = usesIn(file, variable).map((it) => file.syntax.parentOf(it)!);
  if (!code || !isFunction(code) || tags.some(({ type }) => type !== 'JSXOpeningElement'))
    return refuse('is not only written as an element');
  if (taken.some(({ references }) => references.some((it) => !it.init && isAssigned(file.syntax, it))))
    refuse('one of those is written to');
  const names = taken.map(({ name }) => name);
  const [props] = code.params;
  const given = tags.flatMap((tag) => (tag.type === 'JSXOpeningElement' ? tag.attributes : []));
  const clashes = given.some((it) => it.type !== 'JSXAttribute' || names.includes(String(it.name.name)));
  const isShadowed = tags.some((tag) =>
    taken.some(
      (it) =>
        file.syntax.variableAt(tag, it.name) !== it || startOf(it.identifiers[0] as Node) > startOf(tag),
    ),
  );
  const isPattern =
    props?.type === 'ObjectPattern' && props.properties.every(({ type }) => type === 'Property');
  if (clashes || isShadowed || (props && !isPattern) || names.some((it) => it === 'key' || it === 'ref'))
    refuse('cannot take those as props of the same names');

  const types = file.isTyped
    ? taken.map(
        (it) =>
          `${it.name}: ${writtenTypeOf(file, it) ?? refuse(`the type of ${it.name} is not written out`)}`,
      )
    : [];
  const type = `{ ${types.join('; ')} }`;
  if (props?.type === 'ObjectPattern') {
    file.addAfter(props.properties.at(-1) ?? refuse('has an empty pattern'), names.join(', '));
    if (file.isTyped) file.wrap(typeOf(props) ?? refuse('its props have no type'), '', ` & ${type}`);
  } else {
    const bracket = file.text.indexOf('(', startOf(code)) + 1;
    file.replaceRange(bracket, bracket, `{ ${names.join(', ')} }${file.isTyped ? `: ${type}` : ''}`);
  }
  for (const tag of tags) {
    if (tag.type !== 'JSXOpeningElement') continue;
    const end = endOf(tag.attributes.at(-1) ?? tag.name);
    file.replaceRange(end, end, names.map((name) => ` ${name}={${name}}`).join(''));
  }
}

export function moveOut(draft: Draft, { component, inner }: RewriteOf<'move-out'>): void {
  for (const { name, source } of new Map(inner.map((it) => [it.name, it])).values()) {
    const { file, node: code } = functionNamed(draft, component);
    const statements = code.body.type === 'BlockStatement' ? code.body.body : [];
    const declaredBy = (it: Node): Variable | undefined =>
      file.syntax.variablesDeclaredBy(it).find(({ scope }) => scope.block === code);
    // A cell of a table has no name of its own, and moves with the list that holds it.
    const spot = source?.url === component.source?.url ? draft.spotOf(source) : undefined;
    const statement =
      statements.find((it) => declaredBy(it)?.name === name) ??
      statements.find(
        (it) => spot && startOf(it) <= spot.offset && spot.offset < endOf(it) && declaredBy(it),
      );
    if (!statement && file.syntax.topVariable(name.split('.')[0]!)) continue;
    if (!statement || (statement.type === 'VariableDeclaration' && statement.declarations.length > 1))
      return noPatch(`${name} has no declaration of its own in ${component.name}.`);
    const variable = declaredBy(statement)!;
    if (file.syntax.topVariable(variable.name) || isHookName(calledNameOf(valueOf(variable))))
      noPatch(`${variable.name} is made by a hook, or its name is taken at the top of the file.`);
    const taken = localsUsedBy({ file, node: statement });
    if (taken.length > 0) takeAsProps(file, variable, taken);
    file.insertBefore(
      topStatementOf({ file, node: code }),
      `${file.commentsAbove(statement)}${file.movedText(statement)}\n`,
    );
    file.removeStatement(statement);
    draft.settle();
  }
}

/** What is made in the render and given to a provider. */
function storesIn({ file, node: code }: FunctionIn): Node[] {
  const given = resultsOf(code)
    .flatMap((it) => nodesIn(it, isFunction))
    .filter(isComponentElement)
    .flatMap(attributesOf);
  return given.flatMap(([name, node]) => {
    const variable = node && variableOf({ file, node });
    const made = variable ? isLocal(variable) && valueOf(variable) : node && unwrapped(node);
    const isStore =
      made && isCall(made) && !isHookName(calledNameOf(made)) && /^(?:client|store|value)$/.test(name);
    return isStore && functionAround({ file, node: made }) === code ? made : [];
  });
}

export function makeOnce(draft: Draft, { component }: RewriteOf<'make-once'>): void {
  const owner = withBlock(draft, () => functionNamed(draft, component));
  const { file } = owner;
  const [made, another] = storesIn(owner);
  if (!made || another) return noPatch(`${component.name} does not make exactly one store for a provider.`);
  const statement = hookStatementOf(owner, made);
  const dependencies = localsUsedBy({ file, node: made }).map(({ name }) => name);
  const hook = file.imports.use(dependencies.length > 0 ? 'useMemo' : 'useState', 'react');
  const end = dependencies.length > 0 ? `, [${dependencies.join(', ')}])` : ')';
  const pattern = (name: string): string => (dependencies.length > 0 ? name : `[${name}]`);
  const declarator = file.syntax.parentOf(made)!;
  if (
    declarator.type === 'VariableDeclarator' &&
    statementIn(statement, { file, node: made }) === declarator
  ) {
    file.replace(declarator.id, pattern(lastNameOf(declarator.id)!));
    return file.wrap(declarator.init!, `${hook}(() => `, end);
  }
  const name = file.newName(/client/i.test(calledNameOf(made)) ? 'client' : 'store', owner.node);
  file.insertBefore(
    statement,
    `const ${pattern(name)} = ${hook}(() => ${file.movedText(made)}${end}${file.style.semicolon}`,
  );
  file.replace(made, name);
}
