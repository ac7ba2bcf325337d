import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import type { FileChange } from './draft.ts';

/** With no `diff --git` line, `git apply` takes the paths from the folder that it runs in, also deep in a repository. */
export function unifiedDiff(changes: (Omit<FileChange, 'after'> & { after: string | null })[]): string {
  const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
  return changes
    .map(({ path, before, after }) => {
      const [from, to] = [
        before === null ? '/dev/null' : `a/${path}`,
        after === null ? '/dev/null' : `b/${path}`,
      ];
      return createTwoFilesPatch(from, to, before ?? '', after ?? '', undefined, undefined, options);
    })
    .join('');
}
