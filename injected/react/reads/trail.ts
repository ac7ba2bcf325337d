import { childPath } from '../../../src/protocol/paths.ts';

/** What is known of an object beyond its being read. */
export type Remark =
  /** It was used as a whole, or is something that has no paths. */
  | 'whole'
  /** Each of its few keys was read in order, by a spread or by chance. */
  | 'every-key'
  | 'frozen'
  | 'proxy'
  | 'store'
  | 'too-large';

/** One path of one context's value, or a remark on it. Each exists once, so they compare by identity. */
export class Step {
  /** The reader that took this step last. */
  reader = 0;
  readonly source: object;
  readonly parent: Step | null;
  readonly key: string;
  readonly remark: Remark | undefined;
  private children: Map<string, Step> | undefined;
  private remarks: Partial<Record<Remark, Step>> | undefined;

  constructor(source: object, parent: Step | null = null, key = '', remark?: Remark) {
    this.source = source;
    this.parent = parent;
    this.key = key;
    this.remark = remark;
  }

  get path(): string {
    if (!this.parent) return '';
    return this.remark ? this.parent.path : childPath(this.parent.path, this.key);
  }

  child(key: string): Step {
    let child = this.children?.get(key);
    if (!child) (this.children ??= new Map()).set(key, (child = new Step(this.source, this, key)));
    return child;
  }

  remarked(remark: Remark): Step {
    return ((this.remarks ??= {})[remark] ??= new Step(this.source, this, '', remark));
  }
}

/**
 * The steps that one render took, in order. Renders that take the same steps share one trail, so a render
 * that reads what it read before allocates nothing, and one comparison shows that nothing is new.
 */
export class Trail {
  /** React takes a trail for a context, and so ties it to the fiber that is rendering. */
  readonly _currentValue = undefined;
  readonly before: Trail | null;
  readonly step: Step | null;
  /** What has been worked out from it. */
  readonly summaries: (Map<object, unknown> | undefined)[] = [];
  private likelyNext: Trail | undefined;
  private otherNexts: Map<Step, Trail> | undefined;

  constructor(before: Trail | null, step: Step | null) {
    this.before = before;
    this.step = step;
    trailsMade++;
  }

  after(step: Step): Trail {
    const likely = this.likelyNext;
    if (likely === undefined) return (this.likelyNext = new Trail(this, step));
    if (likely.step === step) return likely;
    let next = this.otherNexts?.get(step);
    if (!next) (this.otherNexts ??= new Map()).set(step, (next = new Trail(this, step)));
    return next;
  }

  /** Lets go of the trails that branch off here, so that one old trail does not keep all the others. */
  prune(): void {
    const open: Trail[] = [this];
    for (let trail = open.pop(); trail; trail = open.pop()) {
      if (trail.likelyNext) open.push(trail.likelyNext);
      trail.otherNexts?.forEach((next) => open.push(next));
      trail.likelyNext = trail.otherNexts = undefined;
    }
  }
}

const MOST_TRAILS = 200_000;
let trailsMade = 0;
let firstSteps = new WeakMap<object, Step>();

export const EMPTY_TRAIL = new Trail(null, null);

/** The step that stands for the whole value of a context or a store. */
export function firstStepOf(source: object): Step {
  let step = firstSteps.get(source);
  if (!step) firstSteps.set(source, (step = new Step(source)));
  return step;
}

/** Keys come and go without end, so what is shared is dropped from time to time. Trails in use stay right. */
export function forgetTrails(onlyIfMany: boolean): void {
  if (onlyIfMany && trailsMade < MOST_TRAILS) return;
  EMPTY_TRAIL.prune();
  firstSteps = new WeakMap();
  trailsMade = 0;
}
