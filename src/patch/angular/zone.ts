// Spares the passes that zone.js starts for nothing.
import type * as ESTree from 'estree';
import type { At } from '../../findings/rewrite.ts';
import {
  calledNameOf,
  isCall,
  isFunction,
  lastNameOf,
  type Node,
  nodesIn,
  startOf,
} from '../../sources/syntax/nodes.ts';
import { valueOf } from '../../sources/syntax/syntax.ts';
import type { Draft } from '../draft.ts';
import { variableOf } from '../modules.ts';
import { noPatch } from '../project.ts';
import { callsNear, isConditional, typeOf } from '../shapes.ts';
import type { SourceFile } from '../source-file.ts';
import {
  classAround,
  type ClassIn,
  inject,
  injectedBy,
  memberOf,
  membersOf,
  pathFromThis,
  propertyOf,
  withMembersUsed,
  writeAt,
} from './classes.ts';
import { templateOf } from './templates.ts';

const STARTS_TASKS = /^(?:setInterval|setTimeout|requestAnimationFrame|addEventListener|listen|subscribe)$/;

/** The uses in a callback that may change what is on the screen. */
function mayShow(draft: Draft, owner: ClassIn, code: Node[]): Node[] {
  const { file } = owner;
  const template = templateOf(draft, owner);
  const roots = (template?.uses ?? [])
    .filter(({ within }) => within !== 'event')
    .flatMap(({ path }) => memberOf(owner, path[0]!) ?? []);
  const read = withMembersUsed(owner, roots)
    .flatMap((it) => [it, ...nodesIn(it)])
    .map((it) => ('key' in it ? lastNameOf(it.key as Node) : pathFromThis(it)?.[0]));
  const isShown = (name: string): boolean => {
    const member = memberOf(owner, name) as { accessibility?: string; decorators?: unknown[] } | undefined;
    const isReadByGetter = membersOf(owner).some(
      (it) => it.type === 'MethodDefinition' && it.kind === 'get' && file.textOf(it).includes(`this.${name}`),
    );
    return template
      ? read.includes(name) || !!member?.decorators?.length
      : member?.accessibility !== 'private' || isReadByGetter;
  };
  return code
    .flatMap((it) => nodesIn(it))
    .filter((node) => {
      const [name, ...rest] = isCall(node) ? (pathFromThis(node.callee) ?? []) : [];
      if (name !== undefined && rest.length > 0)
        return (
          /^(?:emit|next|update)$/.test(rest.at(-1)!) ||
          (injectedBy(owner).has(name) && !/^(?:run|get|is|has)/.test(rest.at(-1)!))
        );
      const path = node.type === 'MemberExpression' ? pathFromThis(node) : undefined;
      return path?.length === 1 && writeAt({ file, node }) !== undefined && isShown(path[0]!);
    });
}

export function runOutsideAngular(draft: Draft, { source }: At): void {
  const { file, offset } = draft.spotOf(source);
  const [near] = callsNear(file, offset, STARTS_TASKS);
  if (!near) return noPatch(`The call that sets it up in ${file.path} has a form that is not known.`);
  const owner = classAround({ file, node: near });
  const functionsAround = file.syntax.ancestorsOf(near).filter(isFunction);
  if (
    functionsAround.some(
      (it) => it.type !== 'ArrowFunctionExpression' && file.syntax.parentOf(it)?.type !== 'MethodDefinition',
    )
  )
    noPatch(`${file.describe(near)} is in a function with a this of its own.`);
  const named = near.arguments.flatMap((node) => {
    const variable = variableOf({ file, node });
    return (variable && valueOf(variable)) ?? [];
  });
  const code = withMembersUsed(owner, [...near.arguments, ...named]);
  const zone = `this.${inject(owner, 'NgZone', 'zone')}`;
  const statements = mayShow(draft, owner, code).map((node) => {
    const ancestors = file.syntax.ancestorsOf(node);
    if (ancestors.some((it) => calledNameOf(it) === 'run')) return undefined;
    const statement = ancestors.find((it) => it.type === 'ExpressionStatement');
    const isRare =
      isConditional({ file, node }, ancestors.find(isFunction)!) &&
      !/\bawait\b/.test(file.textOf(statement ?? node));
    return statement && isRare
      ? statement
      : noPatch(`${file.describe(node)} may change what is shown each time that it runs.`);
  });
  for (const { expression } of new Set(statements.filter((it) => it !== undefined))) {
    const isAssignment = expression.type === 'AssignmentExpression';
    file.wrap(expression, `${zone}.run(() => ${isAssignment ? '(' : ''}`, isAssignment ? '))' : ')');
  }
  file.wrap(near, `${zone}.runOutsideAngular(() => `, ')');
}

const OPTION = 'eventCoalescing';

function addOption(file: SourceFile, call: ESTree.CallExpression, index: number, name: string): void {
  const options = call.arguments[index];
  const old = propertyOf(options, name);
  const last = options?.type === 'ObjectExpression' ? options.properties.at(-1) : undefined;
  if (old) file.replace(old.value, 'true');
  else if (last) file.addAfter(last, `${name}: true`);
  else if (options) noPatch(`The options at ${file.describe(call)} are not written out.`);
  else if (index > 0) file.addAfter(call.arguments[index - 1]!, `{ ${name}: true }`);
  else file.replaceRange(call.range![1] - 1, call.range![1] - 1, `{ ${name}: true }`);
}

export function coalesceEvents(draft: Draft): void {
  const files = draft
    .filesWith(
      ['provideZoneChangeDetection', 'bootstrapModule', 'bootstrapApplication', 'ApplicationConfig'],
      'The bootstrap may be in any file',
    )
    .filter(({ path }) => path.endsWith('.ts') && !/\b(?:spec|test|server|stories)\b/.test(path));
  const all = files.flatMap((file) => nodesIn(file.syntax.program).map((node) => ({ file, node })));
  const only = <Found>(found: Found[]): Found | undefined =>
    found.length > 1 ? noPatch('The project starts several apps.') : found[0];
  const callOf = (name: string): { file: SourceFile; node: ESTree.CallExpression } | undefined =>
    only(
      all.flatMap(({ file, node }) => (isCall(node) && calledNameOf(node) === name ? { file, node } : [])),
    );
  const provided = callOf('provideZoneChangeDetection');
  if (provided) return addOption(provided.file, provided.node, 0, OPTION);
  const ofModule = callOf('bootstrapModule');
  if (ofModule) return addOption(ofModule.file, ofModule.node, 1, 'ngZoneEventCoalescing');

  const start =
    callOf('bootstrapApplication') ?? noPatch('The place where the app is bootstrapped was not found.');
  const configs = all.flatMap(({ file, node }) =>
    node.type === 'VariableDeclarator' &&
    typeOf(node.id) &&
    file.textOf(typeOf(node.id)!) === 'ApplicationConfig' &&
    node.init
      ? { file, node: node.init }
      : [],
  );
  const given = start.node.arguments[1];
  const { file, node } =
    given?.type === 'Identifier' ? (only(configs) ?? start) : { file: start.file, node: given };
  const provider = `${file.imports.use('provideZoneChangeDetection', '@angular/core')}({ ${OPTION}: true })`;
  if (!node) return file.addAfter(start.node.arguments[0]!, `{ providers: [${provider}] }`);
  const list = propertyOf(node, 'providers')?.value;
  if (list?.type !== 'ArrayExpression')
    return noPatch(`The providers at ${file.describe(node)} are not written out.`);
  const last = list.elements.at(-1);
  if (last) file.addAfter(last, provider);
  else file.replaceRange(startOf(list) + 1, startOf(list) + 1, provider);
}
