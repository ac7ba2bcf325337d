// Paths are written as in JavaScript. This file has no import, because the hook ships it.

const IDENTIFIER = '^[\\p{ID_Start}$_][\\p{ID_Continue}$]*$';
const INDEX = /^(?:0|[1-9]\d{0,14})$/;
const STEP = /\.?get\((?:"(?:[^"\\]|\\.)*"|[^)]*)\)|\[(?:"(?:[^"\\]|\\.)*"|[^\]]*)\]|\.?[^.[]+/g;
const quote = JSON.stringify;

let unicodeIdentifier: RegExp | undefined;

/** The pattern for all of Unicode is slow to build, and most pages never need it. */
function isIdentifier(key: string): boolean {
  if (/^[A-Za-z$_][\w$]*$/.test(key)) return true;
  return (unicodeIdentifier ??= new RegExp(IDENTIFIER, 'u')).test(key);
}

/** The path of a property or an array item. */
export function childPath(parent: string, key: string | number | symbol): string {
  if (typeof key === 'symbol') return `${parent}[${key.toString().replaceAll(']', ')')}]`;
  if (typeof key === 'number' || INDEX.test(key)) return `${parent}[${key}]`;
  if (!isIdentifier(key)) return `${parent}[${quote(key)}]`;
  return parent === '' ? key : `${parent}.${key}`;
}

/** The path of a `Map` entry. A key that has no literal goes by its position. */
export function entryPath(parent: string, key: unknown, position: number): string {
  const literal =
    typeof key === 'string'
      ? quote(key)
      : typeof key === 'number' || typeof key === 'boolean'
        ? String(key)
        : `#${position}`;
  return `${parent}${parent === '' ? '' : '.'}get(${literal})`;
}

/** `a.b[0]` gives `a`, `.b`, `[0]`. Joined, the steps are the path again. */
export function pathSteps(path: string): string[] {
  return path.match(STEP) ?? [];
}

/** The key that a step names, as text. */
export function stepKey(step: string): string {
  const bare = step.replace(/^\./, '');
  const inner = bare.startsWith('[') ? bare.slice(1, -1) : bare.startsWith('get(') ? bare.slice(4, -1) : bare;
  return inner.startsWith('"') ? inner.slice(1, -1).replace(/\\(["\\])/g, '$1') : inner;
}

export function joinPaths(parent: string, rest: string): string {
  return parent === '' || rest === '' || rest.startsWith('[') ? parent + rest : `${parent}.${rest}`;
}

export function parentPath(path: string): string {
  return pathSteps(path).slice(0, -1).join('');
}

/** Items of a list are one path to a person: `items[*].name`. */
export function generalPath(path: string): string {
  return path.includes('[') ? path.replace(/\[\d+\]/g, '[*]') : path;
}

/** Whether `inner` is `outer` or lies beneath it. */
export function covers(outer: string, inner: string): boolean {
  if (outer === '' || outer === inner) return true;
  const next = inner[outer.length];
  return (next === '.' || next === '[') && inner.startsWith(outer);
}

export function overlaps(a: string, b: string): boolean {
  return covers(a, b) || covers(b, a);
}

/** Sorted, without the paths that another one covers. */
export function outermost(paths: Iterable<string>): string[] {
  const all = new Set(paths);
  if (all.has('')) return [''];
  const isCovered = (path: string): boolean => {
    let prefix = '';
    return pathSteps(path).some((step) => (prefix += step) !== path && all.has(prefix));
  };
  return [...all].filter((path) => !isCovered(path)).sort();
}

/** Stands at the path of a computed whose inputs have changed since its last run. */
export const STALE_PREVIEW = '(computed again when next read)';
