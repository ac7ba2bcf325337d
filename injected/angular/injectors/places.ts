import type { ScopeEvent } from '../../../src/protocol/events.ts';
import { isObject } from '../../values/shape.ts';
import {
  DECLARATION_VIEW,
  EMBEDDED_VIEW_INJECTOR,
  FLAGS,
  INJECTOR,
  isChainedInjector,
  isElementInjector,
  ON_DESTROY_HOOKS,
  T_HOST,
  type TemplateNode,
  TVIEW,
  type View,
  ViewFlag,
  ViewType,
} from '../internals.ts';
import { Consumer, type Place, type Provider, type Scope } from '../records.ts';
import { whileLive } from '../tap.ts';
import type { Tracker } from '../tracker.ts';
import { type NodePlan, planNode, type Slot } from './node-plan.ts';
import { attachToOutside } from './outside.ts';
import { declareProvider, planProvider, removeProvider } from './providers.ts';
import { type Stop, stopsFrom } from './stops.ts';
import { adoptSlot } from './view-taps.ts';

interface ViewRecord {
  places: Place[];
  pipes: Consumer[] | undefined;
}

const NO_STOPS: Stop[] = [];

/** Made apart from the class, so that the hook holds on to no tracker. */
function destroyHookFor(view: View): () => void {
  return () => whileLive((tracker) => tracker.places.destroyed(view));
}

/** A node that has directives, in its view. */
type Host = [View, TemplateNode];

function nearestHost(start: View, startNode: TemplateNode | null, detours?: unknown[]): Host | undefined {
  let view: View | null = start;
  for (let node = startNode; view && !(view[FLAGS] & ViewFlag.destroyed);) {
    for (; node; node = node.parent) if (node.directiveEnd > node.directiveStart) return [view, node];
    if (view[EMBEDDED_VIEW_INJECTOR]) detours?.push(view[EMBEDDED_VIEW_INJECTOR]);
    if (view[TVIEW].type === ViewType.root) break;
    node = view[T_HOST];
    view = view[DECLARATION_VIEW];
  }
  return undefined;
}

/** The next one up: in the templates around it, or for a dynamic component, the element whose injector it got. */
function hostAbove(view: View, node: TemplateNode): Host | undefined {
  const inTemplate = nearestHost(view, node.parent);
  if (inTemplate) return inTemplate;
  const given = isChainedInjector(view[INJECTOR]) ? view[INJECTOR].injector : undefined;
  return isElementInjector(given) ? nearestHost(given._lView, given._tNode) : undefined;
}

/** The element injectors. */
export class Places {
  readonly injectorClasses = new WeakSet<object>();
  /** The host elements of the apps that we have seen start, though some may have died of it. */
  readonly rootHosts = new WeakSet<object>();

  private readonly tracker: Tracker;
  private readonly views = new Map<View, ViewRecord>();
  private readonly plans = new WeakMap<TemplateNode, NodePlan>();
  private readonly stops = new WeakMap<object, Stop[]>();

  constructor(tracker: Tracker) {
    this.tracker = tracker;
  }

  in(view: View): Place[] {
    return this.views.get(view)?.places ?? [];
  }

  /** The place of a node that has directives. */
  at(view: View, node: TemplateNode): Place {
    const known = this.find(view, node);
    if (known) return known;
    // Outermost first, so that adding one never has to add a long line of parents.
    const line: Host[] = [];
    for (let next = hostAbove(view, node); next && !this.find(...next); next = hostAbove(...next))
      line.push(next);
    for (const outer of line.reverse()) if (!this.find(...outer)) this.add(...outer);
    return (line.length > 0 ? this.find(view, node) : undefined) ?? this.add(view, node);
  }

  /** The place of this node, or else the nearest above it. `detours` collects the injectors on the way. */
  nearest(view: View, node: TemplateNode | null, detours?: unknown[]): Place | undefined {
    const host = nearestHost(view, node, detours);
    return host && this.at(...host);
  }

  stopsAfter(injector: unknown, elementsOnly = false): Stop[] {
    if (!isObject(injector)) return NO_STOPS;
    if (elementsOnly) return stopsFrom(this.tracker, injector, true);
    let stops = this.stops.get(injector);
    if (!stops) this.stops.set(injector, (stops = stopsFrom(this.tracker, injector)));
    return stops;
  }

  /** A directive is listed as a provider only once it is injected, which `isInjected` says. */
  providerAt(place: Place, slot: Slot, isInjected: boolean): Provider | undefined {
    const { tracker } = this;
    const known = place.scope?.providers.get(slot);
    if (known || !isInjected) return known;
    const { name, origin, package: from } = slot.definition!.facts;
    slot.provider ??= {
      ...planProvider(tracker, slot.token, { recipe: 'class' }),
      name,
      origin,
      package: from,
      unnamed: false,
    };
    if (!place.scope) this.addScope(place);
    return this.addProvider(place, slot);
  }

  addPipe(view: View, pipe: Consumer): void {
    (this.recordOf(view).pipes ??= []).push(pipe);
  }

  destroyed(view: View): void {
    const record = this.views.get(view);
    if (!record) return;
    const { tracker } = this;
    this.views.delete(view);
    record.pipes?.forEach((pipe) => tracker.consumers.remove(pipe));
    for (const place of record.places) {
      place.above?.below?.delete(place);
      if (place.component) tracker.passes.settleCheck(place.component);
      for (const consumer of place.consumers) if (!consumer.provider) tracker.consumers.remove(consumer);
      if (!place.scope) continue;
      for (const provider of place.scope.providers.values()) removeProvider(tracker, provider);
      tracker.stream.remove(place.scope.facts.id);
    }
  }

  private recordOf(view: View): ViewRecord {
    let record = this.views.get(view);
    if (record) return record;
    record = { places: [], pipes: undefined };
    if (view[FLAGS] & ViewFlag.destroyed) return record;
    this.views.set(view, record);
    (view[ON_DESTROY_HOOKS] ??= []).push(destroyHookFor(view));
    return record;
  }

  private find(view: View, node: TemplateNode): Place | undefined {
    const places = this.in(view);
    for (let index = places.length - 1; index >= 0; index--)
      if (places[index]!.node === node) return places[index];
    return undefined;
  }

  private add(view: View, node: TemplateNode): Place {
    const { tracker } = this;
    const { places } = this.recordOf(view);
    const detours: unknown[] = [];
    const parent = this.nearest(view, node.parent, detours);
    if (!parent) this.stopsAfter(view[INJECTOR]);
    // Taking in what lies outside takes in its services, and one of them may have led here.
    const meanwhile = parent ? undefined : places.find((place) => place.node === node);
    if (meanwhile) return meanwhile;
    const place: Place = {
      view,
      node,
      plan: this.planOf(view, node),
      parent,
      detours: detours.length > 0 ? detours : undefined,
      above: parent,
      below: undefined,
      scope: undefined,
      nearestScope: parent?.nearestScope,
      component: undefined,
      componentAbove: parent?.component ?? parent?.componentAbove,
      consumers: [],
    };
    places.push(place);
    if (!parent) attachToOutside(tracker, place);
    if (place.above) (place.above.below ??= new Set()).add(place);
    this.populate(place);
    return place;
  }

  private planOf(view: View, node: TemplateNode): NodePlan {
    let plan = this.plans.get(node);
    if (!plan) this.plans.set(node, (plan = planNode(this.tracker, view[TVIEW], node)));
    return plan;
  }

  /** `place.consumers` follows the order of the plan's slots. */
  private populate(place: Place): void {
    const { slots, hasProviders } = place.plan;
    if (hasProviders) this.addScope(place);
    for (const slot of slots) {
      const provider = slot.definition ? undefined : this.addProvider(place, slot);
      const consumer = new Consumer(slot.definition, place, provider);
      if (provider) provider.consumer = consumer;
      if (slot.isComponent) place.component = consumer;
      place.consumers.push(consumer);
    }
    if (!place.component) return;
    const host = this.tracker.consumers.idOf(place.component);
    if (place.scope) place.scope.facts.host = host;
  }

  private addProvider(place: Place, slot: Slot): Provider {
    const provider = declareProvider(this.tracker, place.scope!, slot.provider!, place.view, slot.index);
    provider.adopt = (): void => whileLive((tracker) => adoptSlot(tracker, place, slot));
    place.scope!.providers.set(slot, provider);
    return provider;
  }

  private addScope(place: Place): void {
    const { tracker } = this;
    const outer = place.nearestScope?.facts;
    const facts: ScopeEvent = {
      type: 'scope',
      id: tracker.stream.nextId(),
      app: outer?.app ?? tracker.environments.latestApp(),
      parent: outer?.id ?? null,
      kind: 'element',
      name: place.plan.name,
      host: place.component?.id,
    };
    tracker.stream.emit(facts);
    place.scope = { facts, batch: tracker.batch, providers: new Map() };
    this.moveInto(place, place.scope);
  }

  /** An element can become a scope after things beneath it have been declared. */
  private moveInto(top: Place, scope: Scope): void {
    const { id, app } = scope.facts;
    const places = [top];
    for (const place of places) {
      place.nearestScope = scope;
      for (const consumer of place.consumers)
        if (consumer.id !== 0) this.tracker.consumers.declare(consumer, app, id);
      for (const child of place.below ?? []) {
        if (child.scope) this.tracker.redeclare(child.scope, { parent: id });
        else places.push(child);
      }
    }
  }
}
