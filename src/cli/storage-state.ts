import type { Page } from 'playwright';
import { InputError } from '../input-error.ts';
import { z } from '../protocol/fields.ts';
import { describeIssue } from '../trace/describe-issue.ts';
import { within } from '../within.ts';
import { readJsonFile } from './json-file.ts';

const READ_TIMEOUT_MS = 2000;

const entry = { name: z.string(), value: z.string() };

// Loose, since Playwright's file may hold more, such as IndexedDB.
const storageState = z.looseObject({
  cookies: z
    .array(
      z.looseObject({
        ...entry,
        domain: z.string().min(1),
        path: z.string().default('/'),
        expires: z.number().default(-1),
        httpOnly: z.boolean().default(false),
        secure: z.boolean().default(false),
        sameSite: z.enum(['Strict', 'Lax', 'None']).default('Lax'),
      }),
    )
    .default([]),
  origins: z
    .array(z.looseObject({ origin: z.url(), localStorage: z.array(z.object(entry)).default([]) }))
    .default([]),
});

export type StorageState = z.infer<typeof storageState>;

export function readStorageState(file: string): Promise<StorageState> {
  return readJsonFile(file, (json) => {
    if (!(json instanceof Object && ('cookies' in json || 'origins' in json)))
      throw new InputError(
        `it is not a storage state of Playwright's: it has no "cookies" and no "origins".`,
      );
    const state = storageState.safeParse(json);
    if (!state.success) throw new InputError(`${describeIssue(state.error)}.`);
    return state.data;
  });
}

/** The values of a page's cookies and storage. The app may copy one into a provider, and it must not get into a trace. */
export async function storedValuesOf(page: Page, state: StorageState | undefined): Promise<string[]> {
  const given = state ? [...state.cookies, ...state.origins.flatMap(({ localStorage }) => localStorage)] : [];
  const values = given.map(({ value }) => value);
  const frames = page.frames();
  const urls = frames.map((frame) => frame.url()).filter((url) => url.startsWith('http'));
  const readings = frames.map((frame) =>
    frame.evaluate(() => [localStorage, sessionStorage].flatMap((storage) => Object.values<string>(storage))),
  );
  if (urls.length > 0)
    readings.push(
      page
        .context()
        .cookies(urls)
        .then((all) => all.map(({ value }) => value)),
    );
  await within(
    READ_TIMEOUT_MS,
    Promise.allSettled(readings.map(async (reading) => values.push(...(await reading)))),
  );
  return values;
}
