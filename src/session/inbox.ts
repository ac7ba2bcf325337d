import { MALFORMED } from '../model/reducer.ts';
import { checkEvents } from '../protocol/check-events.ts';
import type { Batch, LensEvent } from '../protocol/events.ts';
import { type PageMessage, pageMessage } from '../protocol/messages.ts';
import { unpack } from '../protocol/unpack.ts';

export type Reply = Exclude<PageMessage, { type: 'batch' }>;
export type Received = Reply | { type: 'batch'; batch: Batch } | { type: 'repeat' };

function malformed(count: number): LensEvent {
  return { type: 'gap', ...MALFORMED, count };
}

/** Checks what the page sends, and keeps each stream's batches in order and single. */
export class Inbox {
  private readonly streams = new Map<string, { frame: string; next: number }>();

  read(frame: string, text: string): Received {
    const message = parse(text);
    if (message && message.type !== 'batch') return message;
    const known = message && this.streams.get(message.stream);
    // A frame may speak for its own stream only.
    if (!message || (known && known.frame !== frame)) {
      return { type: 'batch', batch: { stream: '', events: [malformed(1)] } };
    }
    const { stream, sequence } = message;
    const expected = known?.next ?? 0;
    // After a broken line, the bridge sends again whatever was not acknowledged.
    if (sequence < expected) return { type: 'repeat' };
    this.streams.set(stream, { frame, next: sequence + 1 });

    const checked = checkEvents(unpack(message) ?? [null]);
    const { events } = checked;
    if (checked.malformed > 0) events.push(malformed(checked.malformed));
    if (sequence > expected) {
      const lost = 'Batches of events were lost on the way from the page, so counts are too low.';
      events.unshift({
        type: 'gap',
        code: 'dropped-events',
        message: lost,
        count: sequence - expected,
        reload: true,
      });
    }
    return { type: 'batch', batch: { stream, events } };
  }

  /** Whatever else this stream sends counts as a repeat. */
  ignore(stream: string): void {
    const known = this.streams.get(stream);
    if (known) known.next = Infinity;
  }

  /** Returns the frame's streams. */
  forgetFrame(frame: string): string[] {
    const streams = [...this.streams].filter(([, state]) => state.frame === frame).map(([stream]) => stream);
    for (const stream of streams) this.streams.delete(stream);
    return streams;
  }
}

function parse(text: string): PageMessage | undefined {
  try {
    return pageMessage.safeParse(JSON.parse(text)).data;
  } catch {
    return undefined;
  }
}
