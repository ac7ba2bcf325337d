// Hands a component's JSX through `useStableElements`, as far as its code shows that to be safe.
import type * as ESTree from 'estree';
import { capitalised } from '../../findings/identifiers.ts';
import type { RewriteOf } from '../../findings/rewrite.ts';
import {
  calledNameOf,
  calleeOf,
  inWrittenOrder,
  isCall,
  isFunction,
  type JsxElement,
  lastNameOf,
  type Node,
  nodesIn,
  unwrapped,
} from '../../sources/syntax/nodes.ts';
import { valueOf } from '../../sources/syntax/syntax.ts';
import { isCalled, isHookName, isLocal } from '../../sources/syntax/variables.ts';
import type { Draft } from '../draft.ts';
import { variableOf } from '../modules.ts';
import { noPatch } from '../project.ts';
import { functionAround, resultsOf } from '../shapes.ts';
import {
  attributesOf,
  type FunctionIn,
  functionNamed,
  functionOfElement,
  isComponentElement,
  tagOf,
  withBlock,
} from './components.ts';
import { importHook } from './hook-files.ts';
import { attributeNameOf, HANDLER, isCalledAtOnce, localFunctionOf, nodesRunBy } from '../when-it-runs.ts';
import { whyItMayFreeze } from './freezing.ts';

const HOOK = 'useStableElements';

/** Whether the component only calls this prop from its handlers, or passes it to one. */
export function isHandlerOf(child: FunctionIn | undefined, prop: string): boolean {
  if (child && isCalledAtOnce(child, prop)) return false;
  if (HANDLER.test(prop) || !child) return HANDLER.test(prop);
  const { file } = child;
  const isNamed = (node: Node): boolean =>
    lastNameOf(node) === prop &&
    (node.type === 'MemberExpression' || file.syntax.referenceAt(node)?.isRead() === true);
  const inRender = nodesRunBy(child).filter(isNamed);
  return (
    nodesIn(child.node).some(isNamed) &&
    inRender.every((node) => HANDLER.test(attributeNameOf({ file, node }) ?? ''))
  );
}

export class KeptElements {
  private readonly doubts = new Map<Node, string | undefined>();

  constructor(
    private readonly draft: Draft,
    private readonly owner: FunctionIn,
    private readonly isWanted: (element: JsxElement) => boolean,
    /** The components that the recording saw show something new with the same props. */
    private readonly unsafe: string[] = [],
  ) {}

  /** The highest expressions that run once in a render, hold a wanted element, and hold nothing unsafe. */
  findPlaces(isNarrow = false): Node[] {
    // The recording knows a part by its name. If a list has one that cannot be kept, that is the one that it means.
    const lost = new Set<string>();
    const placesIn = (node: Node): Node[] => {
      const wanted = this.wantedIn(node);
      if (wanted.length === 0 || this.isKept(node)) return [];
      const isWhole = !isNarrow || wanted[0] === node || !this.runsOnce(node);
      if (isWhole && !this.doubtAbout(node)) return [node];
      if (this.runsOnce(node)) return this.partsOf(node).flatMap(placesIn);
      for (const element of wanted) lost.add(tagOf(element));
      return [];
    };
    const portals = nodesRunBy(this.owner).flatMap((it) =>
      isCall(it) &&
      calledNameOf(it) === 'createPortal' &&
      functionAround({ file: this.owner.file, node: it }) === this.owner.node
        ? this.inner(it.arguments[0]!)
        : [],
    );
    const places = new Set([...resultsOf(this.owner.node), ...portals].flatMap(placesIn));
    return [...places].filter((place) => this.wantedIn(place).some((it) => !lost.has(tagOf(it))));
  }

  /** Why nothing could be kept. */
  get firstDoubt(): string | undefined {
    return [...this.doubts.values()].find(Boolean);
  }

  keep(places: Node[], namedHandlers?: string[]): void {
    const { file, node: code } = this.owner;
    const { quote, semicolon } = file.style;
    const hook = importHook(this.draft, file, HOOK);
    const statements = (code.body as ESTree.BlockStatement).body;
    const callsHook = (it: Node): boolean =>
      it.type === 'VariableDeclaration' &&
      nodesIn(it, isFunction).some((inner) => isHookName(calledNameOf(inner)));
    const isInUse = (it: Node): boolean => nodesIn(it).some((inner) => places.includes(inner));
    const firstOther = statements.findIndex((it) => !callsHook(it) || isInUse(it));
    const lines = inWrittenOrder(places).map((place) => {
      const name = file.newName(this.nameFor(place, places.length), code);
      const handlers = (namedHandlers ?? this.otherHandlersIn(place)).map((it) => quote + it + quote);
      this.wrap(place, name);
      return `const ${name} = ${hook}(${handlers.join(', ')})${semicolon}`;
    });
    if (firstOther > 0) file.insertAfter(statements[firstOther - 1]!, lines.join('\n'));
    else file.insertBefore(statements[0]!, lines.join('\n'));
  }

  /** The brackets of `return (…)` become those of the call, so that no line inside changes. */
  private wrap(place: Node, name: string): void {
    const { file } = this.owner;
    const parent = file.syntax.parentOf(place)!;
    const bracket = (place as { extra?: { parenStart?: number } }).extra?.parenStart;
    if (bracket !== undefined) return file.replaceRange(bracket, bracket, name);
    const isChild = parent.type === 'JSXElement' || parent.type === 'JSXFragment';
    const [open, close] = isChild ? [`{${name}(`, ')}'] : [`${name}(`, ')'];
    if (!file.textOf(place).includes('\n')) return file.wrap(place, open, close);
    const [indent, { step }] = [file.indentOf(place), file.style];
    file.replace(
      place,
      `${open}\n${indent}${step}${file.movedText(place, indent + step)},\n${indent}${close}`,
    );
  }

  private nameFor(place: Node, count: number): string {
    const { file, node: code } = this.owner;
    const around = functionAround({ file, node: place })!;
    const declared = around.type === 'FunctionDeclaration' ? around : file.syntax.parentOf(around);
    const helper =
      around !== code && declared && 'id' in declared && declared.id ? lastNameOf(declared.id) : undefined;
    const isWhole = count === 1 || resultsOf(code).includes(place);
    const part = helper?.replace(/^render/, '') ?? (isWhole ? 'stable' : tagOf(this.wantedIn(place)[0]!));
    return `keep${capitalised(part.replaceAll('.', '') || 'stable')}`;
  }

  /** The props with another name than `onClick` has, whose every function is a handler all the same. */
  private otherHandlersIn(place: Node): string[] {
    const { file } = this.owner;
    const all = this.treeOf(place)
      .filter((it) => it.type === 'JSXElement')
      .flatMap((node) => attributesOf(node).map(([name, value]) => ({ name, value, node })));
    const isNew = (node: Node): boolean => isFunction(node) || localFunctionOf({ file, node }) !== undefined;
    const names = all
      .filter(({ name, value }) => value && isNew(value) && !HANDLER.test(name))
      .map(({ name }) => name);
    return [...new Set(names)].filter((name) =>
      all.every(
        (it) => it.name !== name || isHandlerOf(functionOfElement(this.draft, { file, node: it.node }), name),
      ),
    );
  }

  private wantedIn(node: Node): JsxElement[] {
    return this.treeOf(node).filter(isComponentElement).filter(this.isWanted);
  }

  private isKept(node: Node): boolean {
    const variable = isCall(node) ? variableOf({ file: this.owner.file, node: calleeOf(node) }) : undefined;
    return variable !== undefined && calledNameOf(valueOf(variable)) === HOOK;
  }

  private inner(node: Node): Node[] {
    return isCall(node) && this.runsOnce(node) ? this.partsOf(node) : [node];
  }

  /** False for a list, and for a helper that is called in several places. Their elements are kept from outside. */
  private runsOnce(node: Node): boolean {
    if (!isCall(node)) return true;
    const { file } = this.owner;
    const variable = variableOf({ file, node: calleeOf(node) });
    const uses = variable?.references.filter((it) => !it.init) ?? [];
    return uses.length === 1 && isLocal(variable!) && isCalled(file.syntax, uses[0]!.identifier as Node);
  }

  /** The expressions whose elements become a part of this one's. */
  private partsOf(wrapped: Node): Node[] {
    const { file } = this.owner;
    const node = unwrapped(wrapped);
    const withoutBraces = (it: Node): Node => (it.type === 'JSXExpressionContainer' ? it.expression : it);
    if (node.type === 'JSXFragment') return node.children.map(withoutBraces);
    if (node.type === 'JSXElement')
      return [...attributesOf(node).flatMap(([, value]) => value ?? []), ...node.children.map(withoutBraces)];
    if (node.type === 'ConditionalExpression') return [node.consequent, node.alternate];
    if (node.type === 'LogicalExpression') return [node.left, node.right];
    if (node.type === 'ArrayExpression') return node.elements.filter((it) => it !== null);
    if (node.type === 'Identifier') {
      const variable = variableOf({ file, node });
      const value = variable && isLocal(variable) ? valueOf(variable) : undefined;
      return value && !isHookName(calledNameOf(value)) ? [value] : [];
    }
    if (!isCall(node)) return [];
    const called = /^(?:map|flatMap|from)$/.test(calledNameOf(node)) ? node.arguments.at(-1) : calleeOf(node);
    const code = called && (isFunction(called) ? called : localFunctionOf({ file, node: called }));
    return code ? resultsOf(code) : [];
  }

  private treeOf(top: Node): Node[] {
    const tree = new Set([top]);
    for (const node of tree) for (const part of this.partsOf(node)) tree.add(part);
    return [...tree];
  }

  private doubtAbout(top: Node): string | undefined {
    for (const node of this.treeOf(top)) {
      if (!this.doubts.has(node)) this.doubts.set(node, this.ownDoubt(unwrapped(node)));
      if (this.doubts.get(node)) return this.doubts.get(node);
    }
    return undefined;
  }

  private ownDoubt(node: Node): string | undefined {
    const { file } = this.owner;
    const isOpaque = isCall(node)
      ? /render/i.test(calledNameOf(node)) && this.partsOf(node).length === 0
      : lastNameOf(node) === 'children';
    if (isOpaque || this.isKept(node))
      return `${file.describe(node)} shows elements that are written elsewhere`;
    if (node.type !== 'JSXElement') return undefined;
    const attributes = attributesOf(node);
    // Before React 19 a ref is no prop, so a new one would not count as a change.
    const hasNewRef = attributes.some(
      ([name, value]) =>
        name === 'ref' &&
        value &&
        (isFunction(value) || localFunctionOf({ file, node: value }) || !lastNameOf(value)),
    );
    if (hasNewRef && this.draft.majorOf('react') < 19) return `${file.describe(node)} has a ref that changes`;
    if (this.unsafe.includes(tagOf(node))) return `${tagOf(node)} showed something new with the same props`;
    const child = isComponentElement(node) ? functionOfElement(this.draft, { file, node }) : undefined;
    const called = child && attributes.find(([name]) => HANDLER.test(name) && isCalledAtOnce(child, name));
    if (called) return `${tagOf(node)} calls ${called[0]} as it renders or in an effect`;
    return child && whyItMayFreeze(this.draft, child);
  }
}

export function keepElements(draft: Draft, { component, parts, unsafe }: RewriteOf<'keep-elements'>): void {
  const owner = withBlock(draft, () => functionNamed(draft, component));
  // An icon's tag is seldom its component's name. Without any match, all elements count.
  const isNamed = (element: JsxElement): boolean =>
    [tagOf(element).replaceAll('.', ''), tagOf(element).split('.').at(-1)!].some((it) => parts.includes(it));
  const hasNamed = nodesIn(owner.node).filter(isComponentElement).some(isNamed);
  const kept = new KeptElements(draft, owner, (element) => !hasNamed || isNamed(element), unsafe);
  const places = kept.findPlaces();
  if (places.length > 0) return kept.keep(places);
  const doubt = kept.firstDoubt;
  noPatch(
    doubt
      ? `${doubt}, so keeping the elements could freeze it.`
      : `${component.name} has no such element left that could be kept.`,
  );
}
