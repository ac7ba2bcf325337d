// An edit is noted in a file before it is written, so that it can be taken back even after a hard kill.
import { lstat, readFile, realpath, rm, writeFile } from 'node:fs/promises';
import { dirname, join, resolve, sep } from 'node:path';
import { InputError } from '../../input-error.ts';
import type { FileChange } from '../../patch/draft.ts';
import { unifiedDiff } from '../../patch/unified-diff.ts';
import { explainFileError, writeWhole } from '../../playwright/write-whole.ts';
import { z } from '../../protocol/fields.ts';
import { streamOf } from '../../trace/write.ts';
import { listOf } from '../../wording.ts';
import { readJsonFile } from '../json-file.ts';
import { tell } from '../terminal.ts';

const JOURNAL = '.provider-lens-fix.json';
const UNDO = 'provider-lens-undo.patch';

const journal = z.object({
  pid: z.int().positive(),
  changes: z.array(z.object({ path: z.string(), before: z.string().nullable(), after: z.string() })),
});

function isRunning(pid: number): boolean {
  try {
    return pid !== process.pid && process.kill(pid, 0);
  } catch {
    return false;
  }
}

const write = (file: string, text: string): Promise<void> => writeWhole(file, streamOf([text]));

export class UnprovenEdit {
  private changes: FileChange[] = [];
  private readonly journal: string;

  private constructor(private readonly root: string) {
    this.journal = join(root, JOURNAL);
  }

  /** Takes back what an earlier run has left, and keeps a second run out until `close`. */
  static async begin(root: string): Promise<UnprovenEdit> {
    const edit = new UnprovenEdit(root);
    const left = await lstat(edit.journal).catch(() => undefined);
    if (left) {
      const read = left.isFile()
        ? journal.safeParse(await readJsonFile(edit.journal, (json) => json)).data
        : undefined;
      if (!read) throw new InputError(`${edit.journal} is not the note that fix keeps. Move it away.`);
      if (isRunning(read.pid))
        throw new InputError(
          `Another fix is at work in ${root}, as process ${read.pid}. If it is not, end that process or remove ${JOURNAL}.`,
        );
      edit.changes = read.changes;
      const paths = listOf(read.changes.map(({ path }) => path));
      await edit.takeBack();
      if (paths) tell(`Took back an unproven edit of ${paths}, which an earlier run had left.`);
      await edit.close();
    }
    await writeFile(edit.journal, edit.noted([]), { flag: 'wx' }).catch((error: unknown) =>
      Promise.reject(explainFileError(error, `write in ${root}`)),
    );
    return edit;
  }

  /** Returns the file that is no longer as the patch found it, if there is one. Nothing is written then. */
  async apply(changes: FileChange[]): Promise<string | undefined> {
    for (const { path, before } of changes) if ((await this.read(path)) !== before) return path;
    await this.note(changes);
    // A new file comes first, so that a dev server never misses an import.
    for (const { path, after } of changes.toSorted(
      (a, b) => Number(b.before === null) - Number(a.before === null),
    ))
      await write(join(this.root, path), after);
    return undefined;
  }

  /** The files of the edit that someone else has changed since. */
  async changedByOthers(): Promise<string[]> {
    const texts = await Promise.all(this.changes.map(({ path }) => this.read(path)));
    return this.changes
      .filter(({ before, after }, index) => ![before, after].includes(texts[index]!))
      .map(({ path }) => path);
  }

  keep(): Promise<void> {
    return this.note([]);
  }

  /** The files of one edit need each other, so if one has new work in it, all stay. */
  async takeBack(): Promise<void> {
    const { changes } = this;
    const changed = await this.changedByOthers();
    if (changed.length > 0) {
      const undo = join(this.root, UNDO);
      await rm(undo, { force: true });
      await write(
        undo,
        unifiedDiff(changes.map(({ path, before, after }) => ({ path, before: after, after: before }))),
      );
      await this.note([]);
      await this.close();
      throw new InputError(
        `${listOf(changed)} changed while an unproven edit was in it, so nothing was written over it. To take the edit back, run: git apply ${UNDO}`,
      );
    }
    for (const { path, before } of changes)
      if (before !== null && (await this.read(path)) !== before) await write(join(this.root, path), before);
    for (const { path, before } of changes)
      if (before === null) await rm(join(this.root, path), { force: true });
    if (changes.length > 0) await this.note([]);
  }

  /** The note stays if an edit could not be taken back. */
  async close(): Promise<void> {
    if (this.changes.length === 0) await rm(this.journal, { force: true });
  }

  private noted(changes: FileChange[]): string {
    return JSON.stringify({ pid: process.pid, changes });
  }

  private async note(changes: FileChange[]): Promise<void> {
    await write(this.journal, this.noted(changes));
    this.changes = changes;
  }

  /** Every path passes here before it is written. */
  private async read(path: string): Promise<string | null> {
    const file = resolve(this.root, path);
    const folder = await realpath(dirname(file)).catch(() => dirname(file));
    const found = await lstat(file).catch(() => undefined);
    if (
      !(folder + sep).startsWith(this.root + sep) ||
      file !== join(this.root, path) ||
      found?.isFile() === false
    )
      throw new InputError(`${path} is not a plain file under ${this.root}.`);
    return found ? readFile(file, 'utf8') : null;
  }
}
