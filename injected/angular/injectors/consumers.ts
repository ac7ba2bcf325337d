import type { DefinitionEvent } from '../../../src/protocol/events.ts';
import { type ClassDefinition } from '../internals.ts';
import { className, classOfInstance, definitionName } from '../naming/names.ts';
import { Consumer, type Definition, type Provider, type Scope } from '../records.ts';
import type { Tracker } from '../tracker.ts';

function inputFields({ inputs = {} }: ClassDefinition): string[] {
  return Object.values(inputs).map((input) => (typeof input === 'string' ? input : input[0]));
}

/** Components, directives, pipes and services, and what the instances of each class share. */
export class Consumers {
  /** Both hold only what lives in a view, whose end we are told of. */
  readonly byInstance = new Map<unknown, Consumer>();
  readonly byId = new Map<number, Consumer>();

  private readonly tracker: Tracker;
  private readonly definitions = new WeakMap<object, Definition>();
  private readonly serviceDefinitions = new Map<string, Definition>();
  private readonly serviceClasses = new Map<number, unknown>();
  private readonly strays = new WeakMap<Scope, Consumer>();

  constructor(tracker: Tracker) {
    this.tracker = tracker;
  }

  definitionOf(compiled: ClassDefinition): Definition {
    let definition = this.definitions.get(compiled);
    if (definition) return definition;
    const { filePath, lineNumber } = compiled.debugInfo ?? {};
    definition = this.define(compiled.type, inputFields(compiled), {
      name: definitionName(compiled, this.tracker.discovery.development),
      kind: compiled.template ? 'component' : compiled.name === undefined ? 'directive' : 'pipe',
      memoized: compiled.onPush || undefined,
      origin: this.tracker.origins.ofDefinition(compiled),
      source: filePath && lineNumber ? { url: filePath, line: lineNumber, mapped: true } : undefined,
    });
    this.definitions.set(compiled, definition);
    return definition;
  }

  /** Stands for the guards, interceptors, timers and the like that ask this injector from outside any class. */
  strayIn(scope: Scope): Consumer {
    let stray = this.strays.get(scope);
    if (stray) return stray;
    stray = new Consumer(
      this.define(undefined, [], { name: 'Code outside a class', kind: 'service', inferred: true }),
      undefined,
    );
    this.strays.set(scope, stray);
    this.declare(stray, scope.facts.app, scope.facts.id);
    this.tracker.environments.own(scope, stray.id);
    return stray;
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
      scope,
      provider: consumer.provider?.facts.id,
    });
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
