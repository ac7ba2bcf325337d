// Hands each kind of question to its reader.
import type { QuestionOf, SourceQuestion } from '../protocol/events.ts';
import { findCode } from './find-code.ts';
import { setUpPlace } from './injected-store.ts';
import type { PageScripts } from './page-scripts.ts';
import { readField, readMembers, readRender } from './read-code.ts';
import { readComponent, writtenNameOf } from './read-component.ts';
import { readContextCall, readProvider } from './read-context.ts';
import { readHookSites } from './read-hook-sites.ts';
import { readStore, readStoreInjection, readStoreUse } from './read-store.ts';
import { located, type Reading } from './reading.ts';

async function readScope(question: QuestionOf<'scope'>, scripts: PageScripts): Promise<Reading | undefined> {
  const { match } = await findCode(question, scripts);
  const name = match && (await writtenNameOf(match, question));
  return name ? { name } : undefined;
}

async function readClass(question: QuestionOf<'class'>, scripts: PageScripts): Promise<Reading | undefined> {
  const { match, author } = await findCode(question, scripts);
  const reading = located(match?.start, author);
  const name = question.mayRename && match ? await writtenNameOf(match, question) : undefined;
  return reading && (question.keepsOrigin ? { name, place: reading.place } : { name, ...reading });
}

async function readBinding(
  question: QuestionOf<'binding'>,
  scripts: PageScripts,
): Promise<Reading | undefined> {
  const { match } = await findCode(question, scripts);
  const place = await match?.script.placeAtOffset(match.offset + question.offset);
  return place?.location.mapped ? { bindingSource: place.location } : undefined;
}

export async function readClue(
  question: Exclude<SourceQuestion, { kind: 'hot-reload' }>,
  scripts: PageScripts,
): Promise<Reading | undefined> {
  switch (question.kind) {
    case 'component':
      return readComponent(question, question.mayRename, scripts);
    case 'scope':
      return readScope(question, scripts);
    case 'render':
      return readRender(question, scripts);
    case 'hook-sites':
      return readHookSites(question, scripts);
    case 'field':
      return readField(question, scripts);
    case 'context':
      return readProvider(question, scripts);
    case 'context-read':
      return readContextCall(question, scripts);
    case 'store':
      return readStore(question, scripts);
    case 'store-use':
      return readStoreUse(question, scripts);
    case 'store-set-up':
      return { origin: 'app', place: setUpPlace(question, await scripts.appFiles()) };
    case 'store-injection':
      return readStoreInjection(question, scripts);
    case 'class':
      return readClass(question, scripts);
    case 'neighbour':
      return located(undefined, (await findCode(question, scripts)).author);
    case 'position':
      return located(await scripts.placeOf(question.position));
    case 'binding':
      return readBinding(question, scripts);
    case 'members':
      return readMembers(question, scripts);
  }
}
