import type { Cause, Verdict } from '../../src/protocol/events.ts';
import type { Attention } from './attention.ts';

const ALIKE_IN_A_COMMIT = 3;
const FIRST_OF_A_KIND = 100;
/** After those, one in this many. */
const LATER_SHARE = 16;
const MOST_KINDS = 200;

interface Tally {
  commit: number;
  inCommit: number;
  inAll: number;
}

interface OfDefinition {
  kinds: Map<string, Tally>;
  /** The rows of a list come with one array of causes, and need no key. */
  last: { verdict: Verdict; causes: Cause[]; tally: Tally } | undefined;
}

function keyOf(cause: Cause): string {
  const which = 'provider' in cause ? cause.provider : 'names' in cause ? cause.names?.join() : '';
  return `${cause.kind} ${which} ${'hooks' in cause ? cause.hooks?.join() : ''}`;
}

/** Says which renders get a detail: enough that each reason has an example, and few enough to keep a trace small. */
export class DetailAllowance {
  /** The number of the commit that comes next. */
  commit = 0;
  private isRecording = false;
  private readonly libraries = new Set<number>();
  private readonly byDefinition = new Map<number, OfDefinition>();

  constructor(private readonly attention: Attention) {}

  get isOn(): boolean {
    return this.isRecording || this.attention.chosen.size > 0;
  }

  setRecording(isRecording: boolean): void {
    this.isRecording = isRecording;
    this.byDefinition.clear();
  }

  /** Only source maps tell whose a component is, so the session says it. */
  addLibraries(definitions: number[]): void {
    for (const definition of definitions) this.libraries.add(definition);
  }

  covers(definition: number): boolean {
    return (
      this.isOn &&
      (this.attention.chosen.has(definition) || (this.isRecording && !this.libraries.has(definition)))
    );
  }

  takes(definition: number, verdict: Verdict, causes: Cause[]): boolean {
    if (!this.covers(definition)) return false;
    const tally = this.tallyOf(definition, verdict, causes);
    if (tally.commit !== this.commit) Object.assign(tally, { commit: this.commit, inCommit: 0 });
    if (tally.inCommit++ >= ALIKE_IN_A_COMMIT) return false;
    return (
      tally.inAll++ < FIRST_OF_A_KIND ||
      tally.inAll % LATER_SHARE === 0 ||
      this.attention.chosen.has(definition)
    );
  }

  endCommit(): void {
    this.commit++;
  }

  private tallyOf(definition: number, verdict: Verdict, causes: Cause[]): Tally {
    let known = this.byDefinition.get(definition);
    if (!known) this.byDefinition.set(definition, (known = { kinds: new Map(), last: undefined }));
    if (known.last?.causes === causes && known.last.verdict === verdict) return known.last.tally;
    const own = `${verdict} ${causes.map(keyOf).join()}`;
    const key = known.kinds.size < MOST_KINDS || known.kinds.has(own) ? own : verdict;
    const tally = known.kinds.get(key) ?? { commit: -1, inCommit: 0, inAll: 0 };
    known.kinds.set(key, tally);
    known.last = { verdict, causes, tally };
    return tally;
  }
}
