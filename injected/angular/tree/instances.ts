import type { Discovery } from '../discovery/discovery.ts';
import { multiMembersOf } from '../internals/environment-injectors.ts';
import { failedParameter, loggedInjections } from '../internals/injection-log.ts';
import { isNodeInjectorFactory } from '../internals/node-injectors.ts';
import type { EnvironmentInjector, Injection, InjectorRecord } from '../internals/types.ts';
import { slotValue } from '../internals/views.ts';
import {
  type Consumer,
  type ElementInjector,
  type InjectorSlot,
  type Provider,
  type Scope,
  valueOf,
} from '../records/entities.ts';
import type { Consumers } from './consumers.ts';
import type { HeldProviders } from './held-providers.ts';
import type { HiddenLists } from './hidden-lists.ts';
import type { Injections } from './injections.ts';
import type { Providers } from './providers.ts';
import type { ElementStart, SearchStart } from './resolution.ts';

export interface InstanceCallbacks {
  providerCreated(provider: Provider, value: unknown): void;
  instanceCreated(owner: Consumer | Provider, value: unknown): void;
  componentCreated(component: Consumer, element: ElementInjector): void;
}

export const consumerAt = (element: ElementInjector, slot: InjectorSlot): Consumer =>
  element.consumers[slot.index - element.plan.slots[0]!.index]!;

function startOf(element: ElementInjector, slot: InjectorSlot): ElementStart {
  const { view, tNode } = element;
  return { view, tNode, element, seesViewProviders: slot.isViewProvider || slot.isComponent };
}

/** Only Angular's log has constructor parameters. Only our wrappers see failures and string tokens. */
function merged(logged: Injection[], seen: Injection[]): Injection[] {
  if (logged.length === 0) return seen;
  for (const injection of seen)
    if (!logged.some(({ token }) => token === injection.token)) logged.push(injection);
  return logged;
}

/** Reports a directive, a pipe or a provider's value, whether we saw it created or adopt it afterwards. */
export class Instances {
  constructor(
    private readonly discovery: Pick<Discovery, 'development' | 'injectionLogs'>,
    private readonly consumers: Consumers,
    private readonly providers: Providers,
    private readonly injections: Injections,
    private readonly held: HeldProviders,
    private readonly hiddenLists: HiddenLists,
    private readonly on: InstanceCallbacks,
  ) {}

  created(consumer: Consumer, value: unknown, injections: Injection[], start: SearchStart): void {
    const { provider } = consumer;
    if (consumer.created) return;
    consumer.created = true;
    consumer.instance = value;
    if (provider) this.providers.markCreated(provider, value);
    else this.consumers.byInstance.set(value, consumer);
    // The services that it injects are adopted first. A signal that it only borrows from one then stays theirs.
    if (injections.length > 0) this.injections.madeInConstructor(consumer, injections, start);
    this.held.nameAfterFields(consumer);
    if (provider?.facts.multi && !('view' in start)) this.hiddenLists.created(provider, start);
    if (provider) this.on.providerCreated(provider, value);
    this.on.instanceCreated(provider ?? consumer, value);
  }

  /** `seen` is what our wrappers saw it inject, if they saw it created. */
  createdInSlot(
    element: ElementInjector,
    slot: InjectorSlot,
    value: unknown,
    seen: Injection[] | undefined,
  ): void {
    const consumer = consumerAt(element, slot);
    // Angular's log is slow to read, and adds nothing for a class that we saw created with no parameters.
    const injections = seen && !slot.takesParameters ? seen : merged(this.logged(element, slot), seen ?? []);
    this.created(consumer, value, injections, startOf(element, slot));
    if (!this.discovery.development) this.held.inferInjections(consumer);
    if (slot.isComponent) this.on.componentCreated(consumer, element);
  }

  failedInSlot(element: ElementInjector, slot: InjectorSlot, seen: Injection[]): void {
    const logged = this.logged(element, slot);
    const parameter = failedParameter(slot.token, logged.length);
    const injections = merged(parameter ? [...logged, parameter] : logged, seen);
    this.injections.madeInConstructor(consumerAt(element, slot), injections, startOf(element, slot));
  }

  /** For a directive or provider that was created unseen, or a directive that has just become a provider. */
  adoptSlot(element: ElementInjector, slot: InjectorSlot): void {
    const value = slotValue(element.view, slot.index);
    if (isNodeInjectorFactory(value)) return;
    if (!consumerAt(element, slot).created) this.createdInSlot(element, slot, value, undefined);
    const provider = slot.definition && element.scope?.providers.get(slot);
    if (!provider?.adopt) return;
    this.providers.markCreated(provider, value);
    this.on.providerCreated(provider, value);
  }

  adoptRecord(provider: Provider, injector: EnvironmentInjector): void {
    const tokens = multiMembersOf(provider.holder as InjectorRecord) ?? [provider.token];
    const injections = tokens.flatMap((token) =>
      loggedInjections(this.discovery.injectionLogs, injector, token),
    );
    this.created(provider.consumer!, valueOf(provider), injections, injector);
  }

  /** In a production build, nothing has noted what the adopted services of an environment injector injected. */
  inferInjectionsIn(scope: Scope): void {
    if (this.discovery.development) return;
    for (const { consumer } of scope.providers.values()) if (consumer) this.held.inferInjections(consumer);
  }

  private logged({ view, tNode }: ElementInjector, slot: InjectorSlot): Injection[] {
    return loggedInjections(this.discovery.injectionLogs, view, slot.token, tNode);
  }
}
