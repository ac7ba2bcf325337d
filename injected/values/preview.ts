import { toJson } from '../natives.ts';
import { keysOf, sizeOf } from './children.ts';
import { classNameOf, ownValue, shapeOf, Unseen, unwrap } from './shape.ts';
import { type Keys, someKeysOfWide } from './wide-objects.ts';

const STRING_LENGTH = 80;
const KEYS_SHOWN = 4;
const KEY_LENGTH = 24;

function clip(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}

function previewPrimitive(value: unknown): string {
  if (typeof value === 'string') return toJson(clip(value, STRING_LENGTH));
  if (Object.is(value, -0)) return '-0';
  return clip(typeof value === 'bigint' ? `${value}n` : String(value), STRING_LENGTH);
}

function previewKeys(object: object, keys: Keys = someKeysOfWide(object) ?? keysOf(object)): string {
  const shown = keys.slice(0, KEYS_SHOWN).map((key) => clip(String(key), KEY_LENGTH));
  return `{${shown.join(', ')}${keys.length > KEYS_SHOWN ? ', …' : ''}}`;
}

function previewOpaque(value: object): string {
  if (value instanceof Unseen) return value.label;
  if (value instanceof Element) return `<${String(Reflect.get(Element.prototype, 'localName', value))}>`;
  return ownValue(value, '$$typeof') ? 'React element' : classNameOf(value);
}

function previewUnwrapped(value: unknown, keys: Keys | undefined): string {
  const object = value as object;
  switch (shapeOf(value)) {
    case 'primitive':
      return previewPrimitive(value);
    case 'function': {
      const name = ownValue(object, 'name');
      return `ƒ ${typeof name === 'string' ? clip(name, KEY_LENGTH) : ''}()`;
    }
    case 'plain':
      return previewKeys(object, keys);
    case 'instance':
      return value instanceof RegExp ? 'RegExp' : `${classNameOf(object)} ${previewKeys(object, keys)}`;
    case 'date': {
      const time = Date.prototype.getTime.call(value);
      return Number.isNaN(time) ? 'Invalid Date' : Date.prototype.toISOString.call(value);
    }
    case 'opaque':
      return previewOpaque(object);
    default:
      return `${classNameOf(object)}(${sizeOf(value)})`;
  }
}

/** A short text for any value. It never holds a child's value, so that secrets can be masked by their path. */
export function previewOf(value: unknown, keys?: Keys): string {
  try {
    return previewUnwrapped(unwrap(value), keys);
  } catch {
    return '(unreadable)';
  }
}
