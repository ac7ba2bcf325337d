// Retraces Angular's search for a token, without asking any injector, and so without creating anything.
import {
  DECLARATION_COMPONENT_VIEW,
  type EnvironmentInjector,
  InjectFlag,
  INJECTOR,
  isSlotFactory,
  NodeType,
  T_HOST,
  type TemplateNode,
  TVIEW,
  type View,
  type ViewTemplate,
} from '../internals.ts';
import { type Ask, type Place, type Provider, type Scope, valueOf } from '../records.ts';
import type { Tracker } from '../tracker.ts';
import type { Stop } from './stops.ts';

/** Where in a template a search begins. */
export interface ElementStart {
  view: View;
  node: TemplateNode | null;
  /** The place of that node, or else the nearest above it. */
  place: Place | undefined;
  /** A component and its view providers see the view providers of their own element. */
  seesViewProviders: boolean;
}

export class Resolution {
  provider: Provider | undefined = undefined;
  readonly searched: number[] = [];
  readonly shadowed: number[] = [];

  private readonly tracker: Tracker;
  private readonly ask: Ask;

  constructor(tracker: Tracker, ask: Ask) {
    this.tracker = tracker;
    this.ask = ask;
  }

  fromEnvironment(injector: EnvironmentInjector): this {
    const stops = this.tracker.places.stopsAfter(injector);
    const { flags } = this.ask;
    this.visitStops(stops, flags & InjectFlag.SkipSelf ? 1 : 0, flags & InjectFlag.Self ? 1 : stops.length);
    return this;
  }

  fromElement(start: ElementStart): this {
    this.visitElements(start, this.ask.flags);
    if (this.ask.flags & (InjectFlag.Self | InjectFlag.Host)) return this;
    const stops = this.tracker.places.stopsAfter(start.view[INJECTOR]);
    this.visitStops(stops, 0, stops.length);
    return this;
  }

  private visitStops(stops: Stop[], from: number, to: number): void {
    for (let index = from; index < to && index < stops.length; index++) {
      const stop = stops[index]!;
      if ('view' in stop)
        this.visitElements({ view: stop.view, node: stop.node, place: stop, seesViewProviders: true }, 0);
      else this.visitScope(stop);
    }
  }

  private visitScope(scope: Scope): void {
    this.noteSearched(scope);
    const provider = scope.providers.get(this.ask.token);
    if (provider) this.offer(provider);
  }

  private visitElements(start: ElementStart, flags: number): void {
    const hostNode = flags & InjectFlag.Host ? start.view[DECLARATION_COMPONENT_VIEW][T_HOST] : undefined;
    let { place } = start;
    let previous: ViewTemplate | undefined;
    if (place?.node !== start.node || flags & InjectFlag.SkipSelf) {
      if (flags & InjectFlag.Self) return;
      if (place?.node === start.node) place = place.parent;
      previous = start.view[TVIEW];
    }
    for (; place; place = place.parent) {
      const { node } = place;
      const template = place.view[TVIEW];
      const seesView = previous
        ? previous !== template && (node.type & NodeType.anyDomNode) !== 0
        : start.seesViewProviders;
      this.visitPlace(place, seesView, node === hostNode);
      if (flags & InjectFlag.Self || node === hostNode) return;
      previous = template;
      if (place.detours === undefined) continue;
      for (const detour of place.detours) {
        const stops = this.tracker.places.stopsAfter(detour, true);
        this.visitStops(stops, 0, stops.length);
      }
    }
  }

  /** At the host of a `Host` search, only the view providers and the component itself count. */
  private visitPlace(place: Place, seesView: boolean, isHost: boolean): void {
    const slots = place.plan.slotsByToken.get(this.ask.token);
    const slot = slots?.find(({ view, isComponent }) => (view ? seesView : !isHost || isComponent));
    const isAnswer = slot && !this.provider && this.matches(place.view[slot.index]);
    const provider = slot && this.tracker.places.providerAt(place, slot, isAnswer === true);
    if (place.scope) this.noteSearched(place.scope);
    if (provider) this.offer(provider);
  }

  private noteSearched({ facts }: Scope): void {
    if (!this.provider && !this.searched.includes(facts.id)) this.searched.push(facts.id);
  }

  /** The value that the app really got has the last word. Where the request threw, the first provider did. */
  private matches(value: unknown): boolean {
    return this.ask.failed === true || (Object.is(value, this.ask.value) && !isSlotFactory(value));
  }

  private offer(provider: Provider): void {
    if (!this.provider) {
      if (this.matches(valueOf(provider))) this.provider = provider;
    } else if (provider !== this.provider && !this.shadowed.includes(provider.facts.id)) {
      this.shadowed.push(provider.facts.id);
    }
  }
}
