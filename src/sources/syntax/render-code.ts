// What advice needs to know of a React component's source.
import type { RenderCode, WrittenElement } from '../../protocol/events.ts';
import { type OriginalFile, placeIn } from '../place.ts';
import { hookCallsOf } from './hook-calls.ts';
import { dottedNameOf, inWrittenOrder, isClass, lastNameOf, type Node, nodesIn, startOf } from './nodes.ts';
import { unsafePropsOf } from './render-props.ts';
import type { Code } from './syntax.ts';
import { isHookName, isLocal, topFunctionsOf } from './variables.ts';

/** Functions such as `renderRow`, which write elements for the component from outside it. */
function helpersOf({ syntax, node }: Code): Node[] {
  const variables = new Set(syntax.referencesIn(node).flatMap(({ resolved }) => resolved ?? []));
  return [...variables]
    .filter((it) => !isLocal(it) && !isHookName(it.name) && it.name[0] !== it.name[0]!.toUpperCase())
    .flatMap((variable) => topFunctionsOf(syntax, variable, []).map((helper) => helper.node));
}

/** Those of components. One of the DOM does not render. */
function elementsAmong(nodes: Node[], { content }: OriginalFile): WrittenElement[] {
  return inWrittenOrder(nodes.filter(({ type }) => type === 'JSXOpeningElement')).flatMap((node) => {
    const tag = node.type === 'JSXOpeningElement' && dottedNameOf(node.name);
    if (!tag || /^[a-z][^.]*$/.test(tag)) return [];
    const props = node.attributes.flatMap((it) =>
      it.type === 'JSXAttribute' && typeof it.name.name === 'string' ? it.name.name : [],
    );
    const spreads = node.attributes.some(({ type }) => type === 'JSXSpreadAttribute') || undefined;
    return { ...content.positionAt(startOf(node)), tag, props, spreads };
  });
}

export function renderCodeOf(code: Code, file: OriginalFile, files: OriginalFile[]): RenderCode {
  const { syntax, node } = code;
  const method = isClass(node) && node.body.body.find((it) => 'key' in it && lastNameOf(it.key) === 'render');
  const component = { syntax, node: method && 'value' in method && method.value ? method.value : node };
  const nodes = [node, ...helpersOf(code)].flatMap((top) => nodesIn(top));
  return {
    source: placeIn(file, startOf(node)).location,
    isClass: isClass(node) || undefined,
    unsafeProps: unsafePropsOf(nodes, component, files),
    hooks: hookCallsOf(component, file, files),
    elements: elementsAmong(nodes, file),
  };
}
