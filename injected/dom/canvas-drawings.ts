// To read a canvas back is slow, and can move it off the graphics card. So two drawings are compared by their calls.
import { isObject } from '../values/shape.ts';
import { type Method, replaceMethod, replaceSetter } from '../wrappers/replace.ts';
import { type DomWrites, UNSEEN } from './dom-writes.ts';

const { apply, getOwnPropertyDescriptor } = Reflect;

const ONLY_READS = /^(?:constructor|measureText|get[A-Z]|is[A-Z]|create[A-Z])/;

/** A hash of the calls, or `UNSEEN` if one took an image, a path or a gradient. */
type Drawing = number | typeof UNSEEN;

function withCall(drawing: Drawing, name: string, args: unknown[]): Drawing {
  const values = args.flat();
  if (drawing === UNSEEN || values.some(isObject)) return UNSEEN;
  const text = name + values.map(String).join();
  let hash = drawing;
  for (let index = 0; index < text.length; index++) hash = (Math.imul(hash, 31) + text.charCodeAt(index)) | 0;
  return hash;
}

export class CanvasDrawings {
  private readonly begun = new Map<Node, Drawing>();
  private readonly last = new WeakMap<Node, Drawing>();

  /** Returns the functions that stop watching. */
  watch(isWatching: () => boolean): ((() => void) | undefined)[] {
    const { begun } = this;
    const watching = (name: string) => (original: Method) =>
      function (this: unknown, ...args: unknown[]): unknown {
        const result: unknown = apply(original, this, args);
        const canvas = isWatching() && (this as CanvasRenderingContext2D).canvas;
        if (canvas) begun.set(canvas, withCall(begun.get(canvas) ?? 0, name, args));
        return result;
      };
    const { prototype } = CanvasRenderingContext2D;
    return Object.getOwnPropertyNames(prototype)
      .filter((name) => !ONLY_READS.test(name))
      .map((name) =>
        (getOwnPropertyDescriptor(prototype, name)!.set ? replaceSetter : replaceMethod)(
          prototype,
          name,
          watching(name),
        ),
      );
  }

  /** Ends the drawings that have been begun. */
  finish(writes: DomWrites): void {
    if (this.begun.size === 0) return;
    for (const [canvas, drawing] of this.begun) {
      writes.note(canvas, '#drawing', this.last.get(canvas) ?? UNSEEN, drawing);
      this.last.set(canvas, drawing);
    }
    this.begun.clear();
  }
}
