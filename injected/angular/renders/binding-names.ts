// Angular notes the name of a binding only for a DOM property. So an input is found by the field that holds its value.
import type { UnstableBinding } from '../../../src/protocol/events.ts';
import { behindProxies } from '../../values/proxies.ts';
import { isObject, ownValue, unwrap } from '../../values/shape.ts';
import { metadataOf } from '../internals/defs.ts';
import { directiveSlotsOf } from '../internals/node-injectors.ts';
import { observableClassOf } from '../internals/rxjs.ts';
import { bindsProperty, boundPropertyOf, defInSlot, isAsyncPipe, tNodesOf } from '../internals/templates.ts';
import type { LView, TNode } from '../internals/types.ts';
import { slotValue, tViewOf } from '../internals/views.ts';
import { type Expression, expressionOfPipe, expressionOfProperty } from '../naming/template-text.ts';
import type { Recreated } from './check-state.ts';

/** The bound input of one of a node's directives that holds this value. A setter may keep it under a like name. */
function inputHolding(view: LView, node: TNode, value: object): { name: string; field: string } | undefined {
  for (const slot of directiveSlotsOf(node)) {
    const [directive, def] = [slotValue(view, slot), defInSlot(tViewOf(view), slot)];
    if (!isObject(directive) || !isObject(def)) continue;
    const instance = behindProxies(directive);
    const fields = Object.keys(instance).filter((key) => {
      const held = ownValue(instance, key);
      return held === value || (typeof held === 'function' && unwrap(held) === unwrap(value));
    });
    if (fields.length === 0) continue;
    const bound = metadataOf(def).inputs.filter(({ name }) => bindsProperty(node, name));
    const named = bound.find(({ field }) => fields.some((key) => key.replace(/^_/, '') === field));
    if (named ?? bound.length === 1) return named ?? bound[0];
  }
  return undefined;
}

export function describeBinding({ view, slot, after }: Recreated): UnstableBinding & Expression {
  const object = behindProxies(after);
  const kind = Array.isArray(object) ? 'array' : observableClassOf(object) ? 'observable' : 'object';
  const tView = tViewOf(view);
  if (isAsyncPipe(slotValue(view, slot))) return { kind, async: true, ...expressionOfPipe(tView, slot) };
  const property = boundPropertyOf(view, slot, after);
  if (property) return { kind, name: property[0], ...expressionOfProperty(tView, ...property) };
  const nodes = tNodesOf(tView);
  for (const [index, node] of nodes.entries()) {
    const input = inputHolding(view, node, after);
    if (!input) continue;
    const earlier = nodes.slice(0, index).filter((other) => bindsProperty(other, input.name)).length;
    return { kind, ...input, ...expressionOfProperty(tView, input.name, earlier) };
  }
  return { kind, madeBy: [], offset: undefined };
}
