// Reports each time that a Suspense boundary hid what was on screen, once the content is back.
import { now } from '../../natives.ts';
import type { Stream } from '../../stream/stream.ts';
import type { HeldWrite } from '../../stream/writes.ts';
import { whereWritten } from '../internals/elements.ts';
import { alternateOf, type Fiber } from '../internals/fiber.ts';
import { contentOfBoundary, suspendedIn, turnOfBoundary } from '../internals/suspense.ts';
import { ownerOf } from '../naming/owner.ts';
import type { App, Instance } from '../records.ts';
import type { StateWrites } from '../state/state-writes.ts';
import { type Instances, outermostElements } from '../tree/instances.ts';

const MOST_TEXTS = 200;

interface Hidden {
  since: number;
  /** The nearest mounted component, from the one that suspended outwards. */
  nearest: number | undefined;
  suspended: number | undefined;
  provider: number | undefined;
  write: HeldWrite | undefined;
  /** What lay outside the component that suspended. */
  texts: WeakRef<Node>[];
}

function textsIn(elements: Element[], leftOut: Element[]): Node[] {
  const texts: Node[] = [];
  for (const element of elements.filter((it) => !leftOut.includes(it))) {
    const walker = document.createTreeWalker(
      element,
      NodeFilter.SHOW_ELEMENT | NodeFilter.SHOW_TEXT,
      (node) => (leftOut.includes(node as Element) ? NodeFilter.FILTER_REJECT : NodeFilter.FILTER_ACCEPT),
    );
    for (let node = walker.nextNode(); node && texts.length < MOST_TEXTS; node = walker.nextNode())
      if (node instanceof Text && node.data.trim()) texts.push(node);
  }
  return texts;
}

export class Fallbacks {
  private readonly hidden = new WeakMap<Fiber, Hidden>();

  constructor(
    private readonly stream: Stream,
    private readonly instances: Instances,
    private readonly stateWrites: StateWrites,
    private readonly isHotReloading: () => boolean,
  ) {}

  /** For a boundary that the commit has touched. */
  boundary(fiber: Fiber, app: App, parent: Instance | null): void {
    const turn = turnOfBoundary(fiber);
    if (turn > 0 && !this.isHotReloading()) this.hide(fiber, app);
    else if (turn < 0) this.reveal(fiber, parent);
  }

  private hide(boundary: Fiber, app: App): void {
    const line = suspendedIn(boundary).map((fiber) => this.instances.of(fiber));
    const [suspended] = line;
    const own = suspended ? outermostElements(suspended.fiber) : [];
    const changed = line
      .flatMap((instance) => instance?.contexts ?? [])
      .find(({ provider, version }) => provider && provider.version !== version)?.provider;
    const writes = this.stateWrites.writesOfCommit(app).filter((it) => !it.unknownReason);
    const lines = new Set(writes.map((it) => this.stream.writes.stackIdOf(it)));
    this.hidden.set(boundary, {
      since: now(),
      nearest: line.find(Boolean)?.id,
      suspended: suspended?.id,
      provider: changed?.id,
      write: changed
        ? this.stream.writes.behind(changed.id)[0]?.write
        : lines.size === 1
          ? writes[0]
          : undefined,
      texts: textsIn(outermostElements(contentOfBoundary(boundary)!), own).map((it) => new WeakRef(it)),
    });
  }

  private reveal(boundary: Fiber, parent: Instance | null): void {
    const both = [boundary, alternateOf(boundary)!];
    const hidden = both.map((it) => this.hidden.get(it)).find(Boolean);
    for (const fiber of both) this.hidden.delete(fiber);
    const consumer = (ownerOf(boundary, parent) ?? parent)?.id ?? hidden?.nearest;
    if (!hidden || consumer === undefined) return;
    const { suspended, provider, since, texts, write } = hidden;
    const withOthers = Number(texts.some((text) => text.deref()?.isConnected));
    // A page that gives way to the next would have gone in any case.
    if (suspended === undefined && !withOthers) return;
    const { symptoms } = this.stream;
    symptoms.add(
      `fallback ${consumer} ${suspended}`,
      consumer,
      { kind: 'fallback', suspended, provider, counts: { times: 1, withOthers, ms: now() - since } },
      () => ({ place: { position: whereWritten(boundary) }, write: symptoms.siteOf(write) }),
    );
  }
}
