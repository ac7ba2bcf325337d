import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { FileChange } from '../../patch/draft.ts';
import { firstLineOf } from '../error-text.ts';
import { tell } from '../terminal.ts';
import { resolveIn } from './disk-project.ts';

type Prettier = typeof import('prettier');

async function formatOne(prettier: Prettier, root: string, change: FileChange): Promise<FileChange> {
  const filepath = join(root, change.path);
  const config = await prettier.resolveConfig(filepath, { editorconfig: true });
  if ((await prettier.getFileInfo(filepath, { ignorePath: join(root, '.prettierignore') })).ignored)
    return change;
  const format = (text: string): Promise<string> =>
    prettier.format(text, { ...config, filepath, endOfLine: text.includes('\r\n') ? 'crlf' : 'lf' });
  // In a file that is not formatted, Prettier would change lines that have nothing to do with the fix.
  const isKept = change.before === null ? config !== null : (await format(change.before)) === change.before;
  return isKept ? { ...change, after: await format(change.after) } : change;
}

/** With the app's own Prettier, if it has one. */
export async function formatted(root: string, changes: FileChange[]): Promise<FileChange[]> {
  const entry = changes.length > 0 ? resolveIn(root, 'prettier') : undefined;
  if (entry === undefined) return changes;
  // Prettier looks for plugins from the working folder.
  const folder = process.cwd();
  process.chdir(root);
  try {
    const prettier = ((await import(pathToFileURL(entry).href)) as { default: Prettier }).default;
    return await Promise.all(changes.map((change) => formatOne(prettier, root, change)));
  } catch (error) {
    tell(`The patch is not formatted, as the app's Prettier failed: ${firstLineOf(error)}`);
    return changes;
  } finally {
    process.chdir(folder);
  }
}
