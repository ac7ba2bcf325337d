// Angular notes which property a slot binds only for the DOM's own, so an input is found by who holds the value.
import type { UnstableBinding } from '../../../src/protocol/events.ts';
import { behindProxies } from '../../values/proxies.ts';
import { isObject, ownValue, unwrap } from '../../values/shape.ts';
import { type Expression, expressionOfPipe, expressionOfProperty } from '../code/template-text.ts';
import {
  type ClassDefinition,
  isAsyncPipe,
  isTemplateNode,
  type TemplateNode,
  TVIEW,
  type View,
} from '../internals.ts';
import { observableClassOf } from '../state/rxjs.ts';
import type { Recreated } from './bindings.ts';

/** The bound input of one of a node's directives that holds this value. A setter may keep it under a like name. */
function inputHolding(
  view: View,
  node: TemplateNode,
  value: object,
): { name: string; field: string } | undefined {
  for (let slot = node.directiveStart; slot < node.directiveEnd; slot++) {
    const [directive, compiled] = [view[slot], view[TVIEW].data[slot]];
    if (!isObject(directive) || !isObject(compiled)) continue;
    const instance = behindProxies(directive);
    const holders = Object.keys(instance).filter((key) => {
      const held = ownValue(instance, key);
      return held === value || (typeof held === 'function' && unwrap(held) === unwrap(value));
    });
    if (holders.length === 0) continue;
    const bound = Object.entries((compiled as ClassDefinition).inputs ?? {})
      .filter(([name]) => bindsProperty(node, name))
      .map(([name, input]) => ({ name, field: typeof input === 'string' ? input : input[0] }));
    const named = bound.find(({ field }) => holders.some((key) => key.replace(/^_/, '') === field));
    if (named ?? bound.length === 1) return named ?? bound[0];
  }
  return undefined;
}

export function describeBinding({ view, slot, after }: Recreated): UnstableBinding & Expression {
  const object = behindProxies(after);
  const kind = Array.isArray(object) ? 'array' : observableClassOf(object) ? 'observable' : 'object';
  const template = view[TVIEW];
  const { data, bindingStartIndex } = template;
  if (isAsyncPipe(view[slot])) return { kind, async: true, ...expressionOfPipe(template, slot) };
  const property = data[view.indexOf(after, bindingStartIndex)];
  if (typeof property === 'string' && /^[\w$.-]+$/.test(property)) {
    const earlier = data.slice(bindingStartIndex, slot).filter((other) => other === property).length;
    return { kind, name: property, ...expressionOfProperty(template, property, earlier) };
  }
  const nodes = data.slice(0, bindingStartIndex).filter(isTemplateNode);
  for (const [index, node] of nodes.entries()) {
    const input = inputHolding(view, node, after);
    if (!input) continue;
    const earlier = nodes.slice(0, index).filter((other) => bindsProperty(other, input.name)).length;
    return { kind, ...input, ...expressionOfProperty(template, input.name, earlier) };
  }
  return { kind, madeBy: [], offset: undefined };
}

/** A node's static attributes come first. A number then begins each other kind of name. */
function bindsProperty({ attrs }: TemplateNode, name: string): boolean {
  const marker = attrs?.findIndex((entry) => typeof entry === 'number') ?? -1;
  return marker !== -1 && attrs!.includes(name, marker);
}
