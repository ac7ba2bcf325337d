import { NativeMutationObserver } from '../natives.ts';
import { CanvasDrawings } from './canvas-drawings.ts';
import { type DomWrites, EVERY_MUTATION } from './dom-writes.ts';
import { watchElementState } from './element-state.ts';

/** Tells what an effect or a lifecycle hook writes to the page while it runs. */
export class DomWatch {
  /** One hook can run inside another. The innermost is last. */
  private readonly running: DomWrites[] = [];
  private readonly observed: Node[] = [];
  /** Its callback gets only what was written between two effects. */
  private readonly observer = new NativeMutationObserver(() => this.rest());
  private readonly drawings = new CanvasDrawings();
  private readonly stops: ((() => void) | undefined)[] = [];
  private hasStarted = false;
  private watchesCanvases = false;
  private readonly isWatching = (): boolean => this.running.length > 0;

  /** React keeps the setter that it finds on a new `input`, so it needs this before its first render. */
  start(): void {
    if (this.hasStarted) return;
    this.hasStarted = true;
    this.stops.push(
      ...watchElementState({
        isWatching: this.isWatching,
        note: (node, key, before, after) => this.running.at(-1)?.note(node, key, before, after),
      }),
    );
  }

  /** `root` is the shadow root that the code's elements are in, as the document's observer does not see into one. */
  begin(writes: DomWrites, root: Node = document): void {
    this.start();
    if (this.observed.length > 0) this.collect(this.running.at(-1));
    else this.observe(document);
    if (!this.observed.includes(root)) this.observe(root);
    this.running.push(writes);
  }

  end(): void {
    this.collect(this.running.pop());
  }

  /** Call this before the framework writes to the page again, as each write costs a record while we observe. */
  rest(): void {
    if (this.observed.length === 0 || this.running.length > 0) return;
    this.observed.length = 0;
    this.observer.disconnect();
  }

  /** These wrappers slow every drawing a little, so they wait for a component that has a canvas. */
  watchCanvases(): void {
    if (this.watchesCanvases) return;
    this.watchesCanvases = true;
    this.stops.push(...this.drawings.watch(this.isWatching));
  }

  stop(): void {
    this.running.length = 0;
    this.rest();
    for (const stop of this.stops.splice(0)) stop?.();
  }

  private observe(root: Node): void {
    this.observed.push(root);
    this.observer.observe(root, EVERY_MUTATION);
  }

  private collect(writes: DomWrites | undefined): void {
    const records = this.observer.takeRecords();
    if (!writes) return;
    if (records.length > 0) writes.noteMutations(records);
    this.drawings.finish(writes);
  }
}
