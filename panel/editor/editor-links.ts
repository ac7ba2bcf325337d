import type { SourceFile } from './source-file.ts';

type LinkTo = (path: string, line: number, column: number) => string;

const likeVsCode =
  (scheme: string): LinkTo =>
  (path, line, column) =>
    `${scheme}://file/${encodeURI(path.replace(/^\//, '')).replace(/[?#]/g, encodeURIComponent)}:${line}:${column}`;

const likeJetBrains =
  (scheme: string): LinkTo =>
  (path, line, column) =>
    `${scheme}://open?file=${encodeURIComponent(path)}&line=${line}&column=${column}`;

/** By the name that the settings store. */
export const EDITORS = new Map<string, { label: string; linkTo: LinkTo }>([
  ['vscode', { label: 'VS Code', linkTo: likeVsCode('vscode') }],
  ['cursor', { label: 'Cursor', linkTo: likeVsCode('cursor') }],
  ['zed', { label: 'Zed', linkTo: likeVsCode('zed') }],
  ['webstorm', { label: 'WebStorm', linkTo: likeJetBrains('webstorm') }],
  ['idea', { label: 'IntelliJ IDEA', linkTo: likeJetBrains('idea') }],
]);

/** Undefined for a file outside the folder: a page or a trace could name any file on the disk. */
export function pathInProject({ path, isAbsolute }: SourceFile, folder: string): string | undefined {
  const root = `${folder.trim().replaceAll('\\', '/').replace(/\/+$/, '')}/`;
  // A map's absolute path looks like one beneath the server's root.
  if (!isAbsolute) return `/${path}`.startsWith(root) ? `/${path}` : root + path;
  const isWindows = /^[a-z]:/i.test(root);
  return (isWindows ? path.toLowerCase().startsWith(root.toLowerCase()) : path.startsWith(root))
    ? path
    : undefined;
}
