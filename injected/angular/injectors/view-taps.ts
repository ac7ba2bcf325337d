// Gets between Angular and the factories of an element's directives and providers.
import { tapOnChanges } from '../checks/hooks.ts';
import {
  type ClassDefinition,
  ENVIRONMENT,
  factoryOf,
  isSlotFactory,
  isTemplateNode,
  isView,
  type SlotFactory,
  type TemplateNode,
  TVIEW,
  type View,
  type ViewTemplate,
  ViewType,
} from '../internals.ts';
import type { Ask, Consumer, Place } from '../records.ts';
import { type Frame, isTapped, type Tap, tapMethod, tapOnce, THREW } from '../tap.ts';
import type { Tracker } from '../tracker.ts';
import { finishCreation } from './creation.ts';
import { lookupTap } from './environment-taps.ts';
import { inferInjections } from './holders.ts';
import { failedParameter, loggedAsks } from './injection-log.ts';
import { recordInjections } from './injections.ts';
import type { Slot } from './node-plan.ts';
import { markCreated } from './providers.ts';
import type { ElementStart } from './resolution.ts';

interface Creation extends Frame {
  owner: Consumer;
  asks: Ask[];
  place: Place;
  slot: Slot;
}

const consumerAt = (place: Place, slot: Slot): Consumer =>
  place.consumers[slot.index - place.plan.slots[0]!.index]!;

function startOf(place: Place, slot: Slot): ElementStart {
  return { view: place.view, node: place.node, place, seesViewProviders: slot.view || slot.isComponent };
}

/** Angular's log has constructor parameters, which we cannot see. We see failures and string tokens. */
function allAsks(logged: Ask[], seen: Ask[]): Ask[] {
  if (logged.length === 0) return seen;
  for (const ask of seen) if (!logged.some(({ token }) => token === ask.token)) logged.push(ask);
  return logged;
}

function finish(tracker: Tracker, place: Place, slot: Slot, value: unknown, seen: Ask[] | undefined): void {
  const consumer = consumerAt(place, slot);
  // Angular's log is slow to read, and adds nothing for a class that we saw created with no parameters.
  const asks =
    seen && !slot.takesParameters
      ? seen
      : allAsks(loggedAsks(tracker, place.view, slot.token, place.node), seen ?? []);
  finishCreation(tracker, consumer, value, asks, startOf(place, slot));
  if (!tracker.discovery.development) inferInjections(tracker, consumer);
  if (slot.isComponent) tracker.passes.addComponent(consumer, place);
}

/** Takes in a directive or provider that was created unseen, or a directive that has just become a provider. */
export function adoptSlot(tracker: Tracker, place: Place, slot: Slot): void {
  const value = place.view[slot.index];
  if (isSlotFactory(value)) return;
  if (!consumerAt(place, slot).created) finish(tracker, place, slot, value, undefined);
  const provider = slot.definition && place.scope?.providers.get(slot);
  if (!provider?.adopt) return;
  markCreated(tracker, provider, value);
  tracker.state.takeIn(provider, value);
}

const CREATE: Tap<Creation> = {
  enter(tracker, factory, args) {
    const view = args[args.length - 2];
    const node = args[args.length - 1] as TemplateNode;
    if (!isView(view)) return undefined;
    if (view[TVIEW].type === ViewType.root) tapFactories(view[TVIEW]);
    const place = tracker.places.at(view, node);
    const slot = place.plan.slots.find(({ index }) => view[index] === factory);
    if (!slot) return undefined;
    tracker.effects.claimIn(view, tracker.frame.owner);
    const creation: Creation = {
      owner: consumerAt(place, slot),
      phase: 'constructor',
      asks: [],
      place,
      slot,
    };
    return (tracker.frame = creation);
  },
  leave(tracker, { owner, asks, place, slot }, result) {
    tracker.effects.claimIn(place.view, owner);
    if (result !== THREW) return finish(tracker, place, slot, result, asks);
    const logged = loggedAsks(tracker, place.view, slot.token, place.node);
    const parameter = failedParameter(slot.token, logged.length);
    recordInjections(
      tracker,
      owner,
      allAsks(parameter ? [...logged, parameter] : logged, asks),
      startOf(place, slot),
    );
  },
};

const INJECT = lookupTap((_, [token, flags]) => ({ token, flags: Number(flags ?? 0), value: undefined }));
const tappedInjects = new WeakMap<object, SlotFactory['injectImpl']>();

function tapFactory(slot: SlotFactory): void {
  slot.factory = tapOnce(slot.factory, CREATE);
  const inject = slot.injectImpl;
  if (!inject || isTapped(inject)) return;
  if (!tappedInjects.has(inject)) tappedInjects.set(inject, tapOnce(inject, INJECT));
  slot.injectImpl = tappedInjects.get(inject)!;
}

/** How far each template's factories have been tapped. During its first creation, more keep coming. */
const tappedUpTo = new WeakMap<ViewTemplate, number>();

function tapFactories(template: ViewTemplate): boolean {
  const { blueprint, expandoStartIndex } = template;
  const from = tappedUpTo.get(template);
  if (from === blueprint.length) return false;
  tappedUpTo.set(template, blueprint.length);
  for (const slot of blueprint.slice(from ?? expandoStartIndex)) if (isSlotFactory(slot)) tapFactory(slot);
  return true;
}

/**
 * Version 17 creates a dynamic component before it registers its view, and a hot reload runs a new template for
 * an old instance. Both first ask for a renderer.
 */
export function tapRendererFactory(tracker: Tracker, rendererFactory: object): void {
  const enter = ({ passes }: Tracker, _: unknown, [host, definition]: unknown[]): undefined => {
    const compiled = definition as ClassDefinition | null;
    if (host !== null && compiled?.tView) passes.addTemplate(compiled.tView, compiled);
    const factory = host === null && compiled?.type && (compiled.factory ?? factoryOf(compiled.type));
    if (factory) compiled.factory = tapOnce(factory, CREATE);
  };
  tracker.onStop(tapMethod(rendererFactory, 'createRenderer', { enter }));
}

/** Angular registers a view again and again while it creates it, and always before an element's directives. */
export function noticeView(tracker: Tracker, view: View): void {
  const template = view[TVIEW];
  if (tapFactories(template) || template.firstCreatePass) tapOnChanges(template);
  if (template.type === ViewType.root) tracker.passes.watchRenderer(view[ENVIRONMENT].rendererFactory);
}

export function adoptView(tracker: Tracker, view: View): void {
  const { data, bindingStartIndex } = view[TVIEW];
  tapFactories(view[TVIEW]);
  for (const node of data.slice(0, bindingStartIndex)) {
    if (!isTemplateNode(node) || node.directiveEnd <= node.directiveStart) continue;
    const place = tracker.places.at(view, node);
    for (const slot of place.plan.slots) adoptSlot(tracker, place, slot);
    tracker.effects.adoptAt(place);
  }
  tapOnChanges(view[TVIEW]);
  tracker.passes.watchRenderer(view[ENVIRONMENT].rendererFactory);
}
