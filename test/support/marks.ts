// Marked text for the apps called `secrets`, and the search for it in what the product gives out.
import { readFile } from 'node:fs/promises';
import { gunzipSync } from 'node:zlib';
import fc from 'fast-check';
import type { Page } from 'playwright/test';
import { SEEDED } from './event-log.ts';

/** Each typed secret begins with a letter of its own, so that even the first stage of typing it can be found. */
const FIRST_LETTERS = { first: 'Ж', repeated: 'Ю', revealed: 'Щ' };
const CODE = '9073';

export function marksFor(seed: number) {
  const letters = fc.stringMatching(/^[a-z]{3}$/);
  const [core, ...others] = fc
    .sample(letters, { seed: SEEDED.seed + seed, numRuns: 9 })
    .map((text, index) => `zq${'abcdefghi'[index]}${text}`);
  const signs = fc.sample(fc.shuffledSubarray('"\\&% @#,/+'.split(''), { minLength: 3, maxLength: 3 }), {
    seed,
    numRuns: 1,
  })[0];
  return {
    first: `${FIRST_LETTERS.first}${signs.join('')}${core}`,
    repeated: FIRST_LETTERS.repeated + others[0],
    revealed: FIRST_LETTERS.revealed + others[1],
    // Its check digit is wrong, so its shape does not give it away.
    card: '7391 8264 5503 1927',
    short: '86420',
    code: CODE,
    stored: [`${others[2]}-visit`, `${others[3]}-inner`],
    planted: { key: `${others[4]}@example.test`, value: others[5], event: others[6] },
    route: others[7],
    note: 'Milk and eggs',
  };
}

export type Marks = ReturnType<typeof marksFor>;

export const storedLogin = ({ stored: [visit, inner] }: Marks) =>
  JSON.stringify({ visit, inner: JSON.stringify({ visit: inner }) });

/** It uses nothing from outside itself, so its text is a file of steps too. */
export async function typeMarks(page: Page, marks: Marks) {
  await page.waitForSelector('#send');
  await page.evaluate(`plant(${JSON.stringify(marks.planted)})`);
  await page.locator('#c').pressSequentially(marks.first);
  await page.fill('#a', marks.repeated);
  await page.click('#show');
  await page.locator('#b').pressSequentially(marks.revealed.slice(0, 3));
  await page.fill('#b', marks.revealed);
  await page.fill('#d', marks.card);
  await page.fill('#e', marks.short);
  await page.fill('#note', marks.note);
  for (let box = 0; box < marks.code.length; box++) await page.locator('.box').nth(box).fill(marks.code[box]);
  for (const visitor of [0, 1]) await page.locator('.visitor').nth(visitor).click();
  await page.click('#send');
}

function found(text: string, patterns: string[]) {
  const places = patterns.map((pattern) => text.search(new RegExp(pattern, 'i')));
  return places.flatMap((at) => (at < 0 ? [] : text.slice(Math.max(0, at - 100), at + 40)));
}

/** Each place where a secret, or a stage of one, stands in the text. */
export function secretsIn(text: string, marks: Marks) {
  const letters = Object.values(FIRST_LETTERS).flatMap((letter) => [letter, encodeURIComponent(letter)]);
  const cores = [marks.first, marks.repeated, marks.revealed, ...marks.stored].map(
    (it) => /zq[a-z]{4}/.exec(it)![0],
  );
  const asText = [marks.short, CODE, CODE.slice(0, 2), CODE[0], CODE[2]].map(
    (digits) =>
      `"(?:preview|before|after|result|text|body[^"]*)":"(?:\\\\"${digits}\\\\"|(?<="text":")${digits}")`,
  );
  return found(text, [...letters, ...cores, '7391\\W?8264', `"(?:${marks.short}|${CODE})"`, ...asText]);
}

/** The same for data that is no secret. */
export function dataIn(text: string, { planted, route, note }: Marks) {
  return found(text, [planted.key.split('@')[0], planted.value, planted.event, route, note]);
}

/** The text of a file, with the trace that it is or holds unzipped. */
export async function textOfFile(path: string) {
  const bytes = await readFile(path);
  if (bytes[0] === 0x1f) return gunzipSync(bytes).toString();
  const embedded = /id="trace">([^<]*)/.exec(bytes.toString())?.[1];
  return (embedded ? gunzipSync(Buffer.from(embedded, 'base64')) : bytes).toString();
}
