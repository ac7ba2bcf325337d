import { DomWrites } from '../../dom/dom-writes.ts';
import { CommitRenders, type Revised } from '../../stream/commit.ts';
import { codeMarkOf } from '../../values/code-mark.ts';
import { lanesOf } from '../internals/updates.ts';
import type { Instance } from '../records.ts';
import { revisionsFrom } from './revisions.ts';

/** What the effects of one render have done so far. */
export class EffectRuns extends DomWrites {
  /** How many of its passive effects have not run yet. */
  left = 0;
  hasSetState = false;
  /** The first of its effects that wrote to the page or set a state. */
  firstActive: unknown = undefined;

  constructor(readonly consumer: number) {
    super();
  }
}

/** A commit's renders, from its first effect until their verdicts are final. */
export class HeldCommit {
  renders = new CommitRenders();
  readonly runs = new Map<Instance, EffectRuns>();
  /** How many passive effects have not run yet. */
  left = 0;
  /** Lets the commit's event leave. */
  release: (() => void) | undefined = undefined;
  /** For each component whose effect set a state: what follows if the next commit shows something for that. */
  private readonly ifShown = new Map<number, { isOwnState: boolean; revisions: Map<number, Revised> }>();

  get awaitsNextCommit(): boolean {
    return this.ifShown.size > 0;
  }

  runsOf(instance: Instance): EffectRuns {
    let runs = this.runs.get(instance);
    if (!runs) this.runs.set(instance, (runs = new EffectRuns(instance.id)));
    return runs;
  }

  /** No more of its effects are going to be seen. */
  judgeEffects(): void {
    const revisions: Map<number, Revised>[] = [];
    for (const [instance, runs] of this.runs) {
      const outcome = runs.outcome();
      if (outcome === 'changed' || runs.hasSetState) this.explain(runs);
      if (outcome === 'changed') revisions.push(revisionsFrom(instance, 'needed'));
      else if (outcome === 'unknown' || runs.left > 0) revisions.push(revisionsFrom(instance, 'unknown'));
      else if (runs.hasSetState)
        this.ifShown.set(instance.id, {
          isOwnState: lanesOf(instance.fiber) !== 0,
          revisions: revisionsFrom(instance, 'needed'),
        });
    }
    this.runs.clear();
    this.left = 0;
    this.renders.revise(revisions.flatMap((each) => [...each]));
  }

  private explain(runs: EffectRuns): void {
    const detail = this.renders.details.find(({ consumer }) => consumer === runs.consumer);
    detail?.outputs.unshift({ kind: 'effect', code: codeMarkOf(runs.firstActive), ...runs.firstChange() });
  }

  /** An effect may measure the page and set a state, and the next commit then moves the element. */
  judgeStates(next: CommitRenders | undefined): void {
    if (!this.awaitsNextCommit) return;
    const shown = next?.groups.filter(
      ({ verdict, causes }) => verdict === 'needed' && causes.some(({ kind }) => kind === 'state'),
    );
    const ids = new Set(shown?.flatMap(({ consumers }) => consumers));
    this.renders.revise(
      [...this.ifShown].flatMap(([id, { isOwnState, revisions }]): [number, Revised][] => {
        if (ids.has(id)) return [...revisions];
        // Where another component showed something, nothing tells whose effect had set its state.
        const isInDoubt = !next || (!isOwnState && ids.size > 0);
        return isInDoubt ? [...revisions.keys()].map((consumer) => [consumer, 'unknown']) : [];
      }),
    );
    this.ifShown.clear();
  }
}
