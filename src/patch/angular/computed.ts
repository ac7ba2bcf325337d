// Makes a computed of a method or a getter that a template calls on each check.
import type { RewriteOf } from '../../findings/rewrite.ts';
import { endOf, lastNameOf, nodesIn, startOf } from '../../sources/syntax/nodes.ts';
import { isCalled } from '../../sources/syntax/variables.ts';
import type { Draft } from '../draft.ts';
import { outsideStateIn } from '../when-it-runs.ts';
import { noPatch } from '../project.ts';
import { isGeneric } from '../shapes.ts';
import {
  type ClassIn,
  classNamed,
  decoratorsOf,
  injectedBy,
  isSignal,
  memberOf,
  membersOf,
  nameOfClass,
  pathFromThis,
  serviceIn,
  usesOfPath,
  withMembersUsed,
  writeAt,
} from './classes.ts';
import { callInCode, callInTemplate, isWrittenAnywhere, makeSignal, usersOf } from './signals.ts';

/** A computed follows only signals. Returns the first field that the member reads and that must become one. */
function plainFieldBehind(draft: Draft, owner: ClassIn, name: string): [ClassIn, string] | undefined {
  const { file } = owner;
  for (const code of withMembersUsed(owner, [memberOf(owner, name)!])) {
    const outside = outsideStateIn({ file, node: (code as { value?: typeof code }).value ?? code });
    if (outside) noPatch(`${outside}, which a computed would freeze.`);
    for (const node of nodesIn(code)) {
      const path = node.type === 'MemberExpression' ? (pathFromThis(node) ?? []) : [];
      const isInjected = injectedBy(owner).has(path[0] ?? '');
      if (path.length !== (isInjected ? 2 : 1)) continue;
      const holder = isInjected ? serviceIn(draft, owner, path[0]!) : owner;
      const member = holder && memberOf(holder, path.at(-1)!);
      const refuse = (why: string): never =>
        noPatch(`${name} ${why} ${path.join('.')} at ${file.describe(node)}.`);
      if (!member || decoratorsOf(member).length > 0) return refuse('could not follow');
      if (writeAt({ file, node })) refuse('changes');
      if (isSignal(member) || (!isInjected && /Function/.test(member.value?.type ?? ''))) continue;
      const plain =
        member.type === 'MethodDefinition' ? plainFieldBehind(draft, holder, path.at(-1)!) : undefined;
      if (plain) return plain;
      if (member.type === 'PropertyDefinition' && isWrittenAnywhere(usersOf(draft, holder, path.at(-1)!)))
        return [holder, path.at(-1)!];
    }
  }
  return undefined;
}

function makeOne(draft: Draft, rewrite: RewriteOf<'computed'>, name: string): void {
  const owner = classNamed(draft, rewrite.component);
  const { file } = owner;
  const member = memberOf(owner, name);
  if (isSignal(member)) return;
  const isAlone = membersOf(owner).filter(({ key }) => lastNameOf(key) === name).length === 1;
  if (
    member?.type !== 'MethodDefinition' ||
    !isAlone ||
    member.value.params.length > 0 ||
    member.value.async ||
    isGeneric(member.value) ||
    decoratorsOf(member).length > 0 ||
    owner.node.superClass
  )
    return noPatch(
      `${name} is not a plain method or getter of ${nameOfClass(owner)} that takes no argument.`,
    );
  const plain = plainFieldBehind(draft, owner, name);
  if (plain) {
    makeSignal(draft, ...plain);
    draft.settle();
    return makeOne(draft, rewrite, name);
  }
  const earlier = membersOf(owner).filter(
    (it) => it.type === 'PropertyDefinition' && startOf(it) < startOf(member) && !isSignal(it),
  );
  if (withMembersUsed(owner, earlier).includes(member))
    noPatch(`A field above ${name} uses it before a computed would exist.`);

  for (const { owner: user, path, template } of usersOf(draft, owner, name)) {
    // Every caller now gets the same object.
    for (const node of usesOfPath(user.node, path)) {
      const result = isCalled(user.file.syntax, node) ? user.file.syntax.parentOf(node)! : node;
      if (writeAt({ file: user.file, node: result }))
        noPatch(`${user.file.describe(node)} changes the result of ${name} in place.`);
      if (member.kind === 'get') callInCode(user, node, false);
    }
    if (member.kind === 'get')
      for (const use of template?.usesOf(path) ?? []) callInTemplate(template!, use, false);
  }
  const modifiers = file.text.slice(startOf(member), startOf(member.key)).replace(/\bget\s+$/, '');
  file.replaceRange(
    startOf(member),
    endOf(member.key),
    `${modifiers}readonly ${name} = ${file.imports.use('computed', '@angular/core')}(`,
  );
  file.wrap(member.value.body, '=> ', `)${file.style.semicolon}`);
}

export function makeComputed(draft: Draft, rewrite: RewriteOf<'computed'>): void {
  for (const call of new Set(rewrite.calls)) {
    makeOne(draft, rewrite, call.replace(/\(\)$/, ''));
    draft.settle();
  }
}
