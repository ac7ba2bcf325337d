import { Model } from '../../../src/model/model.ts';
import { patchOf } from '../../../src/patch/patch.ts';

export const at = (path: string, line = 1) => ({
  url: `http://localhost/${path}`,
  line,
  column: 1,
  mapped: true,
});

/** Applies one rewrite to some files. Gives the files that changed, and why any did not. */
export async function rewritten(files: Record<string, string>, rewrite: object) {
  const model = new Model();
  for (const [framework, version] of [
    ['react', '19.1.0'],
    ['angular', '20.0.0'],
  ])
    model.apps.add({ facts: { framework, version } } as never);
  const { changes, findings } = await patchOf([{ rewrites: [rewrite] } as never], model, {
    paths: new Set(Object.keys(files)),
    isWhole: true,
    read: (path) => files[path],
    aliasesOf: () => [],
    versionOf: () => undefined,
  });
  return {
    files: Object.fromEntries(changes.map(({ path, after }) => [path, after])),
    reason: findings[0].reasons.join(' '),
  };
}
