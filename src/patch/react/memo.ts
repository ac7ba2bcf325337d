import type * as ESTree from 'estree';
import type { RewriteOf } from '../../findings/rewrite.ts';
import {
  calledNameOf,
  endOf,
  isClass,
  isFunction,
  lastNameOf,
  type Node,
  nodesIn,
  startOf,
} from '../../sources/syntax/nodes.ts';
import { isCalled } from '../../sources/syntax/variables.ts';
import type { Draft } from '../draft.ts';
import { type InFile, usesIn } from '../modules.ts';
import { noPatch } from '../project.ts';
import { functionAround, isGeneric, topStatementOf } from '../shapes.ts';
import { codeOf, declarationNamed, giveBlock } from './components.ts';
import { whyItMayFreeze } from './freezing.ts';

function makePure({ file, node: { superClass, body } }: InFile<ESTree.Class & Node>): void {
  const decides = body.body.some((it) => 'key' in it && lastNameOf(it.key) === 'shouldComponentUpdate');
  if (!superClass || lastNameOf(superClass) !== 'Component' || decides)
    return noPatch(`The class at ${file.describe(body)} cannot become a PureComponent.`);
  if (superClass.type === 'MemberExpression') return file.replace(superClass.property, 'PureComponent');
  const base = file.syntax.topVariable('Component')!;
  if (usesIn(file, base).length === 1) file.imports.remove(base.defs[0]!.node as Node);
  file.replace(superClass, file.imports.use('PureComponent', 'react'));
}

/** A function with a name keeps that name in React's tools. */
function nameArrow({ file, node }: InFile<ESTree.ArrowFunctionExpression>, name: string): void {
  const arrow = file.text.lastIndexOf('=>', startOf(node.body));
  const head = file.text.slice(startOf(node), arrow).trimEnd();
  file.replaceRange(startOf(node), arrow + 2, `function ${name}${head.startsWith('(') ? head : `(${head})`}`);
}

export function wrapInMemo(draft: Draft, rewrite: RewriteOf<'memo'>): void {
  const { name } = rewrite.component;
  const { file, node } = declarationNamed(draft, rewrite.component);
  const code = codeOf(file, node)!;
  if (isClass(code)) return makePure({ file, node: code });
  if (!isFunction(code) || functionAround({ file, node }))
    return noPatch(`${name} is not declared at the top of its file.`);
  const statement = topStatementOf({ file, node });
  const isOfIt = (it: Node): boolean =>
    nodesIn(it).some((inner) => inner === code || lastNameOf(inner) === name);
  if (nodesIn(file.syntax.program, isFunction).some((it) => calledNameOf(it) === 'memo' && isOfIt(it)))
    return;
  if (isGeneric(code)) noPatch(`${name} is generic, and memo() would lose its type parameters.`);
  const outside = whyItMayFreeze(draft, { file, node: code });
  if (outside) noPatch(`${outside} as it renders, which memo() could freeze.`);

  const uses = usesIn(file, file.syntax.topVariable(name)!);
  const isCalledSomewhere = draft.paths.some((path) =>
    new RegExp(`[{(=?:&|] ?${name.replaceAll('$', '\\$')}\\(`).test(draft.textOf(path)),
  );
  if (isCalledSomewhere || uses.some((it) => isCalled(file.syntax, it)))
    noPatch(`${name} is also called as a function, which the result of memo() is not.`);
  const members = uses.flatMap((it) => {
    const parent = file.syntax.parentOf(it)!;
    return parent.type === 'MemberExpression' ? (lastNameOf(parent) ?? '') : [];
  });
  const hasOwnMembers = members.some((it) => !/^(?:displayName|propTypes|defaultProps)$/.test(it));
  const memo = file.imports.use('memo', 'react');
  const { semicolon } = file.style;

  const exported = file.syntax.program.body.find((it) => it.type === 'ExportDefaultDeclaration')
    ?.declaration as Node | undefined;
  const isOnlyDefault =
    uses.length === members.length &&
    !hasOwnMembers &&
    statement.type !== 'ExportNamedDeclaration' &&
    !/export \{/.test(file.text);
  if (isOnlyDefault && exported?.type === 'Identifier' && exported.name === name)
    return file.wrap(exported, `${memo}(`, ')');
  if (isOnlyDefault && exported === node) {
    file.replaceRange(startOf(statement), startOf(node), '');
    return file.insertAfter(statement, `\nexport default ${memo}(${name})${semicolon}`);
  }
  if (file.isTyped && hasOwnMembers)
    noPatch(`${name} has members of its own, which the type of memo() lacks.`);
  if (node.type === 'VariableDeclarator') {
    if (node.init === code && code.type === 'ArrowFunctionExpression') {
      if (giveBlock({ file, node: code }, code)) {
        draft.settle();
        return wrapInMemo(draft, rewrite);
      }
      nameArrow({ file, node: code }, name);
    }
    return file.wrap(node.init!, `${memo}(`, ')');
  }
  const isUsedEarlier = (it: Node): boolean =>
    !functionAround({ file, node: it }) && endOf(it) < startOf(node);
  if (uses.some(isUsedEarlier)) noPatch(`${name} is used above its declaration, which a constant cannot be.`);
  file.wrap(node, `const ${name} = ${memo}(`, `)${semicolon}`);
  if (exported !== node) return;
  file.replaceRange(startOf(statement), startOf(node), '');
  file.insertAfter(statement, `\nexport default ${name}${semicolon}`);
}
