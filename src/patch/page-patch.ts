// A patch from the files that a page's source maps hold, for the panel, which can read no disk.
import type { Finding } from '../findings/finding.ts';
import type { Model } from '../model/model.ts';
import type { OriginalFile } from '../sources/place.ts';
import { pathOfSource } from '../sources/source-path.ts';
import { patchOf } from './patch.ts';
import { unifiedDiff } from './unified-diff.ts';

export interface PagePatch {
  diff: string;
  reasons: string[];
}

export async function pagePatchOf(finding: Finding, model: Model, files: OriginalFile[]): Promise<PagePatch> {
  // Where a map has whole paths, the app's folder is the one that holds `src`.
  const pathOf = (url: string): string =>
    pathOfSource(url).replace(/^(?:\/|[a-z]:\/|\.\.\/).*?(?<=\/)(?=src\/)/i, '');
  const texts = new Map(files.map(({ url, content }) => [pathOf(url), content.text]));
  const { changes, findings } = await patchOf([finding], model, {
    paths: new Set([...texts.keys()].filter((path) => !/^\/|^[a-z]:|(?:^|\/)\.\.\//i.test(path))),
    isWhole: false,
    read: (path) => texts.get(path)!,
    aliasesOf: () => [],
    versionOf: () => undefined,
  });
  return { diff: unifiedDiff(changes), reasons: findings[0]!.reasons };
}
