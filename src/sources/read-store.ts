// Finds a store's name and the app's line that makes it.
import type { QuestionOf } from '../protocol/events.ts';
import { declarationAround } from './declarations.ts';
import { findCode } from './find-code.ts';
import { injectedStore } from './injected-store.ts';
import { nameOfFile } from './names.ts';
import type { PageScripts } from './page-scripts.ts';
import type { Place } from './place.ts';
import { readComponent } from './read-component.ts';
import { located, type Reading } from './reading.ts';
import { storeDeclaration } from './store-declaration.ts';

const COMMON_STORE_FUNCTION = /^(?:subscribe|createStore|useStore|useSyncExternalStore)\w{0,2}$/;

function storeNameAt(start: Place): string | undefined {
  const name = declarationAround(start)?.name;
  const telling = name && name.length > 3 && !COMMON_STORE_FUNCTION.test(name) ? name : nameOfFile(start);
  return telling && (telling.toLowerCase().endsWith('store') ? telling : `${telling} store`);
}

export async function readStore(
  question: QuestionOf<'store'>,
  scripts: PageScripts,
): Promise<Reading | undefined> {
  const { match, author } = await findCode(question, scripts);
  const reading = located(match?.start, author);
  return reading && { name: question.mayRename && match ? storeNameAt(match.start) : undefined, ...reading };
}

export async function readStoreUse(
  { subscriber, use, mayRename }: QuestionOf<'store-use'>,
  scripts: PageScripts,
): Promise<Reading | undefined> {
  const component = await readComponent(subscriber, false, scripts);
  const found = storeDeclaration(use, component?.place, await scripts.appFiles());
  return found && { origin: 'app', place: found.place, name: mayRename ? found.name : undefined };
}

export async function readStoreInjection(
  question: QuestionOf<'store-injection'>,
  scripts: PageScripts,
): Promise<Reading | undefined> {
  const { match } = await findCode(question, scripts);
  const found = match && (await injectedStore(question, match, await scripts.appFiles()));
  return found && { origin: 'app', name: found.name, place: found.place };
}
