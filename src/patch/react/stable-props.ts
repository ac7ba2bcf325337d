import { capitalised } from '../../findings/identifiers.ts';
import type { RewriteOf } from '../../findings/rewrite.ts';
import { isFunction, type JsxElement, type Node, nodesIn, unwrapped } from '../../sources/syntax/nodes.ts';
import type { Draft } from '../draft.ts';
import { variableOf } from '../modules.ts';
import { noPatch } from '../project.ts';
import { localsUsedBy, topStatementOf } from '../shapes.ts';
import {
  attributeOf,
  type FunctionIn,
  functionNamed,
  functionOfElement,
  isComponentElement,
  tagOf,
  withBlock,
} from './components.ts';
import { isHandlerOf, KeptElements } from './keep-elements.ts';
import { isMadeAnew, StableValues } from './stable-values.ts';
import { HANDLER, outsideStateIn } from '../when-it-runs.ts';

const STYLE = /^sx$|style$/i;

const lowered = (name: string): string =>
  name.replace(/^[A-Z]+?(?=[A-Z]?[^A-Z]|$)/, (start) => start.toLowerCase());

/** A literal that uses nothing of the render needs no hook. */
function moveToFile(
  { file, node: code }: FunctionIn,
  node: Node,
  wanted: string,
  moved: Map<string, string>,
): boolean {
  const isPlain = nodesIn(node).every(
    (it) => !/^(?:Call|New)Expression$|Function/.test(it.type) && !file.syntax.referenceAt(it),
  );
  if (!isPlain || localsUsedBy({ file, node }).length > 0 || outsideStateIn({ file, node })) return false;
  const known = moved.get(file.textOf(node));
  const name = known ?? file.newName(wanted);
  moved.set(file.textOf(node), name);
  const constant =
    file.isTyped && unwrapped(node).type === 'ObjectExpression' && node === unwrapped(node)
      ? ' as const'
      : '';
  if (!known)
    file.insertBefore(
      topStatementOf({ file, node: code }),
      `const ${name} = ${file.movedText(node)}${constant}${file.style.semicolon}\n`,
    );
  file.replace(node, name);
  return true;
}

export function keepPropsStable(draft: Draft, { component, child, props }: RewriteOf<'stable-props'>): void {
  const owner = withBlock(draft, () => functionNamed(draft, component));
  const { file } = owner;
  const values = new StableValues(draft, owner);
  const moved = new Map<string, string>();
  const elements = nodesIn(owner.node)
    .filter(isComponentElement)
    .filter((it) => tagOf(it).replaceAll('.', '') === child.name);
  if (elements.length === 0) noPatch(`${component.name} has no <${child.name}> in its own code.`);

  /** False where only the element as a whole can be kept, as for a function that is made for each item. */
  const keepProp = (element: JsxElement, prop: string): boolean => {
    const written = attributeOf(element, prop);
    if (!written) return true;
    const node = unwrapped(written);
    const isHandler = isHandlerOf(functionOfElement(draft, { file, node: element }), prop);
    const variable = variableOf({ file, node });
    if (variable && variable.scope.variableScope.block !== owner.node) return !isHandler;
    values.keep(variable, isHandler);
    if (!isFunction(node) && !isMadeAnew(node)) return true;
    const name = isFunction(node)
      ? `handle${capitalised(prop.replace(/^on/, ''))}`
      : lowered(child.name) + capitalised(prop);
    if (moveToFile(owner, written, name, moved)) return true;
    if (values.canLift(node)) return Boolean(values.lift(written, name, { isHandler }));
    if (isFunction(node) ? isHandler : STYLE.test(prop)) return false;
    return noPatch(
      `${prop} is made at ${file.describe(node)}, where no hook can be called, and is no handler.`,
    );
  };
  const left = elements.flatMap((element) =>
    props.flatMap((prop) => (keepProp(element, prop) ? [] : { element, prop })),
  );
  if (left.length === 0) return;
  const kept = new KeptElements(draft, owner, (it) => left.some(({ element }) => element === it));
  const places = kept.findPlaces(true);
  if (places.length === 0)
    noPatch(
      `${kept.firstDoubt ?? `<${child.name}> is made in a function that another component calls`}, so it cannot be kept.`,
    );
  kept.keep(
    places,
    [...new Set(left.map(({ prop }) => prop))].filter((prop) => !HANDLER.test(prop) && !STYLE.test(prop)),
  );
}
