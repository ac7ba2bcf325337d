import { stepKey } from '../../src/protocol/paths.ts';
import { toJson } from '../natives.ts';
import { childrenOf } from './children.ts';
import { previewOf } from './preview.ts';
import { shapeOf } from './shape.ts';

const MOST_CHARACTERS = 2_000_000;
const MOST_DEPTH = 100;
const CUT = '(cut short)';

/** An unwrapped value as JSON for the clipboard. What JSON cannot hold is there as its preview. */
export function copyText(root: unknown): string {
  const ancestors = new Set<unknown>();
  let room = MOST_CHARACTERS;

  function plainCopy(value: unknown): unknown {
    room -= 20;
    if (typeof value === 'string') {
      const kept = value.slice(0, Math.max(room, 0));
      room -= kept.length;
      return kept === value ? value : kept + CUT;
    }
    if (value === null || typeof value === 'boolean' || Number.isFinite(value)) return value;
    const shape = shapeOf(value);
    if (['primitive', 'function', 'date', 'opaque'].includes(shape)) return previewOf(value);
    if (ancestors.has(value)) return '(circular)';
    ancestors.add(value);
    const entries: [string, unknown][] = [];
    for (const child of childrenOf(value, '')) {
      const isCut = room <= 0 || ancestors.size > MOST_DEPTH;
      entries.push([stepKey(child.path), isCut ? CUT : plainCopy(child.value)]);
      if (isCut) break;
    }
    ancestors.delete(value);
    return ['array', 'bytes', 'set'].includes(shape)
      ? entries.map(([, item]) => item)
      : Object.fromEntries(entries);
  }

  return toJson(plainCopy(root), 2);
}
