// Apps mostly store JSON, and a cookie is mostly encoded, so what the app shows or provides is a part of the value.

/** A shorter value, such as `dark` or `true`, is no secret, and would be found everywhere. */
export const SHORTEST_STORED = 10;
/** redux-persist keeps JSON inside JSON, and a cookie may encode that. */
const MOST_LAYERS = 5;
const BASE64_JSON = /^(?:base64-)?((?:eyJ|WyJ)[\w+/-]+)=*$/;

function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** A key counts too, unless it is a name as code has them. */
function stringsInJson(text: string): string[] | undefined {
  const strings: string[] = [];
  const collect = (key: string, value: unknown): unknown => {
    if (!/^[A-Za-z_$]*$/.test(key)) strings.push(key);
    if (typeof value === 'string') strings.push(value);
    return value;
  };
  // Express marks a cookie of JSON with `j:`.
  const json = text.replace(/^j:/, '');
  return /^[[{"]/.test(json) ? attempt(() => (JSON.parse(json, collect), strings)) : undefined;
}

function decoded(text: string): string | undefined {
  const base64 = BASE64_JSON.exec(text)?.[1]?.replaceAll('-', '+').replaceAll('_', '/');
  return attempt(() => (base64 ? atob(base64) : decodeURIComponent(text)));
}

/** The texts that an app can take from one value of a cookie or a storage. */
export function textsInStored(value: string, layer = 0): string[] {
  if (value.length < SHORTEST_STORED) return [];
  if (layer === MOST_LAYERS) return [value];
  const strings = stringsInJson(value);
  if (strings) return strings.flatMap((text) => textsInStored(text, layer + 1));
  const inner = decoded(value) ?? value;
  return inner === value ? [value] : [value, ...textsInStored(inner, layer + 1)];
}
