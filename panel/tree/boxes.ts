// Folds an app's scopes into the few that its author would draw. The outline and the map both show these.
import { groupBy, type NonEmpty } from '../../src/group-by.ts';
import { lookUp, nameOf, ownerOf } from '../../src/model/entities.ts';
import { mayBeAppsOwn } from '../../src/model/origins.ts';
import type { App, Provider, Scope } from '../../src/model/records.ts';

const MOST_OWNERS_ASKED = 200;
const MOST_STRETCHES = 5;

/** A stretch of a run whose providers one component sets up. The map draws it inside the stretch before it. */
export interface Stretch {
  name: string;
  /** How many come before it in its box. */
  depth: number;
}

/** A run of scopes that does not branch, or several such runs that are alike and stand side by side. */
export interface Box {
  name: string;
  /** The outermost scope of each run. The box of a whole app has none. */
  scopes: Scope[];
  /** Outermost first. Each entry holds the instances of one provider. */
  leading: { providers: NonEmpty<Provider>; stretch: Stretch }[];
  /** The libraries' providers that the app does not use itself, from here down to the next boxes. */
  folded: Provider[];
  boxes: Box[];
  /** It or a box inside it has a provider of the app's own. */
  hasOwn: boolean;
}

/** The app's own, or one that the app's code uses. One of unknown origin is folded if only libraries use it, or if it was never made. */
export function leads({ facts: { origin, created }, subscriptions }: Provider): boolean {
  if (origin === 'app' || (origin === undefined && subscriptions.size === 0 && created !== false))
    return true;
  for (const { consumer } of subscriptions) if (mayBeAppsOwn(consumer.definition)) return true;
  return false;
}

/** `CartProvider` says no more than its context does, so a box is named after the app's component that uses it. */
function nameOfBox({ facts, document: page }: Scope): string | undefined {
  if (facts.kind !== 'provider') return facts.name;
  let owner = lookUp(page, 'consumer', facts.host) ?? null;
  for (let asked = 0; owner && asked < MOST_OWNERS_ASKED; asked++, owner = ownerOf(owner))
    if (mayBeAppsOwn(owner.definition) && !nameOf(owner).endsWith('Provider')) return nameOf(owner);
  return undefined;
}

/** Each instance of a store is its own token, so providers are alike by their name and place. */
export function alikeProviders(providers: Provider[]): NonEmpty<Provider>[] {
  if (providers.length === 1) return [[providers[0]!]];
  const keyOf = ({ facts: { token, origin, package: library, source } }: Provider): string =>
    `${token}\n${origin === 'app' ? `${source?.url}:${source?.line}` : library}`;
  return [...groupBy(providers, keyOf).values()];
}

/** An app, or a scope that has a leading provider, with all that lies between it and the next such scopes. */
interface Stop {
  scope: Scope | undefined;
  leading: Provider[];
  folded: Provider[];
  next: Stop[];
}

function stopsOf(app: App, inner: Map<Scope | App, Scope[]>, isShown: (provider: Provider) => boolean): Stop {
  const top: Stop = { scope: undefined, leading: [], folded: [], next: [] };
  const pending: [Scope | App, Stop][] = [[app, top]];
  for (const [outer, above] of pending) {
    for (const scope of inner.get(outer) ?? []) {
      const [leading, folded]: [Provider[], Provider[]] = [[], []];
      for (const provider of scope.providers)
        if (isShown(provider)) (leads(provider) ? leading : folded).push(provider);
      // React's root scope only holds the stores that have no provider, which belong to the whole app.
      const holdsStores = scope.facts.kind === 'root' && app.facts.framework === 'react';
      const stop: Stop = leading.length > 0 && !holdsStores ? { scope, leading, folded, next: [] } : above;
      if (stop !== above) above.next.push(stop);
      else {
        for (const provider of leading) stop.leading.push(provider);
        for (const provider of folded) stop.folded.push(provider);
      }
      pending.push([scope, stop]);
    }
  }
  return top;
}

function kindOf({ scope, leading }: Stop): string {
  // Each root injector is an app of its own, also where two share a platform.
  if (scope!.facts.kind === 'root') return `${scope!.id}`;
  return [
    scope!.facts.kind,
    nameOfBox(scope!) ?? scope!.facts.name,
    ...leading.map(({ facts }) => facts.token),
  ].join('\n');
}

/** Angular's root, route and element injectors live for different times, so a run ends where the kind changes. */
function continues(stops: Stop[], next: Stop[]): boolean {
  return (
    next.length === stops.length && next[0]!.scope!.facts.kind === (stops[0]!.scope?.facts.kind ?? 'provider')
  );
}

function emptyBox(name: string, scopes: Scope[]): Box {
  return { name, scopes, leading: [], folded: [], boxes: [], hasOwn: false };
}

/** `inner` holds the scopes directly inside each scope or app. A tree can be deeper than the call stack. */
export function boxOfApp(
  app: App,
  inner: Map<Scope | App, Scope[]>,
  isShown: (provider: Provider) => boolean,
): Box {
  const [top, outermost] = [emptyBox(app.facts.name, []), stopsOf(app, inner, isShown)];
  const stores = outermost.leading.splice(0);
  const whole: Stretch = { name: top.name, depth: 0 };
  const pending: [Box, Stop[], Stretch][] = [[top, [outermost], whole]];
  for (const [box, stops, stretch] of pending) {
    for (const providers of alikeProviders(
      stops.length === 1 ? stops[0]!.leading : stops.flatMap(({ leading }) => leading),
    ))
      box.leading.push({ providers, stretch });
    for (const { folded } of stops) for (const provider of folded) box.folded.push(provider);
    const next = stops.length === 1 ? stops[0]!.next : stops.flatMap((stop) => stop.next);
    if (next.length === 0) continue;
    const kinds = [...groupBy(next, kindOf).values()];
    if (kinds.length === 1 && continues(stops, next)) {
      // An app's outermost providers are set up by its entry file, which is no component.
      const name = nameOfBox(next[0]!.scope!);
      const isSame = name === stretch.name || name === undefined || stretch.depth === MOST_STRETCHES;
      pending.push([box, next, isSame ? stretch : { name, depth: stretch.depth + 1 }]);
      continue;
    }
    for (const alike of kinds) {
      const scopes = alike.map(({ scope }) => scope!);
      const name = nameOfBox(scopes[0]!) ?? scopes[0]!.facts.name;
      box.boxes.push(emptyBox(name, scopes));
      pending.push([box.boxes.at(-1)!, alike, { name, depth: 0 }]);
    }
  }
  for (const providers of alikeProviders(stores)) top.leading.push({ providers, stretch: whole });
  for (const box of new Set(pending.map(([each]) => each).reverse()))
    box.hasOwn =
      box.leading.some(({ providers }) => mayBeAppsOwn(providers[0])) || box.boxes.some((it) => it.hasOwn);
  return top;
}
