import { childPath } from '../../protocol/paths.ts';
import { asHash } from './addresses.ts';

const MOST_FIELDS = 1000;

type Entries = [string, string][];

function leavesOf(json: unknown): Entries {
  const entries: Entries = [];
  const queue: [string, unknown][] = [['body', json]];
  for (const [path, value] of queue) {
    const children = typeof value === 'object' && value !== null ? Object.entries(value) : [];
    if (children.length === 0 || queue.length + children.length > MOST_FIELDS)
      entries.push([path, children.length > 0 ? asHash(JSON.stringify(value)) : JSON.stringify(value)]);
    else for (const [key, child] of children) queue.push([childPath(path, key), child]);
  }
  return entries;
}

/** The parts of a body by their paths, so that a time in one part hides no change in another. */
export async function bodyEntries(body: Buffer, type: string): Promise<Entries> {
  const response = new Response(new Uint8Array(body), { headers: { 'content-type': type } });
  try {
    if (!/form-data|urlencoded/.test(type)) return leavesOf(await response.json());
    return [...(await response.formData())].map(([name, value]) => [
      childPath('body', name),
      typeof value === 'string' ? value : `(file ${value.name})`,
    ]);
  } catch {
    return [['body', asHash(body)]];
  }
}

/** GraphQL reads by POST too. */
export function isGraphQlQuery(body: Entries): boolean {
  return body.some(([path, value]) => path === 'body.query' && /^"(?:\s|\\n)*(?:query\b|\{)/.test(value));
}
