// Lets a component take less from a store.
import type * as ESTree from 'estree';
import { capitalised } from '../../findings/identifiers.ts';
import type { RewriteOf } from '../../findings/rewrite.ts';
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
import { isCalled } from '../../sources/syntax/variables.ts';
import type { Draft } from '../draft.ts';
import { declarationOf, specifierOf, usesIn, variableOf } from '../modules.ts';
import { noPatch } from '../project.ts';
import { functionAround, isConditional, localsUsedBy, resultsOf } from '../shapes.ts';
import { type FunctionIn, functionNamed } from './components.ts';
import { isMadeAnew } from './stable-values.ts';

const SELECTS = /^use\w*(?:Selector|Store)$/;

type Taken = ESTree.VariableDeclarator & { init: ESTree.CallExpression };

const takenBy = ({ node }: FunctionIn, isHook: (call: ESTree.CallExpression) => boolean): Taken[] =>
  nodesIn(node, isFunction).filter(
    (it): it is Taken =>
      it.type === 'VariableDeclarator' &&
      isCall(it.init ?? undefined) &&
      isHook(it.init as ESTree.CallExpression),
  );

/** A Zustand store is its own hook, whatever its name. */
function isZustandHook(draft: Draft, { file }: FunctionIn, call: ESTree.CallExpression): boolean {
  const store = declarationOf(draft, { file, node: calleeOf(call) });
  return (
    !!store?.value && /^create\b/.test(store.file.textOf(store.value)) && store.file.text.includes('zustand')
  );
}

const selectorCallsIn = (draft: Draft, owner: FunctionIn): Taken[] =>
  takenBy(owner, (call) => SELECTS.test(calledNameOf(call)) || isZustandHook(draft, owner, call));

/** The largest expression around a use that asks it one thing, and that can be worked out at the hook. */
function answerAround(owner: FunctionIn, use: Node, taken: Taken): Node | undefined {
  const { file } = owner;
  const isKnown = (node: Node): boolean =>
    !nodesIn(node).some(isFunction) &&
    localsUsedBy({ file, node }).every(
      ({ identifiers: [id] }) => id === taken.id || endOf(id as Node) < startOf(taken),
    );
  let answer = use;
  for (let above = file.syntax.parentOf(use)!; ; above = file.syntax.parentOf(above)!) {
    const isMember = above.type === 'MemberExpression' && unwrapped(above.object) === answer;
    const isLookUp = /^(?:includes|has)$/.test(calledNameOf(above)) && isCalled(file.syntax, answer);
    const isComparison = above.type === 'BinaryExpression' && /^[=!]==?$|^[<>]=?$/.test(above.operator);
    if (!(isMember || isLookUp || isComparison) || !isKnown(above)) break;
    answer = above;
    if (!isMember) break;
  }
  const mayThrow = nodesIn(answer).some((it) => it.type === 'MemberExpression' && !it.optional);
  const isGuarded =
    isConditional({ file, node: answer }, owner.node) ||
    functionAround({ file, node: answer }) !== owner.node;
  return answer === use || isCalled(file.syntax, answer) || (mayThrow && isGuarded) ? undefined : answer;
}

function narrow(owner: FunctionIn, taken: Taken): boolean {
  const { file } = owner;
  const { id, init } = taken;
  const selector = init.arguments.at(-1);
  const isInline =
    selector?.type === 'ArrowFunctionExpression' &&
    /^(?:Identifier|MemberExpression)$/.test(selector.body.type);
  const statement = file.syntax.parentOf(taken) as ESTree.VariableDeclaration;
  if ((selector && !isInline) || statement.declarations.length > 1) return false;
  const selected = isInline ? file.textOf(selector.body) : 'state';
  const lineFor = (name: string, answer: string): string => {
    const call = isInline
      ? file.text.slice(startOf(init), startOf(selector.body)) +
        answer +
        file.text.slice(endOf(selector.body), endOf(init))
      : `${file.textOf(init.callee)}((state) => ${answer})`;
    return `const ${name} = ${call}${file.style.semicolon}`;
  };
  const parts =
    id.type === 'ObjectPattern'
      ? id.properties.map(
          (it) =>
            it.type === 'Property' &&
            it.value.type === 'Identifier' &&
            it.key.type === 'Identifier' &&
            !it.computed && { name: it.value, selected: `${selected}.${keyOf(it)}` },
        )
      : [id.type === 'Identifier' && { name: id, selected }];
  if (parts.includes(false)) return false;
  const parameter = isInline ? lastNameOf(selector.params[0]!) : 'state';
  const lines = parts
    .filter((it) => it !== false)
    .flatMap((part) => {
      const uses = usesIn(file, variableOf({ file, node: part.name })!);
      const answers = uses.map((use) => answerAround(owner, use, { ...taken, id: part.name }));
      const isShadowed = (it: Node): boolean =>
        localsUsedBy({ file, node: it }).some(({ name }) => name === parameter && name !== part.name.name);
      if (uses.length === 0 || answers.some((it) => !it || isShadowed(it)))
        return lineFor(part.name.name, part.selected);
      const names = new Map<string, string>();
      for (const [index, answer] of (answers as Node[]).entries()) {
        const use = uses[index]!;
        const text =
          file.text.slice(startOf(answer), startOf(use)) +
          part.selected +
          file.text.slice(endOf(use), endOf(answer));
        const holder = file.syntax.parentOf(answer)!;
        const isItsOwnLine =
          answers.length === 1 &&
          holder.type === 'VariableDeclarator' &&
          holder.id.type === 'Identifier' &&
          file.syntax.parentOf(file.syntax.parentOf(holder)!) === owner.node.body;
        const wanted =
          answer.type === 'MemberExpression'
            ? (lastNameOf(answer) ?? 'item')
            : `is${/!=/.test(text) ? 'Not' : ''}${capitalised(part.name.name.replace(/Ids?$/, ''))}`;
        if (!names.has(text))
          names.set(text, isItsOwnLine ? lastNameOf(holder.id)! : file.newName(wanted, owner.node));
        if (isItsOwnLine) file.removeStatement(file.syntax.parentOf(holder)!);
        else file.replace(answer, names.get(text)!);
      }
      return [...names].map(([text, name]) => lineFor(name, text));
    });
  const text = lines.join(`\n${file.indentOf(statement)}`);
  if (text !== file.textOf(statement)) file.replace(statement, text);
  return text !== file.textOf(statement);
}

export function narrowSelectors(draft: Draft, { component }: RewriteOf<'narrow-selector'>): void {
  const owner = functionNamed(draft, component);
  const calls = selectorCallsIn(draft, owner).filter(
    ({ init }) => init.arguments.length > 0 || isZustandHook(draft, owner, init),
  );
  if (!calls.map((taken) => narrow(owner, taken)).includes(true))
    noPatch(`${component.name} uses more of what it selects than a field or a comparison.`);
}

export function compareShallowly(draft: Draft, { component, library }: RewriteOf<'shallow-selector'>): void {
  const owner = functionNamed(draft, component);
  const { file } = owner;
  const makesCopy = (node: Node): boolean => {
    const named = declarationOf(draft, { file, node })?.value ?? node;
    return isFunction(named) && resultsOf(named).map(unwrapped).every(isMadeAnew);
  };
  const calls = selectorCallsIn(draft, owner).filter(
    ({ init }) => init.arguments.length === 1 && makesCopy(init.arguments[0]!),
  );
  if (calls.length === 0)
    noPatch(`No selector in the code of ${component.name} returns a literal or a copy.`);
  const hasHook = !/^[0-3]\.|^4\.[0-4]\./.test(draft.project.versionOf('zustand') ?? '');
  for (const { init } of calls) {
    const selector = init.arguments[0]!;
    if (library === 'Zustand' && hasHook)
      file.wrap(selector, `${file.imports.use('useShallow', 'zustand/react/shallow')}(`, ')');
    else
      file.addAfter(
        selector,
        library === 'Redux'
          ? file.imports.use('shallowEqual', 'react-redux')
          : file.imports.use('shallow', 'zustand/shallow'),
      );
  }
}

export function takeSetters(draft: Draft, { component }: RewriteOf<'take-setter'>): void {
  const owner = functionNamed(draft, component);
  const { file } = owner;
  const all = takenBy(owner, ({ callee }) => callee.type === 'Identifier' && callee.name === 'useAtom');
  const setters = all.flatMap(({ id, init }) =>
    id.type === 'ArrayPattern' && !id.elements[0] && id.elements[1]
      ? { id, init, setter: id.elements[1] }
      : [],
  );
  const hook = file.syntax.topVariable('useAtom');
  if (!hook || setters.length === 0)
    return noPatch(`${component.name} takes the setter in a hook of its own.`);
  for (const { id, init, setter } of setters) {
    file.replace(id, file.textOf(setter));
    file.replace(init.callee, file.imports.use('useSetAtom', specifierOf(hook)));
  }
  if (usesIn(file, hook).length === setters.length) file.imports.remove(hook.defs[0]!.node as Node);
}
