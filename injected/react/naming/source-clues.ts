import type {
  ComponentCode,
  CountedStoreUse,
  NamedCode,
  QuestionOf,
  SourceLocation,
} from '../../../src/protocol/events.ts';
import { ClueQueue } from '../../stream/clue-queue.ts';
import type { Stream } from '../../stream/stream.ts';
import { codeMarkOf } from '../../values/code-mark.ts';
import { functionNameOf } from '../../values/fields.ts';
import { implementationOf, ownerCodeOf } from '../internals/components.ts';
import { isHandler, placeInside, whereWritten } from '../internals/elements.ts';
import {
  childOf,
  type Fiber,
  isComponent,
  isContextConsumer,
  isContextProvider,
  outerFiberOf,
  propsOf,
} from '../internals/fiber.ts';
import type { Instance, Provider } from '../records.ts';
import { callersOf } from './context-callers.ts';

function firstComponentIn(parent: Fiber): Fiber | undefined {
  let fiber = childOf(parent);
  while (fiber && !isComponent(fiber)) fiber = childOf(fiber);
  return fiber ?? undefined;
}

function hasRenderProp(fiber: Fiber): boolean {
  return Object.entries(propsOf(fiber)).some(
    ([name, value]) => typeof value === 'function' && !isHandler(name, value),
  );
}

function describeCode(fiber: Fiber): NamedCode {
  const code = implementationOf(fiber);
  return { code: codeMarkOf(code), runningName: functionNameOf(code) };
}

function describeComponent(fiber: Fiber, displayName: string | undefined): ComponentCode {
  const element = whereWritten(outerFiberOf(fiber));
  const owner = element || displayName === undefined ? undefined : codeMarkOf(ownerCodeOf(fiber));
  return {
    ...describeCode(fiber),
    inside: isContextConsumer(fiber) ? whereWritten(fiber) : placeInside(fiber),
    element,
    owner: owner && { code: owner, displayName: displayName! },
    hasRenderProp: hasRenderProp(fiber) || undefined,
  };
}

/** Collects what it takes to find components and providers in the page's scripts, and sends it with the batch. */
export class SourceClues {
  private readonly queue = new ClueQueue();

  constructor(private readonly stream: Stream) {}

  component(id: number, fiber: Fiber, displayName: string | undefined): void {
    this.queue.add(`component ${id}`, id, () => ({
      kind: 'component',
      ...describeComponent(fiber, displayName),
      mayRename: displayName === undefined,
    }));
  }

  /** The source of a component that uses a store may lead to that store's name and line. */
  storeUse(id: number, { fiber, definition }: Instance, use: CountedStoreUse, mayRename: boolean): void {
    this.queue.add(
      `store use ${definition.id} ${use.names.join()} ${use.index} ${use.path} ${mayRename}`,
      id,
      () => ({
        kind: 'store-use',
        subscriber: describeComponent(fiber, definition.hasDisplayName ? definition.name : undefined),
        use,
        mayRename,
      }),
    );
  }

  /** The stacks on a fiber are those of its first render, so after an edit only its text tells where it is. */
  editedComponent(id: number, fiber: Fiber, mayRename: boolean): void {
    this.queue.add(`edited ${id}`, id, () => ({ kind: 'component', ...describeCode(fiber), mayRename }));
  }

  /** Advice to keep a prop stable depends on how the component makes it. */
  render({ fiber, definition }: Instance): void {
    this.queue.add(`render ${definition.id}`, definition.id, () => ({
      kind: 'render',
      ...describeCode(fiber),
    }));
  }

  hookSites(definition: number, sites: QuestionOf<'hook-sites'>['sites']): void {
    this.queue.add(sites, definition, () => ({ kind: 'hook-sites', sites }));
  }

  /** A scope has its host's name, so it needs the same clue. */
  scope(id: number, { fiber, definition }: Instance): void {
    if (definition.hasDisplayName) return;
    this.queue.add(`scope ${definition.id}`, id, () => ({ kind: 'scope', ...describeCode(fiber) }));
  }

  /** `owner` is the component whose code has this element. `offset` is where its text names the context. */
  provider(
    provider: Provider,
    fiber: Fiber,
    owner: Instance | null,
    offset: number | undefined,
    isWeak: boolean,
  ): void {
    const { id, app, facts, store, context } = provider;
    const mayRename = (!store || provider.stores.library?.hasNoProvider) && facts.inferred;
    this.queue.add(`${store ? 'store' : 'context'} ${facts.tokenId} ${owner?.definition.id}`, id, () => {
      const element = whereWritten(fiber);
      // An element that was handed to the root lies in no component. The one inside it likely has the same author.
      const isAtRoot = !owner && !element && (store || app.build === 'development');
      const neighbour = isAtRoot ? firstComponentIn(fiber) : undefined;
      const code = owner?.fiber ?? neighbour;
      return {
        kind: 'context',
        code: code && codeMarkOf(implementationOf(code)),
        isNeighbour: neighbour && true,
        offset,
        element,
        isContextElement: isContextProvider(fiber),
        firstUse: mayRename ? callersOf(context)[0]?.location : undefined,
        renameTo: mayRename ? (isWeak ? 'anything' : 'variable') : undefined,
      };
    });
  }

  /** A store with no function of its own to look for gets the origin of its first subscriber. */
  store(id: number, code: unknown, subscriber: Instance, mayRename: boolean): void {
    const own = codeMarkOf(code);
    this.queue.add(`store ${id}`, id, () =>
      own
        ? { kind: 'store', code: own, mayRename }
        : { kind: 'neighbour', code: codeMarkOf(implementationOf(subscriber.fiber)) },
    );
  }

  hotReload(): void {
    // What was rendered before the edit must be looked up before it.
    this.flush();
    this.queue.add('hot reload', this.stream.nextId(), () => ({ kind: 'hot-reload' }));
    this.stream.schedule();
  }

  caller(id: number, position: SourceLocation, mayRename: boolean): void {
    this.queue.add(`caller ${position.url} ${position.line} ${position.column} ${mayRename}`, id, () => ({
      kind: 'context-read',
      call: position,
      mayRename,
    }));
  }

  flush(): void {
    this.queue.flush(this.stream);
  }
}
