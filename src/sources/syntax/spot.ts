// What is written at a place. A source map or a stack points at some token of a call, an element or a function.
import type { OriginalFile, Place } from '../place.ts';
import {
  type Call,
  calledNameOf,
  endOf,
  inWrittenOrder,
  isCall,
  isClass,
  isFunction,
  keyOf,
  lastNameOf,
  type Node,
  nodesIn,
  startOf,
  unwrapped,
} from './nodes.ts';
import { syntaxAround } from './parse.ts';
import { bodyStartOf, type Syntax } from './syntax.ts';

/** A package has its JSX compiled already: `_jsx(`, `React.createElement(` or `(0, runtime.jsx)(`. */
const MAKES_ELEMENT = /jsx|createElement/;

/** A place in its file's tree. */
export interface Spot {
  file: OriginalFile;
  syntax: Syntax;
  offset: number;
  /** The nodes that hold it, innermost first. */
  nodes: Node[];
}

/** Undefined where the file's text is missing or does not parse. */
export function spotOf({ file, location }: Place): Spot | undefined {
  if (!file) return undefined;
  const { content } = file;
  let offset = content.offsetAt(location.line, location.column);
  // A map with no columns points at the indent.
  while (content.text[offset] === ' ' || content.text[offset] === '\t') offset++;
  const syntax = syntaxAround(file, offset);
  return syntax && { file, syntax, offset, nodes: syntax.nodesAt(offset) };
}

const isStatement = ({ type }: Node): boolean => type.endsWith('Statement') || type.endsWith('Declaration');

/** The nodes that hold the spot, up to its statement or its function. */
function expressionsAt({ nodes }: Spot): Node[] {
  return nodes.slice(0, nodes.findIndex((node) => isStatement(node) || isFunction(node)) + 1);
}

/** The first wanted node of the spot's statement that starts after it on its line. */
function nextOnLine(spot: Spot, isWanted: (node: Node) => boolean): Node | undefined {
  const {
    offset,
    file: { content },
  } = spot;
  const statement = expressionsAt(spot).at(-1);
  const endOfLine = content.offsetAt(content.positionAt(offset).line + 1);
  const later = (statement ? nodesIn(statement, isFunction) : []).filter(
    (node) => startOf(node) >= offset && startOf(node) < endOfLine && isWanted(node),
  );
  return inWrittenOrder(later)[0];
}

const isBeforeArguments = (node: Node, offset: number): boolean =>
  isCall(node) && offset < (node.arguments[0] ? startOf(node.arguments[0]) : endOf(node));

/** The call that a frame of a stack stands for. */
export function callAt(spot: Spot): Call | undefined {
  const call =
    expressionsAt(spot).find((node) => isBeforeArguments(node, spot.offset)) ?? nextOnLine(spot, isCall);
  return isCall(call) ? call : undefined;
}

/** An opening tag, or a call that makes an element. */
export interface Element {
  /** The component or the context that it names. */
  type: Node;
  node: Node;
}

const isElement = (node: Node): boolean =>
  node.type === 'JSXOpeningElement' || MAKES_ELEMENT.test(calledNameOf(node));

function asElement(node: Node | undefined): Element | undefined {
  const type = node?.type === 'JSXOpeningElement' ? node.name : isCall(node) ? node.arguments[0] : undefined;
  return node && type && { node, type: unwrapped(type) };
}

export function elementAt(spot: Spot): Element | undefined {
  // The page may point at the type itself, and then any function may be what makes the element.
  const isAtType = (node: Node): boolean =>
    isCall(node) && node.arguments.length > 1 && spot.nodes.includes(node.arguments[0]!);
  const around = expressionsAt(spot).find((each) => isElement(each) || isAtType(each));
  return asElement(around ?? nextOnLine(spot, isElement));
}

export const elementsIn = (code: Node): Element[] =>
  nodesIn(code)
    .filter(isElement)
    .flatMap((node) => asElement(node) ?? []);

/** What an element is given as this prop. Undefined also where a later spread may replace it. */
export function propOf({ node }: Element, name: string): Node | undefined {
  if (node.type === 'JSXOpeningElement') {
    const last = node.attributes.findLast((each) => each.type !== 'JSXAttribute' || each.name.name === name);
    return last?.type === 'JSXAttribute' ? last.value?.expression : undefined;
  }
  const props = isCall(node) ? node.arguments[1] : undefined;
  if (props?.type !== 'ObjectExpression') return undefined;
  const last = props.properties.findLast((each) => each.type !== 'Property' || keyOf(each) === name);
  return last?.type === 'Property' ? last.value : undefined;
}

/** The function or class that begins at the spot: at its decorator, keyword, name or parameters. */
export function functionAt({ nodes, offset }: Spot): Node | undefined {
  const code = nodes.find((node) => isFunction(node) || isClass(node));
  return code && offset < bodyStartOf(code) ? code : undefined;
}

/** All the code of the component, hook or class that begins at the spot, with any wrappers around it. */
export function bodyAt(spot: Spot): Node | undefined {
  const isVariable = (node: Node): boolean =>
    node.type === 'VariableDeclarator' && lastNameOf(node.id) !== undefined;
  return functionAt(spot) ?? spot.nodes.find(isVariable) ?? spot.nodes.at(-1);
}
