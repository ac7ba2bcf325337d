import type { DefinitionEvent, SourceLocation } from '../../../src/protocol/events.ts';
import { type ClassDefinition, owningInstanceOf, TVIEW, ViewType } from '../internals.ts';
import { className, classOfInstance, definitionName } from '../naming/names.ts';
import { packageOfDefinition } from '../naming/packages.ts';
import { Consumer, type Definition, type Provider, type Scope } from '../records.ts';
import type { Tracker } from '../tracker.ts';
import type { ContextCaller } from './context-callers.ts';

function inputFields({ inputs = {} }: ClassDefinition): string[] {
  return Object.values(inputs).map((input) => (typeof input === 'string' ? input : input[0]));
}

function sourceOf({ debugInfo }: ClassDefinition): SourceLocation | undefined {
  const { filePath, lineNumber } = debugInfo ?? {};
  return filePath && lineNumber ? { url: filePath, line: lineNumber, mapped: true } : undefined;
}

/** Components, directives, pipes and services, and what the instances of each class share. */
export class Consumers {
  /** Both hold only what lives in a view, whose end we are told of. */
  readonly byInstance = new Map<unknown, Consumer>();
  readonly byId = new Map<number, Consumer>();

  private readonly tracker: Tracker;
  private readonly definitions = new WeakMap<object, Definition>();
  private readonly byFile = new Map<string, Definition[]>();
  private readonly serviceDefinitions = new Map<string, Definition>();
  private readonly serviceClasses = new Map<number, unknown>();
  private readonly functions = new Map<string, Definition>();
  private readonly functionsIn = new WeakMap<Scope, Map<string, Consumer>>();

  constructor(tracker: Tracker) {
    this.tracker = tracker;
  }

  definitionOf(compiled: ClassDefinition): Definition {
    let definition = this.definitions.get(compiled);
    if (definition) return definition;
    const origin = this.tracker.origins.ofDefinition(compiled);
    definition = this.define(compiled.type, inputFields(compiled), {
      name: definitionName(compiled, this.tracker.discovery.development),
      kind: compiled.template ? 'component' : compiled.name === undefined ? 'directive' : 'pipe',
      memoized: compiled.onPush || undefined,
      origin,
      package: packageOfDefinition(compiled, origin),
      source: sourceOf(compiled),
    });
    this.definitions.set(compiled, definition);
    const file = definition.facts.source?.url;
    if (file) this.byFile.set(file, [...(this.byFile.get(file) ?? []), definition]);
    return definition;
  }

  /** A hot reload changes a compiled definition in place, and an edit may have moved its class. */
  updateDefinition(compiled: ClassDefinition): void {
    const definition = this.definitions.get(compiled);
    if (!definition) return;
    const [before, source] = [definition.facts.source, sourceOf(compiled)];
    if (!before || !source || before.line === source.line) return;
    // Only the edited component is replaced, though the classes below it have moved as far.
    for (const other of this.byFile.get(before.url) ?? []) {
      const { line } = other.facts.source!;
      if (line < before.line) continue;
      const moved = { source: { ...source, line: line + source.line - before.line } };
      if (other.batch < 0) Object.assign(other.facts, moved);
      else this.tracker.amend(other, moved);
    }
  }

  /** Stands for the timers, promises and the like that ask this injector from outside any class. */
  strayIn(scope: Scope): Consumer {
    return this.outsideClass(scope, '', { name: 'Code outside a class', inferred: true });
  }

  /** A guard, resolver, interceptor or initializer. One with no name is told from others by where it injects. */
  functionIn(scope: Scope, { name, position, origin }: ContextCaller, standIn: string): Consumer {
    const key = `${name ?? `${position?.line}:${position?.column}`} ${position?.url}`;
    const isKnown = this.functions.has(key);
    const consumer = this.outsideClass(scope, key, {
      name: name ?? standIn,
      inferred: name === undefined || undefined,
      origin,
    });
    if (!isKnown && position) this.tracker.clues.position(consumer.definition!.facts.id, position);
    return consumer;
  }

  idOf(consumer: Consumer): number {
    if (consumer.id !== 0) return consumer.id;
    const { place, provider } = consumer;
    consumer.definition ??= this.serviceDefinition(provider!, consumer.instance);
    const scope = place ? place.nearestScope : provider?.scope;
    this.declare(
      consumer,
      scope?.facts.app ?? this.tracker.environments.latestApp(),
      scope?.facts.id ?? null,
    );
    if (consumer.removed) this.tracker.stream.remove(consumer.id);
    else if (place) this.byId.set(consumer.id, consumer);
    else this.serviceClasses.set(consumer.id, consumer.definition.type);
    if (scope && !place) this.tracker.environments.own(scope, consumer.id);
    return consumer.id;
  }

  /** Also for one whose nearest scope has changed. */
  declare(consumer: Consumer, app: number, scope: number | null): void {
    const { stream } = this.tracker;
    const { place, definition } = consumer;
    const parent =
      place?.component === consumer ? place.componentAbove : (place?.component ?? place?.componentAbove);
    // An element's injector follows the tags around it, so the parent of `<mat-card><app-row>` is the card.
    const owner = place && this.byInstance.get(owningInstanceOf(place.view));
    consumer.id ||= stream.nextId();
    if (definition!.batch < 0) {
      this.tracker.redeclare(definition!, {});
      this.tracker.clues.definition(definition!);
    }
    stream.emit({
      type: 'consumer',
      id: consumer.id,
      app,
      definition: definition!.facts.id,
      parent: parent?.id ?? null,
      owner: owner === parent ? undefined : owner?.id,
      scope,
      provider: consumer.provider?.facts.id,
    });
  }

  /** A dynamic component is inserted only after it has been declared, and gets its owner then. */
  inserted(component: Consumer): void {
    const { view, componentAbove, nearestScope } = component.place!;
    if (view[TVIEW].type !== ViewType.root || !nearestScope) return;
    const owner = this.byInstance.get(owningInstanceOf(view));
    if (owner && owner !== componentAbove)
      this.declare(component, nearestScope.facts.app, nearestScope.facts.id);
  }

  classOf(id: number): unknown {
    return this.byId.get(id)?.definition?.type ?? this.serviceClasses.get(id);
  }

  remove(consumer: Consumer): void {
    consumer.removed = true;
    if (consumer.id !== 0) this.forget(consumer.id);
    if (this.byInstance.get(consumer.instance) === consumer) this.byInstance.delete(consumer.instance);
    if (consumer.listens) this.tracker.listens.orphan(consumer);
    // A leaked subscription keeps this record, and must not keep the instance through it.
    consumer.instance = consumer.check = consumer.place = undefined;
    consumer.ties = [];
  }

  forget(id: number): void {
    this.tracker.stream.remove(id);
    if (!this.byId.delete(id)) this.serviceClasses.delete(id);
  }

  private outsideClass(
    scope: Scope,
    key: string,
    facts: Omit<DefinitionEvent, 'type' | 'id' | 'kind'>,
  ): Consumer {
    const consumers = this.functionsIn.get(scope) ?? new Map<string, Consumer>();
    let consumer = consumers.get(key);
    if (consumer) return consumer;
    if (!this.functions.has(key))
      this.functions.set(key, this.define(undefined, [], { ...facts, kind: 'service' }));
    consumer = new Consumer(this.functions.get(key), undefined);
    this.functionsIn.set(scope, consumers.set(key, consumer));
    this.declare(consumer, scope.facts.app, scope.facts.id);
    this.tracker.environments.own(scope, consumer.id);
    return consumer;
  }

  private serviceDefinition({ facts, token }: Provider, instance: unknown): Definition {
    const isClass = facts.recipe === 'useClass' && this.tracker.discovery.development;
    const type = (isClass && classOfInstance(instance)) || token;
    const name = (type !== token && className(type as object)) || facts.token;
    const key = `${facts.tokenId} ${name} ${facts.origin}`;
    let definition = this.serviceDefinitions.get(key);
    if (!definition) {
      const { origin, inferred } = facts;
      definition = this.define(typeof type === 'function' ? type : undefined, [], {
        name,
        kind: 'service',
        origin,
        package: facts.package,
        inferred,
      });
      this.serviceDefinitions.set(key, definition);
    }
    return definition;
  }

  /** It is emitted with its first instance. */
  private define(type: unknown, inputs: string[], facts: Omit<DefinitionEvent, 'type' | 'id'>): Definition {
    const id = this.tracker.stream.nextId();
    return { facts: { type: 'definition', id, ...facts }, batch: -1, type, inputs, checking: undefined };
  }
}
