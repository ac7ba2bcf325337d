// The page sends the stack of a write, or of the call that set up a timer or a listener. Only a source map can say
// which of its frames is the app's.
import type { Batch, LensEvent, PassStart, Stack, Write, WriteFrame } from '../protocol/events.ts';
import type { Writer } from '../sources/writer.ts';

type WriterIn = (frames: WriteFrame[], during: Write['during']) => Promise<Writer>;

const MOST_STACKS = 5000;
const LOST: Writer = { unknownReason: 'Its stack was lost on the way from the page.' };

function addSetUpLine(start: PassStart, { name, source, package: library }: Writer): void {
  if (source) Object.assign(start, { source, setUpIn: name });
  else if (library) start.package = library;
}

function writesIn(event: LensEvent): Write[] {
  if (event.type === 'symptom') return Object.values(event.sites);
  if (event.type === 'change' || event.type === 'signal-runs') return event.writes ?? [];
  const details = (event.type === 'commit' && event.details) || [];
  return details.flatMap(({ values }) => values.flatMap(({ writes }) => writes ?? []));
}

export class WriterNames {
  private readonly byStream = new Map<string, Map<number, Writer | Promise<Writer>>>();

  /** Puts the app's line in the place of each stack. Undefined for a batch whose stacks are all known, and need not wait. */
  name({ stream, events }: Batch, writerIn: WriterIn): Promise<unknown> | undefined {
    const known = this.byStream.get(stream) ?? new Map<number, Writer | Promise<Writer>>();
    const waiting: Promise<unknown>[] = [];
    const resolve = (
      holder: { stack?: Stack; during?: Write['during'] },
      take: (found: Writer) => void,
    ): void => {
      const { stack } = holder;
      if (!stack) return;
      delete holder.stack;
      if (stack.frames) {
        if (known.size >= MOST_STACKS) known.delete(known.keys().next().value!);
        const asked = writerIn(stack.frames, holder.during);
        known.set(
          stack.id,
          asked.then((writer) => (known.set(stack.id, writer), writer)),
        );
      }
      const writer = known.get(stack.id) ?? LOST;
      if (writer instanceof Promise) waiting.push(writer.then(take));
      else take(writer);
    };
    // A stack's frames go with the event that was made first, which need not be the one that was sent first.
    for (const write of events
      .flatMap(writesIn)
      .sort((a, b) => Number(!a.stack?.frames) - Number(!b.stack?.frames)))
      resolve(write, (found) => Object.assign(write, found));
    for (const event of events) {
      const start = event.type === 'commit' ? event.startedBy : undefined;
      if (start) resolve(start, (found) => addSetUpLine(start, found));
    }
    if (events.some(({ type }) => type === 'close')) this.byStream.delete(stream);
    else if (known.size > 0) this.byStream.set(stream, known);
    return waiting.length > 0 ? Promise.all(waiting) : undefined;
  }
}
