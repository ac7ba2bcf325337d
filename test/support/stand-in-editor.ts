import { chmod, mkdir, readFile, writeFile } from 'node:fs/promises';
import { test } from 'playwright/test';

/** A program that a dev server takes for VS Code, and that only notes its arguments. */
export async function standInEditor() {
  const folder = test.info().outputPath('editor');
  const [program, notes] = [`${folder}/code`, `${folder}/arguments`];
  await mkdir(folder, { recursive: true });
  await writeFile(notes, '');
  await writeFile(program, `#!/bin/sh\necho "$@" >> "$(dirname "$0")/arguments"\n`);
  await chmod(program, 0o755);
  return { env: { LAUNCH_EDITOR: program, REACT_EDITOR: program }, opened: () => readFile(notes, 'utf8') };
}
