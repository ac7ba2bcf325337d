import type { At } from '../../findings/rewrite.ts';
import {
  isFunction,
  type JsxElement,
  type Node,
  nodesIn,
  startOf,
  unwrapped,
} from '../../sources/syntax/nodes.ts';
import type { Draft } from '../draft.ts';
import { type InFile, variableOf } from '../modules.ts';
import { noPatch } from '../project.ts';
import { functionAround } from '../shapes.ts';
import { attributeOf, type FunctionIn, tagOf, withBlock } from './components.ts';
import { isMadeAnew, StableValues } from './stable-values.ts';

export interface ProviderElement {
  owner: FunctionIn;
  element: JsxElement;
  /** The context's name in the tag. */
  context: InFile;
  value: Node;
}

/** An element that was edited before has moved, so the nearest of its kind counts. */
function findProvider(draft: Draft, { source }: At): ProviderElement {
  const { file, offset } = draft.spotOf(source);
  const [element] = nodesIn(file.syntax.program)
    .filter((it) => it.type === 'JSXElement')
    .filter((it) => startOf(it) === offset || /\.Provider$|Context$/.test(tagOf(it)))
    .sort((a, b) => Math.abs(startOf(a) - offset) - Math.abs(startOf(b) - offset));
  const value = element && attributeOf(element, 'value');
  const code = element && functionAround({ file, node: element });
  if (!value || !code) return noPatch(`${file.path} has no provider with a value in a function there.`);
  if (file.syntax.ancestorsOf(code).some((it) => isFunction(it) || it.type === 'ClassBody'))
    noPatch(
      `The provider at ${file.describe(element)} is in a class or a callback, where no hook can be called.`,
    );
  const { name } = element.openingElement;
  const context = { file, node: name.type === 'JSXMemberExpression' ? name.object : name };
  return { owner: { file, node: code }, element, context, value };
}

export function providerAt(draft: Draft, at: At): ProviderElement {
  withBlock(draft, () => findProvider(draft, at).owner);
  return findProvider(draft, at);
}

/** A literal that leaves the JSX no longer takes its types from the context. */
export function valueTypeOf({ file }: FunctionIn, context: string, fields: Node[]): string {
  const isNamesOnly = fields.every((it) => it.type === 'Property' && it.shorthand);
  return file.isTyped && !isNamesOnly
    ? `<${file.imports.use('ContextType', 'react', true)}<typeof ${context}>>`
    : '';
}

export function memoiseValue(draft: Draft, at: At): void {
  const { owner, context, value } = providerAt(draft, at);
  const values = new StableValues(draft, owner);
  const node = unwrapped(value);
  if (!isMadeAnew(node)) return values.keep(variableOf({ file: owner.file, node }));
  if (!values.canLift(node))
    noPatch(`The value at ${owner.file.describe(node)} is made only in some renders.`);
  const fields = node.type === 'ObjectExpression' ? node.properties : [node];
  values.lift(value, 'contextValue', { type: valueTypeOf(owner, owner.file.textOf(context.node), fields) });
}
