import { lstatSync, readFileSync, readlinkSync } from 'node:fs';
import { mkdir, mkdtemp } from 'node:fs/promises';
import { homedir, tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';

const LONGEST_LAUNCHER = 64 * 1024;

/**
 * The snap that a program runs, if any. `/snap/bin/firefox` is a link to `snap` itself, and Ubuntu's
 * `/usr/bin/firefox` and `/usr/bin/chromium-browser` are short scripts that call such a link.
 */
export function snapOf(program: string): string | undefined {
  const file = lstatSync(program);
  if (file.isSymbolicLink()) {
    const target = resolve(dirname(program), readlinkSync(program));
    return basename(target) === 'snap' ? basename(program) : snapOf(target);
  }
  if (file.size > LONGEST_LAUNCHER) return undefined;
  return /^\s*exec \/snap\/bin\/([\w-]+)/m.exec(readFileSync(program, 'utf8'))?.[1];
}

/** A new folder that the program can read. A snap has a /tmp of its own, and may not read hidden folders. */
export async function temporaryFolderFor(program: string): Promise<string> {
  const snap = snapOf(program);
  const parent = snap ? join(homedir(), 'snap', snap, 'common') : tmpdir();
  await mkdir(parent, { recursive: true });
  return mkdtemp(join(parent, 'provider-lens-'));
}
