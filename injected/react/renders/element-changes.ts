// Names what a render changed. The commit's walk stops at the first difference, and this is for the few that get a detail.
import type { RenderOutput } from '../../../src/protocol/events.ts';
import { elementNameOf } from '../../dom/element-name.ts';
import { newDataIn } from '../../values/describe-change.ts';
import { functionNameOf } from '../../values/fields.ts';
import { previewOf } from '../../values/preview.ts';
import {
  alternateOf,
  childOf,
  type Fiber,
  hasProps,
  isComponent,
  isContextProvider,
  isHostComponent,
  isMemoWrapper,
  isText,
  propsOf,
  showsSuspenseFallback,
  siblingOf,
  typeOf,
} from '../internals/fiber.ts';
import type { Instances } from '../tree/instances.ts';
import type { Providers } from '../tree/providers.ts';
import { isTextChild } from './host-output.ts';

const MOST_OUTPUTS = 5;
const MOST_FIBERS = 2000;

function childrenOf(parent: Fiber): Fiber[] {
  const children: Fiber[] = [];
  for (let fiber = childOf(parent); fiber; fiber = siblingOf(fiber)) children.push(fiber);
  return children;
}

export class ElementChanges {
  constructor(
    private readonly instances: Instances,
    private readonly providers: Providers,
  ) {}

  of(component: Fiber): RenderOutput[] {
    const outputs: RenderOutput[] = [];
    /** Children that were given no new data, and may have shown something new all the same. */
    const unexplained: RenderOutput[] = [];
    const open: [Fiber, string | undefined][] = [[component, undefined]];
    for (const [parent, element] of open) {
      if (outputs.length >= MOST_OUTPUTS || open.length > MOST_FIBERS) break;
      const old = alternateOf(parent)!;
      if (childOf(parent) === childOf(old)) continue;
      const [before, after] = [childrenOf(old), childrenOf(parent)];
      outputs.push(...this.movesAmong(before, after, element));
      const wereThere = new Set(before);
      for (const fiber of after) {
        const previous = alternateOf(fiber);
        if (!previous || !wereThere.has(previous) || propsOf(fiber) === propsOf(previous)) continue;
        const own = isHostComponent(fiber) ? this.nameOf(fiber) : element;
        const found = this.changesOf(fiber, previous, own);
        outputs.push(...found);
        const child = isComponent(fiber) ? this.instances.of(fiber) : undefined;
        if (!child) open.push([fiber, own]);
        else if (found.length === 0 && child.showedIn === this.instances.commitNumber)
          unexplained.push({ kind: 'child', entity: child.id });
      }
    }
    return (outputs.length > 0 ? outputs : unexplained).slice(0, MOST_OUTPUTS);
  }

  private changesOf(fiber: Fiber, previous: Fiber, element: string | undefined): RenderOutput[] {
    const [before, after] = [propsOf(previous), propsOf(fiber)];
    if (isText(fiber))
      return [
        { kind: 'element', element, name: '#text', before: previewOf(before), after: previewOf(after) },
      ];
    if (!hasProps(fiber) || isMemoWrapper(fiber)) return [];
    if (showsSuspenseFallback(fiber) !== showsSuspenseFallback(previous))
      return [{ kind: 'element', element: 'Suspense', name: 'fallback' }];
    if (isContextProvider(fiber)) {
      const provider = this.providers.of(fiber);
      const isNew = provider?.change?.changed.length && before.value !== after.value;
      return isNew
        ? [{ kind: 'provider', entity: provider.id, name: provider.change!.changed[0]!.path }]
        : [];
    }
    const child = isComponent(fiber) ? this.instances.of(fiber) : undefined;
    const outputs: RenderOutput[] = [];
    for (const name of new Set([...Object.keys(after), ...Object.keys(before)])) {
      const isText = name === 'children' && !child && (isTextChild(before[name]) || isTextChild(after[name]));
      // The other children of an element are fibers, which come next.
      if (outputs.length >= MOST_OUTPUTS || name === 'ref' || (name === 'children' && !child && !isText))
        continue;
      const change = newDataIn(isText ? '#text' : name, before[name], after[name]);
      if (change)
        outputs.push(
          child ? { kind: 'child', entity: child.id, ...change } : { kind: 'element', element, ...change },
        );
    }
    return outputs;
  }

  private movesAmong(before: Fiber[], after: Fiber[], element: string | undefined): RenderOutput[] {
    if (before.length === after.length && after.every((fiber, index) => alternateOf(fiber) === before[index]))
      return [];
    const [old, kept] = [new Set(before), new Set(after.map(alternateOf))];
    const added = after.find((fiber) => !old.has(alternateOf(fiber)!));
    const removed = before.find((fiber) => !kept.has(fiber));
    const tagOf = (fiber: Fiber | undefined): string | undefined => fiber && `<${this.tagOf(fiber)}>`;
    return [{ kind: 'element', element, name: '#children', before: tagOf(removed), after: tagOf(added) }];
  }

  private tagOf(fiber: Fiber): string {
    if (isHostComponent(fiber)) return String(typeOf(fiber));
    if (isText(fiber)) return 'text';
    if (isComponent(fiber)) return this.instances.of(fiber)?.definition.name ?? functionNameOf(typeOf(fiber));
    const first = childOf(fiber);
    return first ? this.tagOf(first) : '';
  }

  private nameOf(fiber: Fiber): string {
    const { id, className } = propsOf(fiber);
    return elementNameOf(String(typeOf(fiber)), id, className);
  }
}
