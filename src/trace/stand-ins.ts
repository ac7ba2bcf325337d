// What takes the place of the app's data in a trace with no values.

/** Four letters. Two runs get the same ones for the same text, and so do countless other texts. */
export function lettersOf(text: string): string {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  const digits = ((hash >>> 16) ^ (hash & 0xffff)).toString(16).padStart(4, '0');
  return digits.replace(/./g, (digit) => 'bcdfghjkmnpqrstv'[Number.parseInt(digit, 16)]!);
}

const isStandIn = (text: string): boolean => /‹(?:key|id|path) [a-z]{4}›/.test(text);

export function standIn(kind: 'key' | 'id' | 'path', text: string): string {
  return isStandIn(text) ? text : `‹${kind} ${lettersOf(text)}›`;
}

/** Keeps the first part of a key such as `todos/{page: 1}` if the source has it, since that says what the rest is. */
export function keyWithoutData(key: string, isWritten: (text: string) => boolean): string {
  // Jotai's atoms of one family, and those with no name, are numbered by us.
  if (isStandIn(key) || /^atom\d+$/.test(key) || isWritten(key)) return key;
  const [, family] = /^(\w*atom\w*)_\d+$/i.exec(key) ?? [];
  if (family !== undefined && isWritten(family)) return key;
  const [head, name] = /^'?\/?([A-Za-z_][A-Za-z_-]*)[/:]/.exec(key) ?? [];
  return (name !== undefined && isWritten(name) ? head!.replace("'", '') : '') + standIn('key', key);
}

/** For a name that is put together from constants, such as the action `cart/add`. */
export function nameWithoutData(name: string, isWritten: (text: string) => boolean): string {
  if (isStandIn(name) || isWritten(name)) return name;
  return name.replace(/[^[\]/\s][^[\]/]*/g, (part) =>
    isWritten(part.trim()) || part.trim().split(' ').every(isWritten) ? part : standIn('key', part),
  );
}

/** `button#delete-7` becomes `button#‹id bcdf›`. A class stays if the source has it. */
export function elementWithoutData(element: string, isWritten?: (text: string) => boolean): string {
  return element.replace(/([#.])([^]+)/, (whole, sign: string, name: string) =>
    sign === '.' && isWritten?.(name) ? whole : sign + standIn('id', name),
  );
}

/** Keeps the origin, which is none of the user's data. */
export function urlWithoutData(url: string): string {
  const [, origin = '', rest = ''] = /^([a-z-]+:\/\/[^/?#]*\/?)?([^]*)/.exec(url)!;
  return rest === '' || url === 'about:blank' ? url : origin + standIn('path', rest);
}
