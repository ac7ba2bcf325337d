import type { DefinitionEvent } from '../../../src/protocol/events.ts';
import type { Stream } from '../../stream/stream.ts';
import type { LView } from '../internals/types.ts';
import { componentInstanceOf, isRootView, owningInstanceOf } from '../internals/views.ts';
import type { ClassClues } from '../naming/class-clues.ts';
import type { InjectCaller } from '../naming/inject-callers.ts';
import { redeclare, UNDECLARED } from '../records/declared.ts';
import { Consumer, type Definition, type Scope } from '../records/entities.ts';
import type { Apps } from './apps.ts';
import type { Definitions } from './definitions.ts';

/** The instances of components, directives, pipes and services, and the functions that inject. */
export class Consumers {
  /** These two hold only what lives in a view, because Angular tells us when a view is destroyed. */
  readonly byInstance = new Map<unknown, Consumer>();
  readonly byId = new Map<number, Consumer>();

  private readonly serviceClasses = new Map<number, unknown>();
  private readonly functions = new Map<string, Definition>();
  private readonly functionsIn = new WeakMap<Scope, Map<string, Consumer>>();

  constructor(
    private readonly stream: Stream,
    private readonly clues: ClassClues,
    private readonly apps: Apps,
    private readonly definitions: Definitions,
    private readonly onRemoved: (consumer: Consumer) => void,
  ) {}

  /** The component whose template this view comes from. */
  ofView(view: LView): Consumer | undefined {
    return this.byInstance.get(componentInstanceOf(view));
  }

  classOf(id: number): unknown {
    return this.byId.get(id)?.definition?.type ?? this.serviceClasses.get(id);
  }

  /** Stands for the timers, promises and the like that ask this injector from outside any class. */
  unknownCodeIn(scope: Scope): Consumer {
    return this.withoutClass(scope, '', { name: 'Code outside a class', inferred: true });
  }

  /** A guard, resolver, interceptor or initializer. One with no name is told from others by where it injects. */
  functionIn(scope: Scope, { name, position, origin }: InjectCaller, fallbackName: string): Consumer {
    const key = `${name ?? `${position?.line}:${position?.column}`} ${position?.url}`;
    const isKnown = this.functions.has(key);
    const facts = { name: name ?? fallbackName, inferred: name === undefined || undefined, origin };
    const consumer = this.withoutClass(scope, key, facts);
    if (!isKnown && position) this.clues.position(consumer.definition!.facts.id, position);
    return consumer;
  }

  /** Declares the consumer, if it has no id yet. */
  idOf(consumer: Consumer): number {
    if (consumer.id !== 0) return consumer.id;
    const { element, provider } = consumer;
    consumer.definition ??= this.definitions.ofService(provider!, consumer.instance);
    const scope = element ? element.nearestScope : provider?.scope;
    this.declareIn(scope, consumer);
    if (consumer.removed) this.stream.remove(consumer.id);
    else if (element) this.byId.set(consumer.id, consumer);
    else this.serviceClasses.set(consumer.id, consumer.definition.type);
    if (!element) scope?.ownedIds?.unshift(consumer.id);
    return consumer.id;
  }

  /** This is called again when a consumer's nearest scope has changed. */
  declareIn(scope: Scope | undefined, consumer: Consumer): void {
    const { element, definition } = consumer;
    const app = this.apps.of(scope);
    // Injection follows the tags, so in `<mat-card><app-row>` the row's parent is the card. Its owner wrote the template.
    const parent =
      element?.component === consumer
        ? element.componentAbove
        : (element?.component ?? element?.componentAbove);
    const owner = element && this.byInstance.get(owningInstanceOf(element.view));
    consumer.id ||= this.stream.nextId();
    this.declareDefinition(definition!);
    this.stream.emit({
      type: 'consumer',
      id: consumer.id,
      app,
      definition: definition!.facts.id,
      parent: parent?.id ?? null,
      owner: owner === parent ? undefined : owner?.id,
      scope: scope?.facts.id ?? null,
      provider: consumer.provider?.facts.id,
    });
  }

  declareDefinition(definition: Definition): void {
    if (definition.batch !== UNDECLARED) return;
    redeclare(this.stream, definition, {});
    this.clues.definition(definition);
  }

  /** Angular inserts a dynamic component into a view only after creating it, so its owner is known only then. */
  inserted(component: Consumer): void {
    const { view, componentAbove, nearestScope } = component.element!;
    if (!isRootView(view) || !nearestScope) return;
    const owner = this.byInstance.get(owningInstanceOf(view));
    if (owner && owner !== componentAbove) this.declareIn(nearestScope, component);
  }

  remove(consumer: Consumer): void {
    consumer.removed = true;
    if (consumer.id !== 0) this.forget(consumer.id);
    if (this.byInstance.get(consumer.instance) === consumer) this.byInstance.delete(consumer.instance);
    this.onRemoved(consumer);
    // A leaked subscription keeps this record, and must not keep the instance through it.
    consumer.instance = consumer.element = undefined;
    consumer.subscriptions = [];
  }

  forget(id: number): void {
    this.stream.remove(id);
    if (!this.byId.delete(id)) this.serviceClasses.delete(id);
  }

  private withoutClass(
    scope: Scope,
    key: string,
    facts: Omit<DefinitionEvent, 'type' | 'id' | 'kind'>,
  ): Consumer {
    const consumers = this.functionsIn.get(scope) ?? new Map<string, Consumer>();
    let consumer = consumers.get(key);
    if (consumer) return consumer;
    if (!this.functions.has(key))
      this.functions.set(key, this.definitions.add(undefined, { ...facts, kind: 'service' }));
    consumer = new Consumer(this.functions.get(key));
    this.functionsIn.set(scope, consumers.set(key, consumer));
    this.declareIn(scope, consumer);
    scope.ownedIds?.unshift(consumer.id);
    return consumer;
  }
}
