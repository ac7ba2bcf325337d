import type { SourceClue, SourceLocation } from '../../src/protocol/events.ts';
import { ClueQueue } from '../stream/clue-queue.ts';
import type { Stream } from '../stream/stream.ts';
import { codeMarkOf } from '../values/code-mark.ts';
import { framesOf } from '../values/stack.ts';
import { CONSUMER, type Fiber } from './internals.ts';
import { implementationOf } from './tree/definitions.ts';
import type { Instance } from './tree/instances.ts';
import type { Provided } from './tree/providers.ts';

/** Where a development build says that this fiber's element was written. */
function whereWritten({ _debugSource: source, _debugStack: stack }: Fiber): SourceLocation | undefined {
  if (source)
    return { url: source.fileName, line: source.lineNumber, column: source.columnNumber, mapped: true };
  // The first frame is React's own.
  return stack instanceof Error ? framesOf(stack)[1]?.location : undefined;
}

/** A place inside a component, for scripts whose text cannot be searched, such as those run by `eval`. */
function placeInside(fiber: Fiber): SourceLocation | undefined {
  const { child } = fiber;
  const owner = child?._debugOwner;
  return owner && (owner === fiber || owner === fiber.alternate) ? whereWritten(child) : undefined;
}

/** Collects what it takes to find components and providers in the page's scripts, and sends it with the batch. */
export class SourceClues {
  private readonly stream: Stream;
  private readonly queue = new ClueQueue();

  constructor(stream: Stream) {
    this.stream = stream;
  }

  component(id: number, fiber: Fiber, mayRename: boolean): void {
    this.queue.add(`component ${id}`, id, () => ({
      code: codeMarkOf(implementationOf(fiber)),
      position: fiber.tag === CONSUMER ? whereWritten(fiber) : placeInside(fiber),
      isInside: true,
      names: mayRename ? 'component' : undefined,
    }));
  }

  /** A scope goes by its host's name. */
  scope(id: number, host: Instance): void {
    const describe = (): Omit<SourceClue, 'ids'> => ({
      code: codeMarkOf(implementationOf(host.fiber)),
      names: 'scope',
    });
    if (!host.definition.hasDisplayName) this.queue.add(`scope ${host.definition.id}`, id, describe);
  }

  /** `offset` is where the host's text names the context. */
  provider(
    { id, host, facts, store }: Provided,
    fiber: Fiber,
    offset: number | undefined,
    mayRename: boolean,
  ): void {
    const kind = store ? 'store' : 'context';
    this.queue.add(`${kind} ${facts.tokenId} ${host?.definition.id}`, id, () => ({
      code: host ? codeMarkOf(implementationOf(host.fiber)) : undefined,
      offset,
      position: whereWritten(fiber),
      names: mayRename && !store ? 'context' : undefined,
      // A library's component provides the store, and what is in it is still the app's.
      keepsOrigin: store ? true : undefined,
    }));
  }

  store(id: number, code: unknown): void {
    this.queue.add(`store ${id}`, id, () => ({ code: codeMarkOf(code) }));
  }

  caller(id: number, position: SourceLocation): void {
    this.queue.add(`caller ${position.url} ${position.line} ${position.column}`, id, () => ({ position }));
  }

  flush(): void {
    this.queue.flush(this.stream);
  }
}
