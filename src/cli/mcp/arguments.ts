// The arguments that several tools take. Each is named like its flag.
import { mkdtemp } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { z } from '../../protocol/fields.ts';

export const trace = z.string().describe('The path of a trace file, as record gives it.');
export const values = z
  .boolean()
  .optional()
  .describe("False leaves out the app's data. Secrets are masked either way.");
export const withoutLoad = z.boolean().optional().describe('True counts from the first step.');
export const steps = z
  .string()
  .describe(
    "The path of a file: one Playwright test, a JavaScript or TypeScript module whose default export is async (page) => {} with Playwright's Page, or a JSON export of Chrome's Recorder.",
  );
export const page = {
  url: z
    .string()
    .describe(
      'The page of a running app, such as http://localhost:3000. A development build gives the most.',
    ),
  storageState: z.string().optional().describe("The path of Playwright's storage state, to start signed in."),
  cdp: z
    .string()
    .optional()
    .describe('The endpoint of a running Chrome to record in, such as http://localhost:9222.'),
  insecure: z
    .boolean()
    .optional()
    .describe("True accepts any certificate. This machine's own servers need no flag."),
  timeout: z.number().positive().optional().describe('Seconds to wait for the server and the page.'),
};
export const comparing = {
  ignore: z
    .union([z.string(), z.array(z.string())])
    .optional()
    .describe('CSS selectors of elements that may differ.'),
  ignoreRequest: z
    .union([z.string(), z.array(z.string())])
    .optional()
    .describe('Parts of the addresses of requests that may differ.'),
};

/** For an output that was given no path. */
export async function temporaryFile(name: string): Promise<string> {
  return join(await mkdtemp(join(tmpdir(), 'provider-lens-')), name);
}
