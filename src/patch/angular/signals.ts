// Makes a plain field a signal, and changes each place that reads or writes it.
import * as ng from '@angular/compiler';
import type * as ESTree from 'estree';
import {
  calledNameOf,
  endOf,
  isCall,
  isClass,
  lastNameOf,
  type Node,
  nodesIn,
  startOf,
} from '../../sources/syntax/nodes.ts';
import type { Draft } from '../draft.ts';
import { noPatch } from '../project.ts';
import { typeOf } from '../shapes.ts';
import {
  type ClassIn,
  decoratorsOf,
  injectedBy,
  isSignal,
  memberOf,
  metadataOf,
  nameOfClass,
  propertyOf,
  usesOfPath,
  withMembersUsed,
  writeAt,
} from './classes.ts';
import { type Template, templateOf } from './templates.ts';

/** A class that has the member, or that injects the class with it. */
export interface User {
  owner: ClassIn;
  path: string[];
  template: Template | undefined;
}

const escaped = (name: string): string => name.replaceAll('$', '\\$');

/** It refuses where any other code may use the member, as a parent, a subclass or a test does. */
export function usersOf(draft: Draft, holder: ClassIn, name: string): User[] {
  const className = nameOfClass(holder);
  const metadata = metadataOf(holder);
  const selector = propertyOf(metadata, 'selector')?.value;
  const words = [
    className,
    ...(selector?.type === 'Literal' ? (String(selector.value).match(/[\w-]+/g) ?? []) : []),
  ];
  const isPrivate = (memberOf(holder, name) as { accessibility?: string }).accessibility === 'private';
  const files = isPrivate ? [holder.file] : draft.filesWith(words, `Any file may use ${className}.${name}`);
  const classes = files.flatMap((file) =>
    file.path.endsWith('.ts')
      ? nodesIn(file.syntax.program)
          .filter(isClass)
          .map((node) => ({ file, node }))
      : [],
  );
  const users = classes.flatMap((owner): User[] => {
    if (owner.node.superClass && lastNameOf(owner.node.superClass) === className)
      noPatch(`${nameOfClass(owner)} extends ${className}.`);
    const fields = [...injectedBy(owner)]
      .filter(([, it]) => lastNameOf(it) === className)
      .map(([field]) => [field]);
    const paths = owner.node === holder.node ? [[], ...fields] : fields;
    return paths.map((path) => ({ owner, path: [...path, name], template: templateOf(draft, owner) }));
  });
  const isMention = new RegExp(`(?<![\\w$])${escaped(name)}(?![\\w$])`);
  for (const { owner } of users) {
    const host = propertyOf(metadataOf(owner), 'host');
    if (host && isMention.test(owner.file.textOf(host)))
      noPatch(`The host bindings of ${nameOfClass(owner)} use ${name}.`);
  }
  const known = new Set(users.flatMap(({ owner, path }) => usesOfPath(owner.node, path)));
  const isOfOtherClass = (node: ESTree.MemberExpression): boolean => node.object.type === 'ThisExpression';
  for (const file of files) {
    const code = file.path.endsWith('.ts') ? nodesIn(file.syntax.program) : [];
    // Only what is declared with the class, or handed `this`, can hold an instance of it.
    const mayHold =
      file !== holder.file ||
      code.filter((it) => it.type === 'Identifier' && it.name === className).length > 1 ||
      file.text.includes(`: ${className}`);
    const isOnlyListed = !new RegExp(`[(<:]\\s*${className}\\b|new ${className}\\b`).test(file.text);
    const stranger = code.find(
      (it) =>
        !known.has(it) &&
        ((it.type === 'MemberExpression' &&
          lastNameOf(it) === name &&
          !isOfOtherClass(it) &&
          mayHold &&
          !isOnlyListed) ||
          (it.type === 'VariableDeclarator' &&
            it.id.type === 'ObjectPattern' &&
            isMention.test(file.textOf(it.id)) &&
            /^this\b/.test(it.init ? file.textOf(it.init) : ''))),
    );
    if (stranger) noPatch(`${file.describe(stranger)} may use ${className}.${name} too.`);
    for (const [, reference] of metadata ? file.text.matchAll(/\s#(\w+)/g) : [])
      if (new RegExp(`\\b${reference}[?!]?\\.${escaped(name)}\\b`).test(file.text))
        noPatch(`${file.path} may use ${className}.${name} through #${reference}.`);
  }
  return users;
}

/** A call loses what a test before it has told the type checker. */
const callFor = (mayBeNull: boolean, isDereferenced: boolean): string =>
  mayBeNull && isDereferenced ? '()!' : '()';

export function callInCode({ file }: ClassIn, use: Node, mayBeNull: boolean): void {
  const parent = file.syntax.ancestorsOf(use)[0]!;
  file.wrap(
    use,
    '',
    callFor(mayBeNull, parent.type === 'MemberExpression' && parent.object === use && !parent.optional),
  );
}

export function callInTemplate(
  template: Template,
  { node, parent }: Template['uses'][number],
  mayBeNull: boolean,
): void {
  const isDereferenced =
    (parent instanceof ng.PropertyRead || parent instanceof ng.KeyedRead) && parent.receiver === node;
  template.replace(node.nameSpan.end, node.nameSpan.end, callFor(mayBeNull, isDereferenced));
}

function rewriteWrite({ file }: ClassIn, use: Node, write: Node, isInPlace: boolean): void {
  const name = lastNameOf(use)!;
  const refuse = (): never =>
    noPatch(`${file.describe(write)} changes ${name} in a way that has no simple form for a signal.`);
  const parent = file.syntax.parentOf(write)!;
  if (parent.type !== 'ExpressionStatement' && parent.type !== 'ArrowFunctionExpression') refuse();
  const isKeptResult =
    parent.type === 'ArrowFunctionExpression' &&
    /^(?:map|switchMap|computed)$/.test(calledNameOf(file.syntax.parentOf(parent)));
  if (isKeptResult || file.syntax.ancestorsOf(use)[0] !== file.syntax.parentOf(use)) refuse();
  const old = file.syntax.variableAt(use, name) ? 'current' : name.replace('#', '');
  if (isInPlace) {
    const isPush =
      isCall(write) &&
      calledNameOf(write) === 'push' &&
      (write.callee as ESTree.MemberExpression).object === use;
    if (!isPush || write.arguments.length === 0 || /\bawait\b/.test(file.textOf(write))) return refuse();
    file.replaceRange(endOf(use), startOf(write.arguments[0]!), `.update((${old}) => [...${old}, `);
    return file.replaceRange(endOf(write) - 1, endOf(write), '])');
  }
  if (write.type === 'UpdateExpression')
    return file.replace(write, `${file.textOf(use)}.update((${old}) => ${old} ${write.operator[0]} 1)`);
  if (write.type !== 'AssignmentExpression') return refuse();
  const operator = write.operator.slice(0, -1);
  const start = file.text.indexOf(write.operator, endOf(use)) + write.operator.length;
  const valueStart = start + /^\s*/.exec(file.text.slice(start))![0].length;
  const [open, close] =
    operator && /Binary|Logical|Conditional/.test(write.right.type) ? ['(', ')'] : ['', ''];
  file.replaceRange(
    endOf(use),
    valueStart,
    operator ? `.set(${file.textOf(use)}() ${operator} ${open}` : '.set(',
  );
  file.replaceRange(endOf(write), endOf(write), `${close})`);
}

function rewriteInTemplate(
  template: Template,
  use: Template['uses'][number],
  mayBeNull: boolean,
  takesTwoWay: boolean,
): void {
  const { node, parent, within } = use;
  const refuse = (): never =>
    noPatch(
      `The template in ${template.file.path} writes ${node.name} in a way that has no simple form for a signal.`,
    );
  const isWritten = (it: unknown, target: ng.AST): it is ng.Binary =>
    it instanceof ng.Binary && ng.Binary.isAssignmentOperation(it.operation) && it.left === target;
  const isInside = parent instanceof ng.PropertyRead || parent instanceof ng.KeyedRead;
  if (within === 'two-way') return takesTwoWay && !isInside ? undefined : refuse();
  if (
    isInside &&
    within &&
    (template.nodes.some((it) => isWritten(it, parent)) ||
      /^(?:push|pop|splice|sort|shift|unshift)$/.test((parent as ng.PropertyRead).name))
  )
    refuse();
  if (!isWritten(parent, node)) return callInTemplate(template, use, mayBeNull);
  if (parent.operation !== '=') refuse();
  const valueStart = node.nameSpan.end + /^\s*=\s*/.exec(template.text.slice(node.nameSpan.end))![0].length;
  template.replace(node.nameSpan.end, valueStart, '.set(');
  // After any call that is added at the same place.
  template.file.appendAt(template.start + parent.sourceSpan.end, ')');
}

/** A signal may not be written while a template is worked out, and an effect would begin to follow it. */
function checkContexts({ owner, path, template }: User): void {
  const { file } = owner;
  const shown = (template?.uses ?? []).filter(
    ({ within, path: own }) => within !== 'event' && own.length === 1,
  );
  const getters = shown
    .flatMap((it) => memberOf(owner, it.path[0]!) ?? [])
    .filter(({ type }) => type === 'MethodDefinition');
  const writes = withMembersUsed(owner, getters)
    .flatMap((it) => usesOfPath(it, path))
    .filter((node) => writeAt({ file, node }));
  const reactive = nodesIn(owner.node).filter((it) => /^(?:effect|computed)$/.test(calledNameOf(it)));
  const followed = withMembersUsed(owner, reactive)
    .flatMap((it) => usesOfPath(it, path))
    .filter((node) => !writeAt({ file, node }));
  const [first] = [...writes, ...followed];
  if (first)
    noPatch(
      `${file.describe(first)} uses ${path.at(-1)} in a binding or an effect, where a signal would behave differently.`,
    );
}

export function isWrittenAnywhere(users: User[]): boolean {
  return users.some(({ owner: { file, node: code }, path, template }) => {
    const isInConstructor = (node: Node): boolean => {
      const [around, above] = file.syntax
        .ancestorsOf(node)
        .filter(({ type }) => /Function|MethodDefinition/.test(type));
      return (
        around?.type === 'FunctionExpression' &&
        above?.type === 'MethodDefinition' &&
        above.kind === 'constructor'
      );
    };
    const inTemplate = template
      ?.usesOf(path)
      .some(
        ({ within, parent, node }) =>
          within === 'two-way' ||
          (within === 'event' &&
            (parent instanceof ng.Binary ? parent.left === node : parent instanceof ng.PropertyRead)),
      );
    return (
      inTemplate === true ||
      usesOfPath(code, path).some((node) => writeAt({ file, node }) && !isInConstructor(node))
    );
  });
}

export function makeSignal(draft: Draft, holder: ClassIn, name: string): void {
  const { file } = holder;
  const field = memberOf(holder, name);
  if (isSignal(field)) return;
  if (field?.type !== 'PropertyDefinition' || field.static || decoratorsOf(field).length > 0)
    return noPatch(`${name} is not a plain field of ${nameOfClass(holder)}.`);
  const written = typeOf(field);
  const isOptional = 'optional' in field && field.optional === true;
  const type = written && `${file.textOf(written)}${isOptional ? ' | undefined' : ''}`;
  const mayBeNull = /\b(?:null|undefined)\b/.test(type ?? '');

  for (const user of usersOf(draft, holder, name)) {
    const { owner, path, template } = user;
    checkContexts(user);
    const uses = usesOfPath(owner.node, path).map((node) => ({
      node,
      change: writeAt({ file: owner.file, node }),
    }));
    for (const { node, change } of uses) if (!change) callInCode(owner, node, mayBeNull);
    for (const { node, change } of uses)
      if (change) rewriteWrite(owner, node, change.write, change.isInPlace);
    for (const use of template?.usesOf(path) ?? [])
      rewriteInTemplate(template!, use, mayBeNull, draft.majorOf('angular') > 17);
  }
  const call = ` = ${file.imports.use('signal', '@angular/core')}${type ? `<${type}>` : ''}(`;
  if (field.value) {
    file.replaceRange(endOf(field.key), startOf(field.value), call);
    file.appendAt(endOf(field.value), ')');
  } else {
    const first = !type || /\b(?:undefined|any)\b/.test(type) ? 'undefined' : 'undefined!';
    file.replaceRange(
      endOf(field.key),
      endOf(field),
      `${call.replace(/(?<!>)\($/, '<any>(')}${first})${file.style.semicolon}`,
    );
  }
}
