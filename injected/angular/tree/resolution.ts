import type { Skipped } from '../../../src/protocol/events.ts';
import { InjectFlag } from '../internals/environment-injectors.ts';
import {
  hostTNodeOf,
  isDomNode,
  isNodeInjectorFactory,
  outerInjectorOf,
} from '../internals/node-injectors.ts';
import type { EnvironmentInjector, Injection, LView, TNode, TView } from '../internals/types.ts';
import { slotValue, tViewOf } from '../internals/views.ts';
import {
  type ElementInjector,
  type InjectorSlot,
  type Provider,
  type Scope,
  valueOf,
} from '../records/entities.ts';
import { isElement, type SearchPath } from './dynamic-components.ts';
import type { ElementInjectors } from './element-injectors.ts';

/** Where in a template a search begins. */
export interface ElementStart {
  view: LView;
  tNode: TNode | null;
  /** The injector of that node, or else the nearest above it. */
  element: ElementInjector | undefined;
  /** A component and its view providers see the view providers of their own element. */
  seesViewProviders: boolean;
}

/** The injector that a consumer asks. */
export type SearchStart = ElementStart | EnvironmentInjector;

/** Retraces Angular's search for a token. It asks no injector, and so creates nothing. */
export class Resolution {
  provider: Provider | undefined = undefined;
  readonly searched: number[] = [];
  readonly shadowed: number[] = [];
  skipped: Skipped[] | undefined = undefined;

  constructor(
    private readonly elements: ElementInjectors,
    readonly injection: Injection,
    start: SearchStart,
  ) {
    const { flags } = injection;
    if ('view' in start) {
      this.visitElements(start, flags);
      if (!(flags & (InjectFlag.Self | InjectFlag.Host)))
        this.visitPath(elements.cachedSearchPathFrom(outerInjectorOf(start.view)));
    } else {
      const path = elements.cachedSearchPathFrom(start);
      const own = flags & InjectFlag.SkipSelf ? path[0] : undefined;
      if (own && !isElement(own)) this.skip(own.providers.get(injection.token), 'SkipSelf');
      this.visitPath(path, flags & InjectFlag.SkipSelf ? 1 : 0, flags & InjectFlag.Self ? 1 : path.length);
    }
    this.provider?.adopt?.();
    if (this.provider || !(flags & (InjectFlag.Self | InjectFlag.Host))) return;
    const unlimited = { ...injection, flags: flags & InjectFlag.SkipSelf, failed: true };
    this.skip(new Resolution(elements, unlimited, start).provider, flags & InjectFlag.Self ? 'Self' : 'Host');
  }

  private skip(provider: Provider | undefined, because: Skipped['because']): void {
    const id = provider?.facts.id;
    if (id && !this.provider && !this.skipped?.some((it) => it.provider === id))
      (this.skipped ??= []).push({ provider: id, because });
  }

  private skipIn(element: ElementInjector, because: (slot: InjectorSlot) => Skipped['because']): void {
    for (const slot of element.plan.slotsByToken.get(this.injection.token) ?? [])
      this.skip(this.elements.providerAt(element, slot, false), because(slot));
  }

  private visitPath(path: SearchPath, from = 0, to = path.length): void {
    for (let index = from; index < to && index < path.length; index++) {
      const step = path[index]!;
      if (isElement(step))
        this.visitElements({ view: step.view, tNode: step.tNode, element: step, seesViewProviders: true }, 0);
      else this.visit(step, step.providers.get(this.injection.token));
    }
  }

  private visitElements(start: ElementStart, flags: number): void {
    const host = flags & InjectFlag.Host ? hostTNodeOf(start.view) : undefined;
    let { element } = start;
    let previous: TView | undefined;
    if (element?.tNode !== start.tNode || flags & InjectFlag.SkipSelf) {
      if (flags & InjectFlag.Self) return;
      if (element?.tNode === start.tNode) {
        this.skipIn(element, () => 'SkipSelf');
        element = element.parent;
      }
      previous = tViewOf(start.view);
    }
    for (; element; element = element.parent) {
      const { tNode } = element;
      const tView = tViewOf(element.view);
      // An element's view providers are seen by a search that comes to it from another template.
      const seesViewProviders = previous ? previous !== tView && isDomNode(tNode) : start.seesViewProviders;
      this.visitElement(element, seesViewProviders, tNode === host);
      if (flags & InjectFlag.Self || tNode === host) return;
      previous = tView;
      if (element.embeddedViewInjectors === undefined) continue;
      for (const injector of element.embeddedViewInjectors)
        this.visitPath(this.elements.searchPathFrom(injector, true));
    }
  }

  /** At the host of a `Host` search, only the view providers and the component itself count. */
  private visitElement(element: ElementInjector, seesViewProviders: boolean, isHost: boolean): void {
    const slots = element.plan.slotsByToken.get(this.injection.token);
    const slot = slots?.find(({ isViewProvider, isComponent }) =>
      isViewProvider ? seesViewProviders : !isHost || isComponent,
    );
    if (slots && !slot)
      this.skipIn(element, ({ isViewProvider }) => (isViewProvider ? 'viewProviders' : 'Host'));
    const isAnswer = slot && !this.provider && this.matches(slotValue(element.view, slot.index));
    const provider = slot && this.elements.providerAt(element, slot, isAnswer === true);
    if (element.scope) this.visit(element.scope, provider);
  }

  private visit({ facts }: Scope, provider: Provider | undefined): void {
    if (!this.provider) {
      if (!this.searched.includes(facts.id)) this.searched.push(facts.id);
      if (provider && this.matches(valueOf(provider))) this.provider = provider;
    } else if (provider && provider !== this.provider && !this.shadowed.includes(provider.facts.id)) {
      this.shadowed.push(provider.facts.id);
    }
  }

  /** The provider is the one that holds the value which the app got. If the request threw, it is the first one. */
  private matches(value: unknown): boolean {
    const { failed, value: given } = this.injection;
    return failed === true || (Object.is(value, given) && !isNodeInjectorFactory(value));
  }
}
