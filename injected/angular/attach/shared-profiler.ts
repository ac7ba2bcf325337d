export type Profiler = (event: number, context: unknown, callback?: unknown) => void;
type SetProfiler = (profiler: Profiler | null) => (() => void) | undefined;

/**
 * Lets our profiler run beside another tool's. Up to version 19 Angular holds one profiler and the last caller
 * wins. Later versions hold a list, which `null` empties.
 */
export class SharedProfiler {
  private readonly native: SetProfiler;
  private ours: Profiler | undefined;
  private theirs: Profiler | null = null;
  private holdsList: boolean | undefined;
  private removeOurs: (() => void) | undefined;

  constructor(native: unknown) {
    this.native = native as SetProfiler;
  }

  /** What the page sees in place of Angular's function. */
  readonly setProfiler: SetProfiler = (profiler) => {
    this.theirs = profiler;
    const remove = this.native(profiler);
    if (this.ours) this.start(this.ours);
    return remove;
  };

  start(ours: Profiler): void {
    this.ours = ours;
    this.removeOurs = this.native(ours);
    this.holdsList = typeof this.removeOurs === 'function';
    const { theirs } = this;
    if (this.holdsList || !theirs) return;
    this.native((event, context, callback) => {
      ours(event, context, callback);
      theirs(event, context, callback);
    });
  }

  stop(): void {
    if (!this.ours) return;
    this.ours = undefined;
    if (this.holdsList) this.removeOurs?.();
    else this.native(this.theirs);
  }
}
