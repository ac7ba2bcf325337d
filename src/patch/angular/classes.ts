// An Angular class in the syntax tree: its decorator, its members and what it injects.
import type * as ESTree from 'estree';
import type { Named } from '../../findings/rewrite.ts';
import {
  calledNameOf,
  isCall,
  isClass,
  keyOf,
  lastNameOf,
  type Node,
  nodesIn,
  startOf,
  unwrapped,
} from '../../sources/syntax/nodes.ts';
import { isCalled } from '../../sources/syntax/variables.ts';
import type { Draft } from '../draft.ts';
import { declarationOf, type InFile } from '../modules.ts';
import { noPatch } from '../project.ts';
import { typeOf } from '../shapes.ts';

export type ClassIn = InFile<ESTree.ClassDeclaration | ESTree.ClassExpression>;
export type Member = ESTree.MethodDefinition | ESTree.PropertyDefinition;

const CHANGES_IN_PLACE = /^(?:push|pop|shift|unshift|splice|sort|reverse|fill|add|set|delete|clear)$/;
const MAKES_SIGNAL =
  /^(?:signal|computed|linkedSignal|input|model|required|toSignal|selectSignal|asReadonly|(?:view|content)Child(?:ren)?)$/;

export const decoratorsOf = (node: Node): Node[] =>
  ((node as { decorators?: { expression: Node }[] }).decorators ?? []).map(({ expression }) => expression);

export const nameOfClass = ({ node }: ClassIn): string => node.id?.name ?? '';

export function classNamed(draft: Draft, { name, source }: Named): ClassIn {
  const { file } = draft.spotOf(source);
  const node = nodesIn(file.syntax.program)
    .filter(isClass)
    .find((it) => it.id?.name === name);
  return node ? { file, node } : noPatch(`${file.path} does not declare the class ${name}.`);
}

export function classAround({ file, node }: InFile): ClassIn {
  const around = file.syntax.ancestorsOf(node).find(isClass);
  return around ? { file, node: around } : noPatch(`${file.describe(node)} is in no class.`);
}

export function metadataOf({ node }: ClassIn): ESTree.ObjectExpression | undefined {
  const call = decoratorsOf(node).find((it) => /^(?:Component|Directive)$/.test(calledNameOf(it)));
  return isCall(call) && call.arguments[0]?.type === 'ObjectExpression' ? call.arguments[0] : undefined;
}

export function propertyOf(literal: Node | undefined, name: string): ESTree.Property | undefined {
  const properties = literal?.type === 'ObjectExpression' ? literal.properties : [];
  return properties.find((it): it is ESTree.Property => it.type === 'Property' && keyOf(it) === name);
}

export const membersOf = ({ node }: ClassIn): Member[] => node.body.body.filter((it) => 'key' in it);
export const memberOf = (owner: ClassIn, name: string): Member | undefined =>
  membersOf(owner).find((it) => lastNameOf(it.key) === name);

export const isSignal = (member: Member | undefined): boolean =>
  member?.type === 'PropertyDefinition' && MAKES_SIGNAL.test(calledNameOf(member.value ?? undefined));

/** What the class injects, by field: the name of each class. */
export function injectedBy(owner: ClassIn): Map<string, Node> {
  const fields = membersOf(owner).flatMap((member): [string, Node][] => {
    const { key, value } = member;
    if (isCall(value ?? undefined) && calledNameOf(value!) === 'inject')
      return [[lastNameOf(key)!, (value as ESTree.CallExpression).arguments[0]!]];
    const parameters =
      member.type === 'MethodDefinition' && member.kind === 'constructor' ? member.value.params : [];
    return parameters.flatMap((it) => {
      const { parameter } = it as { parameter?: Node };
      const type = parameter && (typeOf(parameter) as { typeName?: Node } | undefined)?.typeName;
      return type ? [[lastNameOf(parameter)!, type]] : [];
    });
  });
  return new Map(fields);
}

export function serviceIn(draft: Draft, owner: ClassIn, field: string): ClassIn | undefined {
  const node = injectedBy(owner).get(field);
  const declared = node && declarationOf(draft, { file: owner.file, node });
  return declared?.value && isClass(declared.value)
    ? { file: declared.file, node: declared.value }
    : undefined;
}

/** `['prefs', 'size']` for `this.prefs.size`. */
export function pathFromThis(node: Node): string[] | undefined {
  const inner = unwrapped(node);
  if (inner.type === 'ThisExpression') return [];
  const [holder, name] =
    inner.type === 'MemberExpression' ? [pathFromThis(inner.object), lastNameOf(inner)] : [];
  return holder && name !== undefined ? [...holder, name] : undefined;
}

export const usesOfPath = (top: Node, path: string[]): Node[] =>
  nodesIn(top).filter((it) => it.type === 'MemberExpression' && pathFromThis(it)?.join() === path.join());

/** The assignment or the call that changes this value, and whether it does so inside the object. */
export function writeAt({ file: { syntax }, node }: InFile): { write: Node; isInPlace: boolean } | undefined {
  let target = node;
  let write = syntax.parentOf(target)!;
  while (write.type === 'MemberExpression' && unwrapped(write.object) === target)
    [target, write] = [write, syntax.parentOf(write)!];
  const isWrite =
    (write.type === 'AssignmentExpression' && unwrapped(write.left) === target) ||
    write.type === 'UpdateExpression' ||
    (write.type === 'UnaryExpression' && write.operator === 'delete') ||
    (calledNameOf(write) === 'assign' && (write as ESTree.CallExpression).arguments[0] === target);
  const isMutation =
    target !== node && isCalled(syntax, target) && CHANGES_IN_PLACE.test(lastNameOf(target) ?? '');
  return isWrite || isMutation ? { write, isInPlace: target !== node || isCall(write) } : undefined;
}

/** This code, and the class's methods and getters that it uses. */
export function withMembersUsed(owner: ClassIn, tops: Node[]): Node[] {
  const reached = new Set(tops);
  for (const code of reached)
    for (const node of nodesIn(code)) {
      const [name, deeper] = node.type === 'MemberExpression' ? (pathFromThis(node) ?? []) : [];
      const member = name !== undefined && deeper === undefined ? memberOf(owner, name) : undefined;
      if (member?.value && /Function/.test(member.value.type)) reached.add(member);
    }
  return [...reached];
}

/** Returns the field that holds it, which comes first in the class so that every other field can use it. */
export function inject(owner: ClassIn, token: string, wanted: string): string {
  const { file } = owner;
  const known = [...injectedBy(owner)].find(([, it]) => lastNameOf(it) === token);
  if (known) return known[0];
  if (memberOf(owner, wanted) || injectedBy(owner).has(wanted))
    noPatch(`${nameOfClass(owner)} has another ${wanted} already.`);
  // A class that is made with `new` has no injector.
  if (decoratorsOf(owner.node).length === 0) noPatch(`${nameOfClass(owner)} is not made by Angular.`);
  const call = `${file.imports.use('inject', '@angular/core')}(${file.imports.use(token, '@angular/core')})`;
  const first = membersOf(owner).toSorted((a, b) => startOf(a) - startOf(b))[0]!;
  file.insertBefore(
    first,
    `private readonly ${wanted} = ${call}${file.style.semicolon}${first.type === 'MethodDefinition' ? '\n' : ''}`,
  );
  return wanted;
}
