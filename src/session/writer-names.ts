// The page sends the stack of a write. Only a source map can say which of its frames is the app's.
import type { Batch, Write, WriteFrame } from '../protocol/events.ts';
import type { Writer } from '../sources/writer.ts';

type WriterIn = (frames: WriteFrame[], during: Write['during']) => Promise<Writer>;

const MOST_STACKS = 5000;
const LOST: Writer = { unknownReason: 'Its stack was lost on the way from the page.' };

export class WriterNames {
  private readonly byStream = new Map<string, Map<number, Writer | Promise<Writer>>>();

  /** Puts the writer in the place of each stack. Undefined for a batch whose stacks are all known, and need not wait. */
  name({ stream, events }: Batch, writerIn: WriterIn): Promise<unknown> | undefined {
    const known = this.byStream.get(stream) ?? new Map<number, Writer | Promise<Writer>>();
    const waiting: Promise<unknown>[] = [];
    for (const write of events.flatMap((event) => (event.type === 'change' && event.writes) || [])) {
      const { stack } = write;
      if (!stack) continue;
      delete write.stack;
      if (stack.frames) {
        if (known.size >= MOST_STACKS) known.delete(known.keys().next().value!);
        const asked = writerIn(stack.frames, write.during);
        known.set(
          stack.id,
          asked.then((writer) => (known.set(stack.id, writer), writer)),
        );
      }
      const writer = known.get(stack.id) ?? LOST;
      if (writer instanceof Promise) waiting.push(writer.then((found) => Object.assign(write, found)));
      else Object.assign(write, writer);
    }
    if (events.some(({ type }) => type === 'close')) this.byStream.delete(stream);
    else if (known.size > 0) this.byStream.set(stream, known);
    return waiting.length > 0 ? Promise.all(waiting) : undefined;
  }
}
