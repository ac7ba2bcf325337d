import type { Site, SymptomEvent } from '../../src/protocol/events.ts';
import { now } from '../natives.ts';
import { stackToSend } from './stacks.ts';
import type { HeldWrite, Writes } from './writes.ts';

type Sites = SymptomEvent['sites'];

/** Gives one id to all that is seen of one symptom, and sends one event for what it adds in one commit. */
export class Symptoms {
  private readonly ids = new Map<string, number>();
  private readonly inCommit = new Map<string, SymptomEvent>();

  constructor(
    private readonly stream: { nextId(): number; emit(event: SymptomEvent): void; writes: Writes },
  ) {}

  /** Those with one `key` are one symptom, whose id is returned. */
  add(key: string, consumer: number, facts: SymptomEvent['facts'], sites?: () => Sites): number {
    let id = this.ids.get(key);
    if (id === undefined) this.ids.set(key, (id = this.stream.nextId()));
    const known = this.inCommit.get(`${id} ${consumer}`);
    if (!known) {
      const event: SymptomEvent = { type: 'symptom', id, time: 0, consumer, facts, sites: sites?.() ?? {} };
      this.inCommit.set(`${id} ${consumer}`, event);
      return id;
    }
    const sums: Record<string, number> = known.facts.counts;
    for (const [name, count] of Object.entries<number>(facts.counts)) sums[name]! += count;
    return id;
  }

  siteOf(write: HeldWrite | undefined): Site | undefined {
    if (!write || this.stream.writes.stackIdOf(write) === undefined) return undefined;
    return { stack: stackToSend(write.stack), during: write.during };
  }

  /** A range that ends with a commit has its symptoms. */
  send(time?: number): void {
    if (this.inCommit.size === 0) return;
    for (const event of this.inCommit.values()) this.stream.emit({ ...event, time: time ?? now() });
    this.inCommit.clear();
  }
}
