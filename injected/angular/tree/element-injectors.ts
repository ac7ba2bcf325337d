import type { ScopeEvent } from '../../../src/protocol/events.ts';
import type { Stream } from '../../stream/stream.ts';
import { isObject } from '../../values/shape.ts';
import { metadataOf } from '../internals/defs.ts';
import { injectorChain } from '../internals/environment-injectors.ts';
import {
  componentDefAt,
  type DirectiveHost,
  hostOfGivenInjector,
  nearestHost,
  outerInjectorOf,
  parentHost,
  positionOfInjector,
} from '../internals/node-injectors.ts';
import { isEnvironmentInjector, VERSION_ATTRIBUTE } from '../internals/recognition.ts';
import type { LView, TNode } from '../internals/types.ts';
import { domNodeAt, isDestroyed, onViewDestroyed } from '../internals/views.ts';
import type { Origins } from '../naming/origins.ts';
import { declare, redeclare } from '../records/declared.ts';
import {
  Consumer,
  type ElementInjector,
  type InjectorSlot,
  type Provider,
  type Scope,
} from '../records/entities.ts';
import { Live } from '../wrappers.ts';
import type { Apps } from './apps.ts';
import type { Consumers } from './consumers.ts';
import { attachDynamicComponent, isElement, type SearchPath } from './dynamic-components.ts';
import type { ElementPlans } from './element-plans.ts';
import type { EnvironmentInjectors } from './environment-injectors.ts';
import type { Providers } from './providers.ts';

export interface ElementCallbacks {
  /** Something has injected a directive or provider that may have been created unseen. */
  adopt(element: ElementInjector, slot: InjectorSlot): void;
  /** A component is about to be removed. */
  destroying(component: Consumer): void;
}

interface ViewRecord {
  elements: ElementInjector[];
  pipes: Consumer[] | undefined;
}

const NO_PATH: SearchPath = [];
const live = new Live<ElementInjectors>();

/** This is made outside the class so that the hook, which stays on the view, does not hold `this`. */
const destroyHookFor = (view: LView) => (): void => live.run((part) => part.destroyed(view));

const hostAbove = (view: LView, tNode: TNode): DirectiveHost | undefined =>
  parentHost(view, tNode) ?? hostOfGivenInjector(view);

/** The injectors of elements, with their directives and providers. Each is added when it is first asked for. */
export class ElementInjectors {
  private readonly views = new Map<LView, ViewRecord>();
  private readonly paths = new WeakMap<object, SearchPath>();

  constructor(
    private readonly stream: Stream,
    private readonly origins: Origins,
    private readonly apps: Apps,
    private readonly consumers: Consumers,
    private readonly providers: Providers,
    private readonly environments: EnvironmentInjectors,
    private readonly plans: ElementPlans,
    private readonly on: ElementCallbacks,
  ) {
    live.set(this);
  }

  /** The injector of a node that has directives. */
  at(view: LView, tNode: TNode): ElementInjector {
    const known = this.find(view, tNode);
    if (known) return known;
    // Parents are added from the outermost in, because a recursion could overflow the stack in a deep tree.
    const parents: DirectiveHost[] = [];
    for (let next = hostAbove(view, tNode); next && !this.find(...next); next = hostAbove(...next))
      parents.push(next);
    for (const outer of parents.reverse()) if (!this.find(...outer)) this.add(...outer);
    return (parents.length > 0 ? this.find(view, tNode) : undefined) ?? this.add(view, tNode);
  }

  /** The injector of this node, or else the nearest above it. */
  nearest(view: LView, tNode: TNode | null): ElementInjector | undefined {
    const host = nearestHost(view, tNode);
    return host && this.at(...host);
  }

  /** The record for Angular's own `NodeInjector`. Anything else gives undefined. */
  of(injector: unknown): ElementInjector | undefined {
    const position = positionOfInjector(injector);
    return position && this.nearest(...position);
  }

  /** The component whose host element this is, or else the one whose template holds it. */
  componentAt(view: LView, node: Node): Consumer | undefined {
    const hosted = this.views.get(view)?.elements.find(({ tNode }) => domNodeAt(view, tNode) === node);
    return hosted?.component ?? this.consumers.ofView(view);
  }

  /** Declares each injector on the way. */
  searchPathFrom(injector: unknown, elementsOnly: boolean): SearchPath {
    return injectorChain(injector, elementsOnly).flatMap(
      (next) => (isEnvironmentInjector(next) ? this.environments.scopeOf(next) : this.of(next)) ?? [],
    );
  }

  cachedSearchPathFrom(injector: unknown): SearchPath {
    if (!isObject(injector)) return NO_PATH;
    let path = this.paths.get(injector);
    if (!path) this.paths.set(injector, (path = this.searchPathFrom(injector, false)));
    return path;
  }

  nearestScopeFrom(injector: unknown): Scope | undefined {
    const [first] = this.searchPathFrom(injector, false);
    return first && isElement(first) ? first.nearestScope : first;
  }

  /** Any directive can be injected, but we list one as a provider only once it has been. */
  providerAt(element: ElementInjector, slot: InjectorSlot, isInjected: boolean): Provider | undefined {
    const known = element.scope?.providers.get(slot);
    if (known || !isInjected) return known;
    const { name, origin, package: from } = slot.definition!.facts;
    slot.provider ??= {
      ...this.providers.plan(slot.token, { recipe: 'class' }),
      name,
      origin,
      package: from,
      unnamed: false,
    };
    if (!element.scope) this.addScope(element);
    return this.addProvider(element, slot);
  }

  addPipe(view: LView, pipe: Consumer): void {
    (this.recordOf(view).pipes ??= []).push(pipe);
  }

  destroyed(view: LView): void {
    const record = this.views.get(view);
    if (!record) return;
    this.views.delete(view);
    record.pipes?.forEach((pipe) => this.consumers.remove(pipe));
    for (const element of record.elements) {
      element.above?.below?.delete(element);
      if (element.component) this.on.destroying(element.component);
      for (const consumer of element.consumers) if (!consumer.provider) this.consumers.remove(consumer);
      if (!element.scope) continue;
      this.providers.removeAllIn(element.scope);
      this.stream.remove(element.scope.facts.id);
    }
  }

  private recordOf(view: LView): ViewRecord {
    let record = this.views.get(view);
    if (record) return record;
    record = { elements: [], pipes: undefined };
    if (isDestroyed(view)) return record;
    this.views.set(view, record);
    onViewDestroyed(view, destroyHookFor(view));
    return record;
  }

  private find(view: LView, tNode: TNode): ElementInjector | undefined {
    const elements = this.views.get(view)?.elements ?? [];
    for (let index = elements.length - 1; index >= 0; index--)
      if (elements[index]!.tNode === tNode) return elements[index];
    return undefined;
  }

  private add(view: LView, tNode: TNode): ElementInjector {
    const { elements } = this.recordOf(view);
    const passed: unknown[] = [];
    const host = parentHost(view, tNode, passed);
    const parent = host && this.at(...host);
    if (!parent) {
      this.cachedSearchPathFrom(outerInjectorOf(view));
      // That declared the outer injectors and adopted their services. If one of those used this element, it exists now.
      const meanwhile = elements.find((known) => known.tNode === tNode);
      if (meanwhile) return meanwhile;
    }
    const element: ElementInjector = {
      view,
      tNode,
      plan: this.plans.of(view, tNode),
      parent,
      embeddedViewInjectors: passed.length > 0 ? passed : undefined,
      above: parent,
      below: undefined,
      scope: undefined,
      nearestScope: parent?.nearestScope,
      component: undefined,
      componentAbove: parent?.component ?? parent?.componentAbove,
      consumers: [],
    };
    elements.push(element);
    if (!parent) this.attach(element);
    if (element.above) (element.above.below ??= new Set()).add(element);
    this.populate(element);
    return element;
  }

  /** An element with none above it in a template holds a dynamic component, which may be the root of an app. */
  private attach(element: ElementInjector): void {
    attachDynamicComponent(element, (view) => this.cachedSearchPathFrom(outerInjectorOf(view)));
    const { view, tNode, nearestScope } = element;
    const host = domNodeAt(view, tNode);
    const version = host instanceof Element ? host.getAttribute(VERSION_ATTRIBUTE) : null;
    if (version === null || !nearestScope) return;
    this.apps.addRoot(nearestScope.facts.app, host as Element, version);
    this.origins.noteRoot(metadataOf(componentDefAt(view, tNode)));
  }

  private populate(element: ElementInjector): void {
    const { slots, hasProviders } = element.plan;
    if (hasProviders) this.addScope(element);
    for (const slot of slots) {
      const provider = slot.definition ? undefined : this.addProvider(element, slot);
      const consumer = new Consumer(slot.definition, element, provider);
      if (provider) provider.consumer = consumer;
      if (slot.isComponent) element.component = consumer;
      element.consumers.push(consumer);
    }
    if (!element.component) return;
    const host = this.consumers.idOf(element.component);
    if (element.scope) element.scope.facts.host = host;
  }

  private addProvider(element: ElementInjector, slot: InjectorSlot): Provider {
    const provider = this.providers.add(element.scope!, slot.provider!, element.view, slot.index);
    provider.adopt = (): void => live.run((part) => part.on.adopt(element, slot));
    element.scope!.providers.set(slot, provider);
    return provider;
  }

  private addScope(element: ElementInjector): void {
    const facts: ScopeEvent = {
      type: 'scope',
      id: this.stream.nextId(),
      app: this.apps.of(element.nearestScope),
      parent: element.nearestScope?.facts.id ?? null,
      kind: 'element',
      name: element.plan.name,
      host: element.component?.id,
    };
    element.scope = { facts, batch: declare(this.stream, facts), providers: new Map(), ownedIds: undefined };
    this.moveInto(element, element.scope);
  }

  /** An element can become a scope after things beneath it have been declared. */
  private moveInto(top: ElementInjector, scope: Scope): void {
    const elements = [top];
    for (const element of elements) {
      element.nearestScope = scope;
      for (const consumer of element.consumers)
        if (consumer.id !== 0) this.consumers.declareIn(scope, consumer);
      for (const child of element.below ?? []) {
        if (child.scope) redeclare(this.stream, child.scope, { parent: scope.facts.id });
        else elements.push(child);
      }
    }
  }
}
