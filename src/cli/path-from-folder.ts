import { existsSync } from 'node:fs';
import { convertPathToPattern, globbySync } from 'globby';
import type { SourceLocation } from '../protocol/events.ts';
import { pathOfSource } from '../sources/source-path.ts';

const known = new Map<string, string>();

/** A map's path may begin above the working folder, or beneath it, as an app's does in a monorepo. */
function findFile(path: string): string {
  const folder = `${process.cwd().replaceAll('\\', '/')}/`;
  const absolute = [path, `/${path}`].find((it) => it.startsWith(folder));
  if (absolute) return absolute.slice(folder.length);
  const inner = path.replace(/^(?:\.\.\/)+/, '');
  if (inner === '' || inner.includes('../') || existsSync(inner)) return inner;
  const steps = inner.split('/');
  const shared = steps.findLastIndex(
    (_, count) => count > 0 && folder.endsWith(`/${steps.slice(0, count).join('/')}/`),
  );
  if (shared > 0) return steps.slice(shared).join('/');
  if (existsSync(`/${path}`)) return `/${path}`;
  const patterns = ['*/', '*/*/'].map((above) => above + convertPathToPattern(inner));
  const found = globbySync(patterns, { ignore: ['**/node_modules/**'], suppressErrors: true });
  return found.length === 1 ? found[0]! : path;
}

function fileOf(url: string): string {
  if (!known.has(url)) known.set(url, findFile(pathOfSource(url)));
  return known.get(url) || url;
}

/** Such as `src/cart/total.tsx:12`, which an agent can open as it is from the working folder. */
export const describeOpenable = ({ url, line }: SourceLocation): string => `${fileOf(url)}:${line}`;

/** A copy in which each place has such a path for its URL. */
export function withOpenablePaths<Data>(data: Data): Data {
  const isPlace = (value: Partial<SourceLocation> | null): value is SourceLocation =>
    typeof value?.url === 'string' && 'line' in value;
  return JSON.parse(
    JSON.stringify(data, (_, value: Partial<SourceLocation> | null) =>
      isPlace(value) ? { ...value, url: fileOf(value.url) } : value,
    ),
  ) as Data;
}
