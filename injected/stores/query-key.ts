function textOf(part: unknown): string {
  if (typeof part === 'string')
    return /^(?!(?:true|false|null)$)[A-Za-z_][\w.-]*$/.test(part) ? part : `'${part.replaceAll('"', '″')}'`;
  if (typeof part !== 'object' || part === null) return String(part);
  if (Array.isArray(part)) return `[${part.map(textOf).join(', ')}]`;
  return `{${Object.entries(part)
    .map(([key, value]) => `${textOf(key)}: ${textOf(value)}`)
    .join(', ')}}`;
}

/** `["posts", { page: 1 }]` becomes `posts/{page: 1}`. A path would have to escape the quotes of its JSON. */
export function queryKeyText(parts: unknown[]): string {
  return parts.map(textOf).join('/');
}
