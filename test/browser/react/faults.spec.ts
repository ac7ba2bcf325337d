import { bundlePageScript } from '../../../scripts/page-scripts.ts';
import { expect, test } from '../../support/fixtures.ts';
import { behaviourOf, play } from './react-pages.ts';

// Each demo, and a function of ours that it makes run: in a commit, in a render, or inside the app's own call.
const FAULTS = [
  ['two-fields', 'verdictOf'],
  ['two-fields', 'noteRead'],
  ['two-fields', 'putBack'],
  ['every-way', 'readsOfClass'],
  ['lifecycle', 'emitterLibraryOf'],
  ['emitters', 'isEventName'],
  ['redux', 'diffValues'],
  ['zustand', 'diffValues'],
  ['zustand', 'startNestedReading'],
  ['jotai', 'diffValues'],
  ['query', 'diffValues'],
  ['external-store', 'diffValues'],
  ['eagle-eye-4', 'commandOf'],
  ['eagle-eye-7', 'commandOf'],
];

let hookWithNames: Promise<string>;

for (const [name, culprit] of FAULTS) {
  test(`${name}: a fault in ${culprit} leaves the app running, and shows as a gap`, async ({
    page,
    barePage,
    lens,
    scripts: { boot },
  }) => {
    const hook = await (hookWithNames ??= bundlePageScript('hook', { minify: false }));
    const broken = hook.replaceAll(
      new RegExp(`function ${culprit}\\d*\\(.*\\) \\{`, 'g'),
      '$& throw new Error("on purpose");',
    );
    expect(broken !== hook, `the hook has a function ${culprit}`).toBe(true);
    await lens.recorder.connection.install(boot + broken, { type: 'watch', ...lens.session.watch });
    const errors: string[] = [];
    page.on('pageerror', ({ message }) => errors.push(message));
    await play(barePage, name, '19-prod');
    await play(page, name, '19-prod');
    expect(await behaviourOf(page)).toEqual(await behaviourOf(barePage));
    expect(errors).toEqual([]);
    const { gaps } = await lens.report({ allowFaults: true });
    expect(gaps.filter(({ code }) => code === 'adapter-fault')).toMatchObject([
      { message: expect.stringMatching(/React.*on purpose/) },
    ]);
  });
}
