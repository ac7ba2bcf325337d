import { mkdir, writeFile } from 'node:fs/promises';
import { buildApp } from '../apps/server.ts';
import { cli } from './command-line.ts';
import { expect, test } from './fixtures.ts';

export async function verify(url: string, steps: string, against: string, ...flags: string[]) {
  const args = ['--steps', steps, '--against', against, '--json', ...flags];
  const { status, stdout, stderr } = await cli('verify', url, ...args);
  expect(stdout, stderr).not.toBe('');
  return { status, ...JSON.parse(stdout) };
}

/** The tests of one worker share each recording. */
const traces = new Map<string, string>();

export const verifyTest = test.extend<{
  /** Records a React app as it is, and verifies one of its variants, by default with the same steps. */
  verifyVariant: (
    app: { name: string; steps: string },
    variant: string,
    options?: { steps?: string; flags?: string[] },
  ) => Promise<any>;
}>({
  verifyVariant: ({ server }, use, info) =>
    use(async ({ name, steps }, variant, options = {}) => {
      await buildApp('react', '19-dev', name);
      await mkdir(info.outputPath(), { recursive: true });
      const url = `${server.url}/react/19-dev/${name}/`;
      const fileOf = async (body: string) => {
        await writeFile(info.outputPath('steps.mjs'), `export default async (page) => { ${body} };`);
        return info.outputPath('steps.mjs');
      };
      if (!traces.has(name + steps)) {
        const out = info.outputPath(`${traces.size}.plens`);
        const { status, stderr } = await cli('record', url, '--steps', await fileOf(steps), '--out', out);
        expect(status, stderr).toBe(0);
        traces.set(name + steps, out);
      }
      const address = variant ? `${url}?variant=${variant}` : url;
      return verify(
        address,
        await fileOf(options.steps ?? steps),
        traces.get(name + steps),
        ...(options.flags ?? []),
      );
    }),
});
